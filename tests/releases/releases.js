// Each folder holds what one release wrote and offered. Never make its files afresh: add a folder for a new release.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const RELEASES = ["724000d", "145fbb8"];

export function pathOf(release, name) {
  return fileURLToPath(new URL(`${release}/${name}`, import.meta.url));
}

export function readJson(release, name) {
  return JSON.parse(readFileSync(pathOf(release, name), "utf8"));
}
