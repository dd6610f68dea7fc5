// Builds apps with the Moddable SDK that MODDABLE names, and runs them in its simulator with no window.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { basename, delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { precompile, workFolder } from "../../hosts/desktop/scripts/mcconfig.js";
import { ROOT } from "../support/files.js";

export const SDK = process.env.MODDABLE;
const TOOLS = join(SDK ?? "", "build/bin/lin/release");
const PATH = [join(ROOT, "node_modules/.bin"), TOOLS, process.env.PATH].join(delimiter);

/** Why the checks cannot run here, if they cannot. */
export function obstacle() {
  if (!SDK) return "MODDABLE does not name a Moddable SDK";
  if (process.platform !== "linux") return "these checks run on Linux only";
  return existsSync(join(TOOLS, "mcconfig")) ? undefined : `the SDK's tools are not built in ${TOOLS}`;
}

async function run(command, args, cwd) {
  try {
    const env = { ...process.env, PATH };
    const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1e8 });
    return stdout + stderr;
  } catch (error) {
    throw new Error(`${command} failed:\n${`${error.stdout}${error.stderr}`.slice(-3000)}`, { cause: error });
  }
}

/** Writes an app's makefile. Unless `precompiled` is false, its TypeScript is then compiled as `npm run flash` does it. */
async function generate({ folder, out, platform, debug, precompiled = true }, ...config) {
  mkdirSync(out, { recursive: true });
  const args = ["manifest.json", ...(debug ? ["-d"] : []), "-p", platform, "-o", out, ...config];
  const output = await run("mcconfig", args, folder);
  const work = workFolder({ folder, out, platform, debug });
  if (precompiled) precompile(work);
  return { args, output, work };
}

/** Returns the build's output and the app. `-t build` keeps mcconfig from ending other simulators. */
export async function buildForSimulator(folder, out, ...config) {
  const { args } = await generate({ folder, out, platform: "sim/moddable_two", debug: true }, ...config);
  const output = await run("mcconfig", [...args, "-m", "-t", "build"], folder);
  return { output, app: join(out, "bin/lin/moddable_two/debug", basename(folder), "mc.so") };
}

/** Makes a file of an ESP32 release build, by its path in the work folder. Only the C compile would need ESP-IDF. */
export async function makeForEsp32(folder, out, board, file, { precompiled } = {}) {
  const { output, work } = await generate({
    folder,
    out,
    platform: `esp32/${board}`,
    debug: false,
    precompiled,
  });
  // The makefile asks for ESP-IDF's path, version and config header, none of which these steps use.
  const withoutIdf = [`IDF_PATH=${out}`, "IDF_VERSION=none", "SDKCONFIG_H="];
  const made = await run("make", ["-f", join(work, "makefile"), ...withoutIdf, join(work, file)], folder);
  return { output: output + made, work };
}

/** Compiles and links an app's modules. Returns the output, the modules' names and the work folder. */
export async function linkForEsp32(folder, out, board = "nodemcu") {
  const { output, work } = await makeForEsp32(folder, out, board, "mc.xs.c");
  const files = readdirSync(join(work, "modules"), { recursive: true });
  const modules = files.filter((file) => file.endsWith(".xsb")).map((file) => file.slice(0, -4));
  return { output, modules, work };
}

/** Starts an app under Xvfb. `lines` fills with what it traces; `stop` ends all that was started. */
export async function startApp(app) {
  const lines = [];
  const server = createServer((socket) => {
    let text = "";
    socket.setEncoding("utf8").on("error", () => {});
    socket.on("data", (chunk) => {
      const messages = (text + chunk).split("</xsbug>");
      text = messages.pop();
      for (const message of messages) {
        const [, kind, body] = /<(log|break)\b[^>]*>(.*?)<\/\1>/s.exec(message) ?? [];
        if (kind && !body.startsWith("# Exception: throw!")) lines.push(unescape(body).trim());
        // With no breakpoints set, the app does not stop at exceptions that it catches itself.
        if (message.includes("<login")) socket.write("\r\n<set-all-breakpoints></set-all-breakpoints>\r\n");
        if (kind === "break") socket.write("\r\n<go/>\r\n");
      }
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const xvfb = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "900x800x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await Promise.race([once(xvfb.stdout, "data"), once(xvfb, "exit").then(() => [])]);
  if (!number) throw new Error("Xvfb did not start");
  const display = `:${String(number).trim()}`;
  const debug = { XSBUG_HOST: "127.0.0.1", XSBUG_PORT: String(server.address().port) };
  const options = {
    stdio: "ignore",
    env: { ...process.env, PATH, ...debug, DISPLAY: display, XDG_CONFIG_HOME: dirname(app) },
  };
  const simulator = spawn("mcsim", [join(SDK, "build/simulators"), app], options);
  const stop = () => {
    simulator.kill();
    xvfb.kill();
    server.close();
  };
  return { lines, display, stop };
}

function unescape(xml) {
  const named = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
  return xml.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => named[name] ?? String.fromCharCode(code));
}
