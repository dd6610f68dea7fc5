import assert from "node:assert/strict";
import { near, nearAll } from "../support/assert.js";
import { playMatch } from "../support/match.js";
import { orientationCost, tickCost, TICKS } from "./costs.js";
import { startEngine } from "./engine.js";

/** Operations. The counts are exact, so these fail the same way on every machine. */
function budgetOf(name) {
  if (name.includes("streaming")) return { worst: 5000 };
  return name === "default" ? { mean: 1200, worst: 3500 } : { mean: 2000, worst: 3500 };
}

describe("the firmware on XS", () => {
  let engine;
  before(async () => (engine = await startEngine()));
  after(() => engine.close());

  for (const [name, [config, stream]] of Object.entries(TICKS)) {
    it(`keeps the ${name} tick within its budget, and allocates nothing`, async () => {
      const cost = await tickCost(engine, config, stream);
      for (const [key, limit] of Object.entries(budgetOf(name)))
        assert.ok(cost[key] <= limit, `${key} ${cost[key]} > ${limit}`);
      assert.deepEqual([cost.slots, cost.outcome.status, cost.outcome.faults.exceptions], [0, "ok", 0]);
      near(cost.outcome.error, 0, 3);
      assert.equal(cost.outcome.framesSent > 10_000, Boolean(stream));
    });

    if (stream) continue;
    it(`ends a match where Node does: ${name}`, async () => {
      const [onXs, { x, y, angle, dials, health }] = [
        await engine.call("playMatch", config, 150),
        playMatch(config, 150),
      ];
      nearAll(onXs, { x, y, angle }, 1e-6);
      assert.deepEqual([onXs.dials, onXs.health.faults], [dials, health.faults]);
    });
  }

  it("updates the orientation in fewer operations than Madgwick's filter", async () => {
    const [ours, theirs] = [
      await orientationCost(engine, "Reckon"),
      await orientationCost(engine, "Madgwick"),
    ];
    assert.ok(ours.mean < Math.min(theirs.mean, 783), `${ours.mean} against ${theirs.mean}`);
  });

  it("would notice an allocation", async () => {
    await engine.call("prepareLitter");
    assert.ok((await engine.slotsFor(100)) >= 100);
  });
});
