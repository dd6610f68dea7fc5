import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The config that ships in manifest.json. */
export function defaultConfig() {
  return JSON.parse(readFileSync(join(ROOT, "manifest.json"), "utf8")).config.robot;
}

let folder;

/** A path in a folder that is removed when the process ends. With `content`, the file is written. */
export function scratch(name, content) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), "reckon-"));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  }
  const path = join(folder, name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}
