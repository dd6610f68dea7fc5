/** Reads `--column`, `--unit` and `--scale`. Each use adds to the earlier ones. */
import { InvalidArgumentError } from "commander";
import { NO_COLUMN } from "../recordings/column-finder.js";
import {
  findUnit,
  QUANTITIES,
  QUANTITY_NAMES,
  type QuantityName,
  SENSOR_AXES,
  type SensorName,
  unitChoices,
} from "../recordings/columns.js";
import { parseNumber } from "../recordings/numbers.js";

type Assignments = Record<string, string>;

/** `name` is a quantity, or a sensor that stands for several. */
function split(text: string): { name: string; quantities: readonly QuantityName[]; value: string } {
  const [, key = "", value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  const given = key.toLowerCase();
  if (Object.hasOwn(SENSOR_AXES, given))
    return { name: given, quantities: SENSOR_AXES[given as SensorName], value };
  const name = QUANTITY_NAMES.find((name) => [name, QUANTITIES[name].column].includes(given));
  if (name) return { name, quantities: [name], value };
  const names = [...Object.keys(SENSOR_AXES), ...QUANTITY_NAMES].join(", ");
  throw new InvalidArgumentError(`It must be QUANTITY=VALUE, with one of ${names}.`);
}

export function parseColumn(text: string, earlier: Assignments = {}): Assignments {
  const { name, quantities, value } = split(text);
  const isOneForAll = quantities.length === 1 || value === NO_COLUMN;
  const choices = isOneForAll ? quantities.map(() => value) : value.split(",");
  if (choices.length !== quantities.length) {
    const all = `${name}=${quantities.map((_, index) => index + 2).join()}`;
    throw new InvalidArgumentError(
      `Give ${quantities.length} columns, as in ${all}, or one, as in ${quantities.at(-1)}=4.`,
    );
  }
  const entries = quantities.map((quantity, index) => [quantity, choices[index].trim()]);
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function parseUnit(text: string, earlier: Assignments = {}): Assignments {
  const { name, quantities, value } = split(text);
  if (findUnit(quantities[0], value)) return { ...earlier, [name]: value };
  const choices = unitChoices(quantities[0]);
  throw new InvalidArgumentError(
    `${JSON.stringify(value)} is not a unit of ${name}. Use one of: ${choices}.`,
  );
}

/** A data sheet gives counts for each unit, so the factor may be a fraction such as 1/16.4. */
export function parseScale(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const { name, value } = split(text);
  const [above, below = 1, ...rest] = value.split("/").map((part) => parseNumber(part.trim(), undefined));
  const scale = above / below;
  if (Number.isFinite(scale) && scale !== 0 && rest.length === 0) return { ...earlier, [name]: scale };
  throw new InvalidArgumentError(`It must be a number other than 0, as in ${name}=0.061 or ${name}=1/16.4.`);
}
