// These scripts run before anything is installed or compiled, so they are plain JavaScript on Node alone.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** Runs a command with the project's tools on PATH and its output on standard error. Exits if it fails. */
export function run(command, args, cwd = ROOT) {
  const PATH = [join(ROOT, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, {
    cwd,
    shell,
    stdio: ["inherit", 2, 2],
    env: { ...process.env, PATH },
  });
  if (error) console.error(`could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
