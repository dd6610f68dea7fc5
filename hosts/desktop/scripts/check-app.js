// What is checked before an SDK build, where a mistake would otherwise show only after minutes, or on the board.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkRobotCode } from "#dist/hosts/desktop/cli/user-code.js";
import { warn } from "#dist/hosts/desktop/cli/terminal.js";
import { DEFAULT_MANIFEST, readConfig } from "#dist/hosts/desktop/files/config-file.js";
import { checkConfig } from "#dist/modules/robot/config/config.js";
import { ROOT } from "./tools.js";

/** On XS, the files beside main.ts share a folder with `reckon-xs/host` and its like. */
const TAKEN_NAMES = ["host.ts", "testing.ts"];

/** Prints the warnings, and returns the config. */
export async function checkApp() {
  const { config, warnings } = checkConfig(await readConfig(DEFAULT_MANIFEST));
  try {
    JSON.parse(readFileSync(DEFAULT_MANIFEST, "utf8"));
  } catch (error) {
    // Node's message can quote the file, and so a password.
    const [place] = / at position \d+.*$/.exec(error.message) ?? [""];
    throw new Error(`mcconfig takes no comments or trailing commas in manifest.json, and found one${place}`, {
      cause: error,
    });
  }
  checkRobotCode();
  const taken = TAKEN_NAMES.find((name) => existsSync(join(ROOT, name)));
  if (taken) throw new Error(`${taken} has the name of one of Reckon's own modules; rename it`);
  warnings.forEach(warn);
  return config;
}

/** Ends a script as the `reckon` command would. */
export function fail(error) {
  console.error(`reckon: ${error.message}`);
  process.exit(1);
}
