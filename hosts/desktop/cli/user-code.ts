/** Loads the user's main.ts, only when a command is to run it, so that a mistake there stops no other command. */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Host, Robot } from "../../../modules/index.js";
import { explain } from "../../../modules/robot/log.js";
import { Cancelled } from "../../../modules/robot/routines/wait.js";
import { PACKAGE_ROOT } from "../files/config-file.js";
import { say } from "./terminal.js";

const MAX_MESSAGE_LENGTH = 360;
const OWN_MAIN = new URL("dist/main.js", PACKAGE_ROOT);
/** The build leaves the compiler's messages about the files beside main.ts here. */
const TYPE_ERRORS = new URL("dist/robot-code-errors.txt", PACKAGE_ROOT);

export type Main = (host: Host, config: unknown) => Robot;

export function checkRobotCode(): void {
  const errors = existsSync(TYPE_ERRORS) ? readFileSync(TYPE_ERRORS, "utf8").trim() : "";
  if (errors === "") return;
  say(errors);
  throw new Error("the robot code does not compile");
}

/** The `main` of a compiled module, or else of the checkout's own main.ts. */
export async function loadMain(path: string | undefined): Promise<Main> {
  if (path === undefined) checkRobotCode();
  const url = path === undefined ? OWN_MAIN : pathToFileURL(resolve(path));
  const name = path ?? "main.ts";
  if (!existsSync(url)) throw new Error(`cannot find the robot code, ${fileURLToPath(url)}`);
  // An error then names the line of the TypeScript, and the SDK's trace() works as it does in the simulator.
  process.setSourceMapsEnabled(true);
  Object.assign(globalThis, { trace: (...parts: unknown[]) => say(parts.join("").trimEnd()) });
  // As on a board, a helper that is cancelled before its routine has awaited it is no error.
  process.on("unhandledRejection", (error) => {
    if (!(error instanceof Cancelled)) throw error;
  });
  const { main } = (await import(url.href).catch((error: unknown) => refuseModule(name, error))) as {
    main?: Main;
  };
  if (typeof main !== "function") throw new Error(`${name} must export a function main(host, config)`);
  return main;
}

function refuseModule(name: string, error: unknown): never {
  const { code } = Object(error) as NodeJS.ErrnoException;
  const reason = explain(error, MAX_MESSAGE_LENGTH);
  const isSdkModule = code === "ERR_UNSUPPORTED_ESM_URL_SCHEME" || reason.startsWith("Cannot find package");
  if (!isSdkModule) throw new Error(`${name} did not load: ${reason}`, { cause: error });
  const missing = /(?:protocol|package) ('[^']+')/.exec(reason)?.[1] ?? "a module";
  throw new Error(
    `${name} cannot run on the desktop, because it imports ${missing}, which Node does not have. ` +
      "Use host.io, host.clock and the config's motors in place of the Moddable SDK's modules",
    { cause: error },
  );
}
