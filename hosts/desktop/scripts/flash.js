// `npm run flash`: checks the config and the robot code, then builds and uploads the firmware.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { say, warn } from "#dist/hosts/desktop/cli/terminal.js";
import { checkApp, fail } from "./check-app.js";
import { prepare, USUAL_BOARDS } from "./mcconfig.js";
import { run } from "./tools.js";
import { supplyPassword } from "./wifi-password.js";

/** mcconfig says which chip a board has, and which ESP-IDF settings it gets, only in the makefile. */
function checkBoard(board, makefile, config) {
  if (!existsSync(makefile)) return;
  const text = readFileSync(makefile, "utf8");
  const valueOf = (name) => new RegExp(`^${name} = (.*)`, "m").exec(text)?.[1].trim();
  const chip = valueOf("ESP32_SUBCLASS") ?? "esp32";
  if (chip !== config.chip)
    throw new Error(`the board ${board} has an ${chip}, but the config's "chip" is ${config.chip}`);
  if (config.motors.length > 0 && !valueOf("SDKCONFIGPATH")?.endsWith("watchdog"))
    warn(
      `the board ${board} has ESP-IDF settings of its own, so the watchdog is off: see docs/robot-code.md`,
    );
}

function checkLink({ serial, wifi }, debug) {
  if (wifi) return;
  if (!serial) warn('the config has no "serial" section, so the desktop commands cannot reach the robot');
  if (debug && serial?.port === 0)
    warn("a debug build gives the USB port to the debugger, so the desktop commands cannot reach the robot");
}

async function flash(extra, { board: given, port, debug }) {
  const config = await checkApp();
  supplyPassword(config);
  checkLink(config, debug);
  if (port !== undefined) process.env.UPLOAD_PORT = port;
  if (port !== undefined && process.platform !== "win32" && !existsSync(port))
    warn(
      `there is no ${port}; if it is still missing after the build, the SDK flashes the first board that it finds`,
    );

  const board = (given ?? USUAL_BOARDS[config.chip]).replace(/^esp32\//, "");
  const { work, args } = prepare({ platform: `esp32/${board}`, debug, extra });
  checkBoard(board, join(work, "makefile"), config);
  if (debug || extra.includes("-i") || extra.includes("-t")) return run("mcconfig", args);
  // mcconfig's usual target would go on to the ESP-IDF's monitor, which keeps the port from the desktop commands.
  run("mcconfig", [...args, "-t", "build"]);
  run("mcconfig", [...args, "-t", "deploy"]);
  say(`Flashed. Now check the robot: npm run -s reckon -- doctor --port ${port ?? "PORT"}`);
}

await new Command("npm run flash --")
  .description("check the config, then build the firmware and flash it")
  .option("--board <name>", "one of the SDK's ESP32 boards, such as nodemcu (default: by the config's chip)")
  .addOption(
    new Option("--port <path>", "the board's serial port (default: the SDK looks for it)").env("UPLOAD_PORT"),
  )
  .option("-d, --debug", "a debug build, which gives the USB port to xsbug")
  .argument("[arguments...]", "for mcconfig")
  .allowUnknownOption()
  .action(flash)
  .parseAsync()
  .catch(fail);
