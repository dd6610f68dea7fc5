/** Enable and Stop, and the steady beat of commands by which this page keeps the robot enabled. */
import { showOutcome } from "./commands.js";
import { byId } from "./dom.js";
import { connectJoystick, readJoystick, releaseJoystick, showJoystick } from "./joystick.js";
import type { Description } from "./messages.js";
import { post } from "./post.js";

const BEAT_MS = 50;
/** Each command costs the robot time, so with nothing held every other beat is left out. */
const IDLE_BEAT_MS = 1.5 * BEAT_MS;
/** A command that drives is dropped if it has waited this long in the browser. */
const STALE_MS = 1000;

/** Tells this page from any other that is open. */
const page = crypto.randomUUID();
let robot: Description | undefined;
/** From a press of Enable here, until the robot is disabled or another page takes over. */
let isDriver = false;
/** Why the last Enable or Stop failed. */
let failure: string | undefined;
let lastBeat = { at: 0, wasHeld: false };

export function showEnabled(enabled: boolean | undefined): void {
  byId("driving").hidden = enabled === undefined && !robot;
  const state = enabled ? "Enabled" : "Disabled";
  byId("enabled").textContent = byId("driving").dataset.state = enabled === undefined ? "Unknown" : state;
}

function noteOn({ connected, enabled, driver, motors, isVirtual }: Description): string {
  if (!connected) return "Stop cannot reach it now";
  if (!motors) return "This firmware is too old to be stopped";
  if (motors.length === 0) return isVirtual ? "No motors: a script pushes it about" : "It has no motors";
  if (!enabled) return "";
  if (driver === page) return "Leaving this page stops it";
  return driver === undefined ? "It runs on if you leave this page" : "Another page has enabled it";
}

function show(): void {
  if (!robot) return;
  showEnabled(robot.connected ? robot.enabled : undefined);
  showOutcome(failure ?? noteOn(robot), failure !== undefined, byId("driving-note"));
  byId<HTMLButtonElement>("enable").disabled = !robot.connected || !robot.motors || isDriver;
}

export function describeDriving(latest: Description): void {
  if (robot?.driver === page && latest.driver !== page) letGo();
  if (latest.connected && !robot?.connected) failure = undefined;
  robot = latest;
  show();
}

function letGo(): void {
  isDriver = false;
  releaseJoystick();
}

async function enable(): Promise<void> {
  isDriver = true;
  failure = (await post("enable", { page }, { signal: AbortSignal.timeout(STALE_MS) })).error;
  if (failure !== undefined) letGo();
  show();
}

async function stop(): Promise<void> {
  letGo();
  // With `keepalive`, it is sent even as the page closes.
  failure = (await post("disable", {}, { keepalive: true })).error;
  show();
}

/** A robot that its button or its code has enabled can be steered too, but only while the space bar could stop it. */
function maySteer(): boolean {
  if (isDriver) return true;
  return document.hasFocus() && robot?.connected === true && robot.enabled === true && !robot.driver;
}

function beat(): void {
  const joystick = readJoystick();
  const held = Object.entries(joystick).filter(([, value]) => value !== 0);
  const isHeld = held.length > 0;
  const isDue = isDriver && performance.now() - lastBeat.at > IDLE_BEAT_MS;
  showJoystick(joystick);
  if (!maySteer() || !(isHeld || lastBeat.wasHeld || isDue)) return;
  lastBeat = { at: performance.now(), wasHeld: isHeld };
  void post("setJoystick", { page, ...Object.fromEntries(held) }, { signal: AbortSignal.timeout(STALE_MS) });
}

/** It never types, scrolls or presses a button, least of all Enable. */
function onSpace(event: KeyboardEvent): void {
  if (!robot || (event.code !== "Space" && event.key !== " ")) return;
  event.preventDefault();
  if (event.type === "keydown" && !event.repeat) void stop();
}

/** The space bar cannot reach a page that has lost the focus, and nor can the release of a key. */
function onLeaving(): void {
  if (isDriver) void stop();
  else releaseJoystick();
}

export function connectDriving(): void {
  byId("enable").onclick = (): void => void enable();
  // A second finger makes no click while the first is on the stick.
  byId("stop").onpointerdown = byId("stop").onclick = (): void => void stop();
  addEventListener("keydown", onSpace, { capture: true });
  addEventListener("keyup", onSpace, { capture: true });
  addEventListener("blur", onLeaving);
  addEventListener("pagehide", onLeaving);
  document.addEventListener("visibilitychange", () => document.hidden && onLeaving());
  connectJoystick(maySteer);
  setInterval(beat, BEAT_MS);
}
