import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT, scratch } from "../support/files.js";

const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Runs the check on a folder whose README has this text. */
function checkLinks(text) {
  const folder = scratch("pages");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "config.md"), "# Config\n\n## The `spi` pins\n");
  writeFileSync(join(folder, "README.md"), text);
  const PATH = [join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const command = scripts["check:links"].replace(" . ", ` "${folder}" `);
  return spawnSync(command, { cwd: ROOT, shell: true, encoding: "utf8", env: { ...process.env, PATH } });
}

describe("npm run check:links", () => {
  it("passes live links, and leaves the web alone", () => {
    const { status, stderr } = checkLinks("[a](config.md#the-spi-pins) [b](https://example.invalid/)");
    assert.equal(status, 0, stderr);
  });

  it("names a dead anchor, page and image, in a table too", () => {
    const { status, stderr } = checkLinks(
      "| [a](config.md#buses) |\n| --- |\n\n[b](no.md) ![c](no.png) [d](#here)",
    );
    assert.equal(status, 1);
    for (const dead of ["#buses", "no.md", "no.png", "#here"]) assert.ok(stderr.includes(dead), stderr);
  });
});
