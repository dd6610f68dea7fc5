// Writes a release's types out as source text that depends on nothing but the names that the release exported.
import ts from "typescript";

const { TypeFlags, SymbolFlags, ModifierFlags } = ts;
const PLAIN_VALUES = { number: "number", string: "text", boolean: "flag" };

const unique = (items) => [...new Set(items)];
const isOptional = (member) => Boolean(member.flags & SymbolFlags.Optional);
const isDefined = (type) => !(type.flags & TypeFlags.Undefined);

export function hasModifier(declaration, flags) {
  return declaration !== undefined && Boolean(ts.getCombinedModifierFlags(declaration) & flags);
}

/** Enough rows that each item of each list is in one of them. */
export function rowsCovering(lists) {
  const length = Math.max(1, ...lists.map((list) => list.length));
  return Array.from({ length }, (_, row) => lists.map((list) => list[row % list.length]));
}

export class TypeText {
  /** `names` maps each exported symbol to what the program calls it. */
  constructor(program, names) {
    Object.assign(this, { program, names, checker: program.getTypeChecker() });
  }

  membersOf(type) {
    const isHidden = ({ name, valueDeclaration }) =>
      name === "prototype" ||
      name.startsWith("#") ||
      hasModifier(valueDeclaration, ModifierFlags.NonPublicAccessibilityModifier);
    return this.checker.getPropertiesOfType(type).filter((member) => !isHidden(member));
  }

  typeOf(symbol) {
    return this.checker.getTypeOfSymbol(symbol);
  }

  /** What a user may rely on when `reading` a value, or may hand over when not. A later release may add choices. */
  shape(type, reading) {
    if (type.isTypeParameter()) return this.shape(this.#boundOf(type), reading);
    return this.#nameOf(type, reading) ?? this.structure(type, reading);
  }

  /** The same, without using the type's own name. */
  structure(type, reading) {
    const { checker } = this;
    const shapes = (types) => types.map((each) => this.shape(each, reading));
    if (type.flags & TypeFlags.Boolean) return "boolean";
    if (type.isUnion() && !(reading && type.types.every((each) => this.#isRecord(each))))
      return `(${unique(shapes(type.types)).join(" | ").replace("false | true", "boolean")})`;
    if (type.isIntersection() && type.types.every((each) => this.#nameOf(each, reading)))
      return `(${shapes(type.types).join(" & ")})`;
    if (checker.isTupleType(type)) return `(readonly [${shapes(checker.getTypeArguments(type))}])`;
    if (checker.isArrayType(type)) {
      const mutability = type.symbol.name === "ReadonlyArray" ? "readonly " : "";
      return `(${mutability}${shapes(checker.getTypeArguments(type))}[])`;
    }
    for (const signature of type.getCallSignatures()) return `(${this.#signature(signature, reading)})`;
    for (const signature of type.getConstructSignatures())
      if (this.membersOf(type).length === 0) return `(new ${this.#signature(signature, reading)})`;
    if (!type.isUnion() && !this.#isRecord(type))
      return checker.typeToString(reading ? checker.getBaseTypeOfLiteralType(type) : type);

    const constructors = type
      .getConstructSignatures()
      .map((each) => `new ${this.#signature(each, reading, ":")}`);
    const members = this.membersOf(type).map(
      (member) =>
        `${member.name}${isOptional(member) ? "?" : ""}: ${this.shape(this.typeOf(member), reading)}`,
    );
    return `{ ${[...constructors, ...members].join("; ")} }`;
  }

  /** Values that a user could write, which between them use each option and each alternative. */
  values(type) {
    if (type.isTypeParameter()) return this.values(this.#boundOf(type));
    const name = this.#nameOf(type, false);
    return name ? [`given<${name}>()`] : this.literals(type);
  }

  /** The same, without using the type's own name. */
  literals(type) {
    const { checker } = this;
    const alternatives = type.isUnion() ? type.types.filter(isDefined) : [];
    if (alternatives.some((each) => each.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      return alternatives.flatMap((each) => this.values(each));
    if (checker.isArrayType(type)) return [`[${this.values(checker.getTypeArguments(type)[0])}]`];
    if (!this.#isRecord(type) || type.getConstructSignatures().length > 0) {
      const shape = this.structure(type, false).replace(/^\(undefined \| (\w+)\)$/, "$1");
      return [PLAIN_VALUES[shape] ?? (/^"[^"]*"$/.test(shape) ? shape : `given<${shape}>()`)];
    }
    if (type.symbol?.flags & SymbolFlags.Class) return ["given<never>()"];

    const members = this.membersOf(type);
    const fewest = members.filter((member) => !isOptional(member));
    return unique([this.#records(fewest)[0], ...this.#records(members)]);
  }

  /** Once a long value has been shown, later rows hold only its place. */
  #records(members) {
    const shown = new Set();
    const entryOf = (value, index) => {
      const entry = `${members[index].name}: ${value}`;
      if (shown.has(entry) && value.includes("{")) return `${members[index].name}: given<never>()`;
      shown.add(entry);
      return entry;
    };
    const rows = rowsCovering(members.map((member) => this.values(this.typeOf(member))));
    return rows.map((row) => `{ ${row.map(entryOf).join(", ")} }`);
  }

  #signature(signature, reading, arrow = "=>") {
    const parameters = signature.parameters.map((parameter) => {
      const mark = this.checker.isOptionalParameter(parameter.valueDeclaration) ? "?" : "";
      return `${parameter.name}${mark}: ${this.shape(this.typeOf(parameter), !reading)}`;
    });
    return `(${parameters.join(", ")}) ${arrow} ${this.shape(signature.getReturnType(), reading)}`;
  }

  #nameOf(type, reading) {
    const name = this.names.get(type.aliasSymbol) ?? this.names.get(type.symbol);
    const count = type.target?.typeParameters?.length ?? 0;
    if (!name || count === 0) return name;
    const typeArguments = this.checker.getTypeArguments(type).slice(0, count);
    return `${name}<${typeArguments.map((each) => this.shape(each, reading))}>`;
  }

  #boundOf(parameter) {
    return this.checker.getBaseConstraintOfType(parameter) ?? this.checker.getUnknownType();
  }

  /** An object with members of Reckon's choosing, unlike a function, an array or a Map. */
  #isRecord(type) {
    if (type.isIntersection()) return true;
    if (!(type.flags & TypeFlags.Object) || this.checker.isTupleType(type)) return false;
    const isBuiltIn =
      type.symbol?.flags & SymbolFlags.Interface &&
      this.program.isSourceFileDefaultLibrary(type.symbol.declarations[0].getSourceFile());
    return !isBuiltIn && type.getCallSignatures().length === 0;
  }
}
