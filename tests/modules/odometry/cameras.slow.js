import assert from "node:assert/strict";
import fc from "fast-check";
import { match, play } from "../../support/matches.js";

describe("the pose, with random cameras and drivetrains", () => {
  it("is within five standard deviations, plus 2 cm and 1°, whenever the status is ok", () => {
    const statuses = [];
    const check = (run) => {
      for (const moment of play(run)) {
        statuses.push(moment.status);
        assert.ok(
          moment.status !== "ok" || (moment.position <= 1 && moment.heading <= 1),
          JSON.stringify(moment),
        );
      }
    };
    fc.assert(fc.property(match, check), { seed: 419, numRuns: 100, endOnFailure: true });
    const share = statuses.filter((status) => status === "ok").length / statuses.length;
    assert.ok(share > 0.9, `only ${share} of the moments were ok`);
  });
});
