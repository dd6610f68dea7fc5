import { orientationCost, STEADY, tickCost, TICKS } from "../xs/costs.js";
import { startEngine } from "../xs/engine.js";

export async function xsCosts(show) {
  const engine = await startEngine();
  const row = (name, { mean, worst, slots }) => [name, mean.toFixed(0), worst, slots];
  const [filters, ticks] = [[], []];
  for (const filter of ["Reckon", "Madgwick", "Mahony"]) {
    filters.push(
      row(
        filter === "Reckon" ? "Reckon, with bias tracking" : `ahrs ${filter}`,
        await orientationCost(engine, filter),
      ),
    );
  }
  for (const [name, args] of Object.entries(TICKS)) ticks.push(row(name, await tickCost(engine, ...args)));
  await engine.close();
  show("One orientation update on XS, in operations", [["filter", "mean", "worst", "slots"], ...filters]);
  show("The whole tick on XS, in operations, less the mocks' own", [
    ["tick", "mean", "worst", `slots in ${STEADY} ticks`],
    ...ticks,
  ]);
}
