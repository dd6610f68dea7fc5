import assert from "node:assert/strict";
import fc from "fast-check";

export function near(actual, expected, tolerance = 1e-9) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

export function nearAll(actual, expected, tolerance = 1e-9) {
  for (const key of Object.keys(expected)) near(actual[key], expected[key], tolerance);
}

/** A seeded property test. The last argument is the check. */
export function forAll(...arbitrariesThenCheck) {
  fc.assert(fc.property(...arbitrariesThenCheck), { seed: 419, numRuns: 200 });
}
