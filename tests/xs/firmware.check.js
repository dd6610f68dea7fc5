// The firmware and the virtual robot together on the XS engine, with its own arithmetic, against Node.
import "@endo/init/debug.js";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { xsnap } from "@agoric/xsnap";
import { build } from "esbuild";
import { near, nearAll } from "../support/assert.js";
import { withAnalogGyro, withImu } from "../support/configs.js";
import { defaultConfig } from "../support/files.js";
import { playMatch } from "../support/match.js";
import { askAll } from "./requests.js";

const SECONDS = 150;

/** Bundles a module as `library`, and gives the value of an expression on XS. */
async function evaluateOnXs(path, expression) {
  const entryPoints = [fileURLToPath(new URL(path, import.meta.url))];
  const bundle = await build({
    entryPoints,
    bundle: true,
    write: false,
    globalName: "library",
    target: "es2022",
  });
  let answer;
  const handleCommand = async (bytes) => {
    answer = JSON.parse(new TextDecoder().decode(bytes));
    return new Uint8Array();
  };
  const worker = await xsnap({
    os: os.type(),
    spawn,
    fs: { ...fs, ...fs.promises },
    meteringLimit: 0,
    handleCommand,
  });
  try {
    const result = `JSON.stringify(${expression})`;
    await worker.evaluate(
      `${bundle.outputFiles[0].text}; issueCommand(new TextEncoder().encode(${result}).buffer)`,
    );
    return answer;
  } finally {
    await worker.close();
  }
}

describe("the firmware on XS", () => {
  for (const config of [defaultConfig(), withAnalogGyro(defaultConfig()), withImu(defaultConfig())]) {
    it(`ends a match where Node does, with the ${config.gyro.type}`, async () => {
      const onXs = await evaluateOnXs(
        "../support/match.js",
        `library.playMatch(${JSON.stringify(config)}, ${SECONDS})`,
      );
      const { x, y, angle, dials, health } = playMatch(config, SECONDS);
      nearAll(onXs, { x, y, angle }, 1e-6);
      near(onXs.angle, onXs.trueAngle, 3);
      assert.deepEqual([onXs.dials, onXs.health.faults], [dials, health.faults]);
    });
  }

  it("answers awkward and hostile commands as Node does", async () => {
    const config = JSON.stringify(defaultConfig());
    const replies = await evaluateOnXs("requests.js", `library.askAll(${config})`);
    assert.deepEqual(replies, askAll(defaultConfig()));
    assert.deepEqual(
      replies.map(
        (reply) => /unknown key \W+\w+|nested 8|64 char|not valid JSON|no tunable|"result"/.exec(reply)?.[0],
      ),
      [
        ...['"result"', '"result"', "no tunable", 'unknown key \\"stranger', 'unknown key \\"__proto__'],
        ...['unknown key \\"7', "nested 8", "64 char", "not valid JSON", "not valid JSON", "not valid JSON"],
      ],
    );
  });
});
