// `npm run test:robot`: runs the builder's own tests, without Reckon's. Further arguments go to Mocha.
// They are not beside main.ts, because every .js file there is built into the firmware.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./tools.js";

function fail(message) {
  console.error(message);
  process.exit(1);
}

const errorFile = join(ROOT, "dist/robot-code-errors.txt");
if (existsSync(errorFile)) fail(`Your robot code does not compile:\n${readFileSync(errorFile, "utf8")}`);

const hasTests = readdirSync(join(ROOT, "tests")).some((name) => name.endsWith(".test.js"));
if (!hasTests) {
  fail(
    "You have no tests yet. Put each directly in the tests folder, with a name such as tests/square.test.js.\n" +
      "docs/robot-code.md has one to start from.",
  );
}

const options = ["--no-package", "--timeout", "30000", "--enable-source-maps"];
run("mocha", [...options, "tests/*.test.js", ...process.argv.slice(2)]);
