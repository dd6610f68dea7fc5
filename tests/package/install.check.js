import assert from "node:assert/strict";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, scratch } from "../support/files.js";
import { installInto, pack, run } from "../support/install.js";

const PROGRAM = `
import { Inertial, type Pose, Positioner } from "reckon-xs";
import { Mock } from "reckon-xs/testing";
declare const console: { log(value: unknown): void };
const gyro = Mock.gyroscope();
const positioner = new Positioner({ inertial: new Inertial(gyro, { fullTurnCw: 356 }) });
gyro.setAngle(89);
positioner.update();
const pose: Pose = positioner.getPose();
// @ts-expect-error This compiles only if the types were found.
export const wrong: string = pose.heading;
console.log(pose.heading.toFixed(1));
`;

/** The working tree as a repository of its own, so that changes are checked before they are committed. */
function gitUrl() {
  const folder = scratch("repository");
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", ".");
  run(
    folder,
    "git",
    "-c",
    "user.name=check",
    "-c",
    "user.email=check@localhost",
    "commit",
    "-qm",
    "Snapshot",
  );
  return `git+${pathToFileURL(folder)}`;
}

describe("the installed package", () => {
  for (const [name, source] of Object.entries({ "npm pack": pack, "a git URL": gitUrl })) {
    it(`imports, has types and runs its command, from ${name}`, () => {
      const folder = installInto(name.replaceAll(" ", "-"), source());
      writeFileSync(join(folder, "program.mts"), PROGRAM);
      const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
      run(folder, "node", tsc, "--strict", "--module", "nodenext", "--lib", "es2022", "program.mts");
      assert.equal(run(folder, "node", "program.mjs"), "90.0\n");
      assert.match(run(folder, "npx", "--no", "reckon", "sim"), /At the end the heading is/);
    });
  }

  it("passes the example's own test", () => {
    assert.match(run(installInto("example", pack(), "examples/turn-to-heading"), "npm", "test"), /5 passing/);
  });
});
