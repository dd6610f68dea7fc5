// Each sample is a robot's whole flash after two saves, with the settings and the bias that it had at the second.
import assert from "node:assert/strict";
import { MockFlash } from "reckon-xs/testing";
import { nearAll } from "../support/assert.js";
import { rig } from "../support/rig.js";
import { readJson, RELEASES } from "./releases.js";

function flashOf(entries) {
  const flash = new MockFlash();
  for (const [key, base64] of Object.entries(entries)) flash.write(key, Buffer.from(base64, "base64"));
  return flash;
}

for (const release of RELEASES) {
  describe(`a calibration stored by release ${release}`, () => {
    for (const { config, flash, settings, bias } of readJson(release, "calibrations.json")) {
      it(`loads with all its values: ${config.gyro.type}`, () => {
        const { virtual, board, robot } = rig({ config, flash: flashOf(flash), seed: 7, rest: 0 });
        nearAll(robot.gyro.getBias(), bias);

        // By now the chip has given its serial number, which must match the stored one.
        virtual.advance(1);
        const loaded = robot.getSettings();
        for (const [key, value] of Object.entries(settings)) assert.deepEqual(loaded[key], value, key);
        assert.deepEqual(board.messages, []);
      });
    }
  });
}
