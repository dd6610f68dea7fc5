import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

/** The config under a heading of docs/drivetrains.md. */
export function drivetrain(heading) {
  const sections = readFileSync(join(ROOT, "docs/drivetrains.md"), "utf8").split(/^## /m);
  const section = sections.find((text) => text.split(/\r?\n/)[0] === heading);
  return JSON.parse(section.match(/```json([^`]*)```/)[1]);
}
