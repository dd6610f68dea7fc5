// `node tests/releases/write-program.js CHECKOUT FOLDER` reads the .d.ts files of a release's built checkout. It writes
// program.ts, which uses all that they offer, and exports.json, which lists what exists at run time.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { hasModifier, rowsCovering, TypeText } from "./type-text.js";

const { SymbolFlags, ModifierFlags } = ts;
const ENTRIES = { ".": "reckon", "./testing": "testing", "./host": "board" };
const PREAMBLE = `
declare function given<Type>(): Type;
declare const number: number;
declare const text: string;
declare const flag: boolean;`;

const [checkout, folder] = process.argv.slice(2);
const { exports } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
const entries = Object.keys(ENTRIES).filter((entry) => entry in exports);
const fileOf = (entry) => resolve(checkout, exports[entry].types);
const specifierOf = (entry) => `reckon-xs${entry.slice(1)}`;

const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };
const program = ts.createProgram(entries.map(fileOf), options);
const checker = program.getTypeChecker();

const exported = entries.flatMap((entry) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
  return checker.getExportsOfModule(module).map((alias) => {
    const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const isValue =
      symbol.flags & SymbolFlags.Value && !ts.isTypeOnlyExportDeclaration(alias.declarations[0]);
    return { entry, symbol, isValue, name: `${ENTRIES[entry]}.${alias.name}` };
  });
});
const types = new TypeText(program, new Map(exported.map(({ symbol, name }) => [symbol, name])));

/** Calls with the fewest arguments, and with every kind of each. */
function calls(callee, signature) {
  const values = signature.parameters.map((parameter) => types.values(types.typeOf(parameter)));
  const fewest = values.slice(0, signature.minArgumentCount).map((list) => list[0]);
  const result = types.shape(signature.getReturnType(), true);
  const check = result === "void" || callee.startsWith("new ") ? "" : ` satisfies ${result}`;
  return [fewest, ...rowsCovering(values)].map((row) => `${callee}(${row})${check};`);
}

const isTable = (type) => type.aliasSymbol?.name === "Readonly";

/** Uses an export, or one of its static members. */
function useValue(path, type) {
  const constructors = type
    .getConstructSignatures()
    .filter(({ declaration }) => !hasModifier(declaration, ModifierFlags.NonPublicAccessibilityModifier));
  const uses = [
    ...constructors.flatMap((signature) => calls(`new ${path}`, signature)),
    ...type.getCallSignatures().flatMap((signature) => calls(path, signature)),
  ];
  if (isTable(type) || type.symbol?.flags & SymbolFlags.Class)
    for (const member of types.membersOf(type))
      uses.push(...useValue(`${path}.${member.name}`, types.typeOf(member)));
  return uses.length > 0 ? uses : [`${path} satisfies ${types.shape(type, false)};`];
}

function useMember(member, isOfClass) {
  const [path, type] = [`it.${member.name}`, types.typeOf(member)];
  if (member.flags & SymbolFlags.Method && !type.isUnion())
    return type.getCallSignatures().flatMap((signature) => calls(path, signature));
  const read = `${path} satisfies ${types.shape(type, true)};`;
  const isField =
    member.flags & SymbolFlags.Property && !hasModifier(member.valueDeclaration, ModifierFlags.Readonly);
  const isWritable = isOfClass && (isField || member.flags & SymbolFlags.SetAccessor);
  return isWritable ? [read, `${path} = ${types.values(type)[0]};`] : [read];
}

function useType(symbol) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const name = types.shape(type, true);
  const isClass = symbol.flags & SymbolFlags.Class;
  const literals = isClass ? [] : types.literals(type).map((literal) => `(${literal}) satisfies ${name};`);
  // Options go one way, so a later release may take more kinds of them.
  if (/(Options|Input|Change)$/.test(symbol.name)) return literals;
  if (symbol.flags & SymbolFlags.TypeAlias)
    return [...literals, `given<${name}>() satisfies ${types.structure(type, true)};`];
  const members = types.membersOf(type).flatMap((member) => useMember(member, isClass));
  return [...literals, `const it = given<${name}>();`, ...members];
}

function blockOf({ symbol, name, isValue }) {
  const uses = [
    ...(isValue ? useValue(name, types.typeOf(symbol)) : []),
    ...(symbol.flags & SymbolFlags.Type ? useType(symbol) : []),
  ];
  return `\n{\n${[...new Set(uses)].join("\n")}\n}`;
}

function pathsOf(path, type) {
  const members = isTable(type) || type.symbol?.flags & SymbolFlags.Class ? types.membersOf(type) : [];
  return [path, ...members.flatMap((member) => pathsOf(`${path}.${member.name}`, types.typeOf(member)))];
}

const imports = entries.map((entry) => `import * as ${ENTRIES[entry]} from "${specifierOf(entry)}";`);
const heading =
  "// Written by ../write-program.js. It is compiled, and never run. A comment marks each edit.";
writeFileSync(
  join(folder, "program.ts"),
  [heading, ...imports, PREAMBLE, ...exported.map(blockOf)].join("\n"),
);

const values = exported
  .filter(({ isValue }) => isValue)
  .flatMap(({ name, symbol }) => pathsOf(name, types.typeOf(symbol)));
const members = exported
  .filter(({ symbol }) => symbol.flags & SymbolFlags.Class)
  .map(({ symbol }) => [
    symbol.name,
    types.membersOf(checker.getDeclaredTypeOfSymbol(symbol)).map(({ name }) => name),
  ]);
writeFileSync(join(folder, "exports.json"), JSON.stringify({ values, members: Object.fromEntries(members) }));
