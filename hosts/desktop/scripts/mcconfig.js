// Runs the Moddable SDK's mcconfig on this app, with the project's TypeScript compiler on PATH.
import { run } from "./tools.js";

if (!process.env.MODDABLE) {
  console.error("MODDABLE is not set. Install the Moddable SDK first: see the README.");
  process.exit(1);
}
run("mcconfig", ["manifest.json", ...process.argv.slice(2)]);
