import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { ROOT } from "./files.js";

export const RECKON = join(ROOT, "dist/hosts/desktop/cli/reckon.js");

export function reckon(...args) {
  return spawnSync(process.execPath, [RECKON, ...args], { encoding: "utf8", maxBuffer: 1e9 });
}

export function assertRefused({ status, stderr }, message) {
  assert.match(stderr, message);
  assert.deepEqual([status, stderr.trimEnd().split("\n").length], [1, 1], stderr);
}

export function rowsOf(csv) {
  return parse(csv, { columns: true, cast: true });
}

export function replay(...args) {
  const { status, stdout, stderr } = reckon("replay", ...args);
  assert.equal(status, 0, stderr);
  return rowsOf(stdout);
}

/** Polls until `probe` gives something true, and returns that. */
export async function until(probe, seconds = 25) {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(20)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`timed out waiting for ${probe}`);
}

/** A command that runs on. `output` gathers both of its streams. */
export function startReckon(...args) {
  const child = spawn(process.execPath, [RECKON, ...args]);
  const running = { child, output: "", exit: once(child, "close").then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (running.output += text));
  running.stop = () => (child.kill("SIGINT"), running.exit);
  return running;
}

export async function startMonitor(...args) {
  const monitor = startReckon("monitor", "--http-port", "0", ...args);
  monitor.url = await until(() => /http:\S+/.exec(monitor.output)?.[0]);
  return monitor;
}

/** The full path of a program, if it is on PATH. */
export function which(...names) {
  const found = names.map((name) => spawnSync("which", [name], { encoding: "utf8" }).stdout?.trim());
  return found.find(Boolean);
}

export function findChromium() {
  return process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome");
}

/** Skips the rest of a suite, and says why. */
export function skipWithout(suite, needed, what) {
  if (needed) return;
  console.log(`    skipped: this needs ${what}`);
  suite.skip();
}
