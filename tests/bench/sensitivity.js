// What halving and doubling each constant of tuning.ts does. Each trial runs on a copy of the build.
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as TUNING from "#dist/modules/heading/tuning.js";
import { ROOT } from "../support/files.js";

/** Of each folder, to keep the run to some minutes. */
const FILES = 2;
/** Degrees that do not matter on a recording. */
const SLACK = 0.1;
const COPIED = ["package.json", "dist", "tests/bench", "tests/support"];

/** Every error, with its slack added, by name. */
async function errorsWith(tuning, sets) {
  const copy = mkdtempSync(join(tmpdir(), "reckon-tuning-"));
  const load = (file) => import(pathToFileURL(join(copy, "tests/bench", file)));
  try {
    const filter = (path) => !/\.(map|ts)$/.test(path);
    for (const path of COPIED) cpSync(join(ROOT, path), join(copy, path), { recursive: true, filter });
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    const groups = Object.entries(tuning).map(
      ([name, group]) => `export const ${name} = ${JSON.stringify(group)};`,
    );
    writeFileSync(join(copy, "dist/modules/heading/tuning.js"), groups.join("\n"));

    const [{ figures }, { SITUATIONS }] = await Promise.all([load("recordings.js"), load("situations.js")]);
    return Object.fromEntries([
      ...sets.flatMap((set) =>
        figures(set).map((error, index) => [`${set.name}${index ? ", tilt" : ""}`, error + SLACK]),
      ),
      ...Object.entries(SITUATIONS).map(([name, [run, slack]]) => [name, Math.abs(run()) + slack]),
    ]);
  } finally {
    rmSync(copy, { recursive: true });
  }
}

/** `pattern` picks constants by their names, such as REST.noise. */
export async function sensitivity(allSets, pattern, show) {
  const sets = allSets.map((set) => ({ ...set, files: set.files.slice(0, FILES) }));
  const usual = await errorsWith(TUNING, sets);
  const worstWith = async (group, key, factor) => {
    const tuning = { ...TUNING, [group]: { ...TUNING[group], [key]: TUNING[group][key] * factor } };
    const ratios = Object.entries(await errorsWith(tuning, sets)).map(([name, error]) => [
      name,
      error / usual[name],
    ]);
    const [name, ratio] = ratios.reduce((worst, each) => (each[1] <= worst[1] ? worst : each));
    return ratio < 1.005 ? "1.00" : `${ratio.toFixed(2)} (${name})`;
  };

  const rows = [];
  for (const [group, constants] of Object.entries(TUNING)) {
    for (const key of Object.keys(constants).filter((each) => pattern.test(`${group}.${each}`)))
      rows.push([`${group}.${key}`, await worstWith(group, key, 0.5), await worstWith(group, key, 2)]);
  }
  show("Sensitivity: the error that grows the most, as a multiple of what it was", [
    ["constant", "halved", "doubled"],
    ...rows,
  ]);
}
