import assert from "node:assert/strict";
import { lineOptions } from "#dist/hosts/desktop/serial/port-wire.js";

describe("opening a serial port", () => {
  it("leaves DTR off on Windows alone, where it would hold the BOOT pin low", () => {
    assert.deepEqual(
      ["win32", "linux", "darwin"].map((platform) => lineOptions(platform).hupcl),
      [false, true, true],
    );
  });
});
