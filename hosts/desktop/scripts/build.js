// Compiles the firmware, the desktop host and the dashboard's page into dist/.
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./tools.js";

run("tsc", []);
run("tsc", ["-p", "hosts/desktop/dashboard/page"]);
chmodSync(join(ROOT, "dist/hosts/desktop/cli/reckon.js"), 0o755);
writeFileSync(join(ROOT, "dist/built.tsbuildinfo"), "");
