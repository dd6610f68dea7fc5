import { fileURLToPath } from "node:url";
import { parse, type ParseError, printParseErrorCode, visit } from "jsonc-parser";
import { parseConfig } from "../../../modules/index.js";
import { readText } from "./text-file.js";

const MAX_CHARACTERS = 1_000_000;
const MAX_DEPTH = 64;
const SYNTAX = { allowTrailingComma: true };

/** This file is compiled into dist/hosts/desktop/files. */
export const PACKAGE_ROOT = new URL("../../../../", import.meta.url);
export const DEFAULT_MANIFEST = fileURLToPath(new URL("manifest.json", PACKAGE_ROOT));

interface Manifest {
  config?: { robot?: unknown };
  robot?: unknown;
}

/** The robot's config from a manifest, or from a file of the config alone. It is checked, but returned as written. */
export async function readConfig(path: string): Promise<unknown> {
  let text = "";
  for await (const piece of readText(path)) {
    if ((text += piece).length > MAX_CHARACTERS)
      throw new Error(`${path} is too big for a config: the limit is 1 MB`);
  }
  if (text.trim() === "") throw new Error(`${path} is empty`);
  const file = parseJson(path, text) as Manifest | null;
  const isManifest = ["config", "include", "modules"].some((key) =>
    Object.hasOwn(Object(file) as object, key),
  );
  const config = isManifest ? file?.config?.robot : (file?.robot ?? file);
  if (config === undefined) throw new Error(`${path} has no "robot" in its "config"`);
  parseConfig(config);
  return config;
}

function parseJson(path: string, text: string): unknown {
  const refuse = (offset: number, problem: string): never => {
    throw new Error(`${path}, line ${text.slice(0, offset).split("\n").length}: ${problem}`);
  };
  const open: Set<string>[] = [];
  const enter = (offset: number): void => {
    if (open.push(new Set()) > MAX_DEPTH) refuse(offset, `nested more than ${MAX_DEPTH} deep`);
  };
  const leave = (): void => void open.pop();
  const onObjectProperty = (key: string, offset: number): void => {
    const keys = open[open.length - 1];
    if (keys.has(key)) refuse(offset, `${JSON.stringify(key)} is given twice`);
    keys.add(key);
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onObjectProperty },
    SYNTAX,
  );

  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, SYNTAX);
  if (errors.length === 0) return value;
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
  return refuse(errors[0].offset, `not valid JSON (${problem.toLowerCase()})`);
}
