import assert from "node:assert/strict";
import { disableForHandling } from "#dist/hosts/desktop/calibration/disable.js";
import { Refusal } from "#dist/hosts/desktop/serial/robot-client.js";
import { readJson, RELEASES } from "../../../releases/releases.js";

/** A client of a robot that refuses all but `info`. */
const clientWith = (info) => ({
  request: async (command) => {
    if (command !== "info") throw new Refusal("command must be one of");
    return info;
  },
});

describe("disabling a robot before it is handled", () => {
  for (const release of RELEASES) {
    it(`warns and goes on with the firmware of ${release}, which has no such command`, async () => {
      const { reply } = readJson(release, "commands.json").exchanges[0];
      const said = [];
      await disableForHandling(clientWith(reply.result), { say: (line) => said.push(line) });
      assert.match(said.join(), /too old to be disabled, so switch off its motors/);
    });
  }

  it("goes no further if firmware that has the command refuses it", () =>
    assert.rejects(disableForHandling(clientWith({ motors: [] }), {}), Refusal));
});
