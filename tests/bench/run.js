// npm run bench -- [RECORDINGS] [--sensitivity] [--long] [--plot FILE]
import { Command } from "commander";
import { table } from "#dist/hosts/desktop/cli/terminal.js";
import { accuracy } from "./accuracy.js";
import { longReplays, longSoak } from "./endurance.js";
import { plot } from "./plot.js";
import { simulated } from "./simulated.js";

const program = new Command("npm run bench --")
  .argument("[recordings]", "the folder that docs/accuracy.md describes")
  .option(
    "--sensitivity [names]",
    "also halve and double each tuning constant, or those that match a pattern",
  )
  .option("--long", "also run 24 simulated hours of faults, and replay one hour and ten")
  .option("--plot <file>", "draw the six-axis accuracy as a PNG; needs the recordings and Chromium")
  .parse();
const [folder] = program.args;
const show = (title, rows) => console.log(`\n${title}\n\n${table(rows.map((row) => row.map(String)))}`);

simulated(show);
if (folder) {
  const headings = await accuracy(folder, program.opts(), show).catch((error) =>
    program.error(error.message),
  );
  if (program.opts().plot) await plot(headings, program.opts().plot);
} else console.log("Skipped the accuracy on real recordings: no folder was given.");
if (program.opts().long) {
  longSoak(show);
  await longReplays(show);
} else console.log("Skipped the long runs: pass --long.");
