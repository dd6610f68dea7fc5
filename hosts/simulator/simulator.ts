import Listener from "embedded:io/socket/listener";
import TCP from "embedded:io/socket/tcp";
import Time from "time";
import Timer from "timer";
import { type Clock, createClock, type Robot } from "../../modules/index.js";
import { messageOf } from "../../modules/core/checks.js";
import type { Sockets } from "../../modules/core/radio.js";
import { abortHook, StartFailure, startRobot } from "../../modules/robot/start.js";
import { loopbackOnly } from "../desktop/mock/loopback.js";
import { VirtualRobot } from "../desktop/testing.js";
import { tellStart } from "../desktop/virtual/start-pose.js";
import { main } from "../entries/robot-code.js";
import { Controls } from "./controls.js";
import { Painter } from "./painter.js";
import { Screen, showError } from "./screen.js";

const FRAME_MS = 50;
const REPORT_MS = 1000;
/** A little more than a tick. */
const LONGEST_STEP_MS = 12;

/**
 * Real time, less the computer's own pauses, so that a busy computer slows the robot down and does not blind it.
 * It stands still during a callback. Its steps are whole milliseconds, so one between a driver's look at the clock
 * and its transfer would make the next frame seem to follow at once, which a chip's model refuses.
 */
function steadyClock(): Clock {
  const time = { ticks: 0 };
  let last = Time.ticks;
  const timed = (callback: () => void) => (): void => {
    const now = Time.ticks;
    time.ticks += Math.min((now - last) | 0, LONGEST_STEP_MS);
    last = now;
    callback();
  };
  return createClock<Timer>(time, {
    repeat: (callback, periodMs) => Timer.repeat(timed(callback), periodMs),
    set: (callback, delayMs) => Timer.set(timed(callback), delayMs),
    clear: (timer) => Timer.clear(timer),
  });
}

function log(message: string): void {
  trace(`${message}\n`);
}

/** One line for the debugger's console. */
function report(robot: Robot, virtual: VirtualRobot): void {
  const dials = robot.dials.map((dial) => dial.getAmnt());
  log(
    JSON.stringify({ status: robot.getHealth().status, pose: robot.getPose(), dials, truth: virtual.truth }),
  );
}

/** The firmware on a virtual robot, in real time. `playMatch` enables it, and with no motors plays the scripted match. */
export function startSimulator(config: unknown, playMatch: boolean): void {
  const painter = new Painter();
  try {
    const sockets = loopbackOnly({ Listener, TCP } as unknown as Sockets);
    const virtual = new VirtualRobot({ config, clock: steadyClock(), log, sockets });
    Object.assign(globalThis, { abort: abortHook(virtual.host) });
    const robot = startRobot(virtual.host, config, main);
    if (robot instanceof StartFailure) return showError(painter, robot.message);
    tellStart(robot, virtual);
    const controls = new Controls(robot, virtual);
    const view = new Screen(painter, robot, virtual, controls);
    if (playMatch) robot.enable();
    if (playMatch && virtual.config.motors.length === 0) controls.toggleMatch();
    Timer.repeat(() => view.draw(), FRAME_MS);
    Timer.repeat(() => report(robot, virtual), REPORT_MS);
  } catch (error) {
    log(messageOf(error));
    showError(painter, messageOf(error));
  }
}
