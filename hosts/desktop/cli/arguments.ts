import { InvalidArgumentError, Option } from "commander";
import type { Range } from "../../../modules/core/checks.js";
import { parseNumber } from "../recordings/numbers.js";

function parser([min, max]: Range, whole: boolean): (text: string) => number {
  return (text) => {
    const value = parseNumber(text.trim(), undefined);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${whole ? "whole " : ""}number from ${min} to ${max}.`);
  };
}

export function numberOption(flags: string, description: string, range: Range): Option {
  return new Option(flags, description).argParser(parser(range, false));
}

export function integerOption(flags: string, description: string, range: Range): Option {
  return new Option(flags, description).argParser(parser(range, true));
}
