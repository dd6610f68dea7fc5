import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, scratch } from "../../../support/files.js";

const SCRIPTS = "hosts/desktop/scripts";
const passing = (title) => `it("${title}", () => {});`;
const FAILING = 'it("fails", () => { throw new Error("it turned left"); });';

/** Runs the script in a checkout that has these files, and a failing test in the place of Reckon's own. */
function testRobot(name, files, ...args) {
  const folder = scratch(name);
  for (const path of [SCRIPTS, "package.json"])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  for (const [path, text] of Object.entries({ "tests/modules/reckon.test.js": FAILING, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return spawnSync(process.execPath, [join(folder, SCRIPTS, "test-robot.js"), ...args], { encoding: "utf8" });
}

describe("npm run test:robot", () => {
  const two = { "tests/square.test.js": passing("a square"), "tests/arm.test.js": passing("an arm") };

  it("runs the builder's tests, and none of Reckon's", () => {
    const { status, stderr } = testRobot("two", two);
    assert.equal(status, 0, stderr);
    assert.match(stderr, /2 passing/);
  });

  it("passes its arguments to Mocha", () => {
    assert.match(testRobot("grep", two, "--grep", "square").stderr, /a square\s+1 passing/);
  });

  for (const [what, files, message] of [
    ["a test fails", { "tests/square.test.js": FAILING }, /it turned left/],
    ["there are none, and says where they go", {}, /no tests yet.*tests\/square.test.js/],
    [
      "the robot code does not compile",
      { ...two, "dist/robot-code-errors.txt": "square.ts(1,14): error TS2322" },
      /does not compile:\nsquare.ts\(1,14\)/,
    ],
  ]) {
    it(`fails when ${what}`, () => {
      const { status, stderr } = testRobot(what, files);
      assert.equal(status, 1);
      assert.match(stderr, message);
    });
  }
});
