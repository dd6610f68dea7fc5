import assert from "node:assert/strict";
import fc from "fast-check";
import { LineBuffer } from "#dist/hosts/desktop/recordings/line-buffer.js";
import { forAll } from "../../../support/assert.js";

describe("LineBuffer", () => {
  it("writes any rounded number as JavaScript would", () => {
    const values = fc.oneof(
      fc.double(),
      fc.integer().map((count) => count / 7e6),
      fc.constantFrom(-0, -1e-7, 1e-6, -0.05, 0.99999999, 360, 99_999_999_999.9999),
    );
    forAll(fc.array(values, { minLength: 1 }), fc.constantFrom(1e4, 1e6), (numbers, scale) => {
      const lines = new LineBuffer();
      for (const value of numbers) lines.number(value, scale);
      lines.endLine();
      assert.equal(String(lines.take()), `${numbers.map((value) => Math.round(value * scale) / scale)}\n`);
    });
  });

  it("grows, and leaves what was taken as it was", () => {
    const lines = new LineBuffer();
    for (let count = 0; count < 30_000; count++) lines.number(-12.5, 1e4);
    const taken = lines.take();
    lines.text("ok");
    lines.endLine();
    assert.deepEqual([String(taken), String(lines.take())], ["-12.5,".repeat(30_000), "ok\n"]);
  });
});
