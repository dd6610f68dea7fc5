import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "./files.js";

/** Runs a command as a user's shell would, free of the settings that `npm run` passes down. */
export function run(folder, command, ...args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  );
  try {
    return execFileSync(command, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

export function pack() {
  const folder = scratch("packed");
  mkdirSync(folder, { recursive: true });
  return join(
    folder,
    run(ROOT, "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1),
  );
}

/** A new folder with the package installed in it. It starts empty, or as a copy of a folder of the project. */
export function installInto(name, source, template) {
  const folder = scratch(name);
  mkdirSync(folder);
  if (template)
    cpSync(join(ROOT, template), folder, {
      recursive: true,
      filter: (path) => !/(node_modules|dist)$/.test(path),
    });
  run(folder, "npm", "install", "--prefix", ".", "--no-audit", "--no-fund", source);
  return folder;
}
