// Runs on XS: the firmware, on a host whose every member is a native stand-in that reads the tape.
import { createClock, Host, Robot } from "../../../dist/modules/index.js";
import { PROGRAMS } from "./programs.js";

/** Called by main.c, whose functions it is given. `play(handlers)` makes the tape's callbacks. */
globalThis.run = function (job, standIn, play, useBoardHeap) {
  const { config, program, countsGarbage, members, classes, handlerCount } = JSON.parse(job);
  const owners = { time: {}, storage: {}, platform: {} };
  const constructors = {};
  members.forEach(({ owner, name, kind }, index) => {
    const object = (owners[owner] ??= {});
    if (kind === "constructor") constructors[owner] = standIn(index);
    else if (kind === "math") standIn(index, Math[name]);
    else if (kind === "method") object[name] = standIn(index);
    else Object.defineProperty(object, name, { [kind]: standIn(index), configurable: true });
  });

  const { register, clear } = owners.platform;
  const handlers = new Array(handlerCount + 1).fill(undefined);
  const keep = (callback) => (handlers[register()] = callback);

  const io = {};
  for (const [name, constants] of Object.entries(classes)) {
    const open = constructors[name];
    io[name] = function (options) {
      for (const key in options) if (typeof options[key] === "function") keep(options[key].bind(this));
      open();
    };
    Object.assign(io[name], constants, { prototype: owners[name] });
  }

  const clock = createClock(owners.time, { set: keep, repeat: keep, clear });
  const radio = { WiFi: owners.WiFi, Listener: io.Listener, TCP: io.TCP };
  const host = new Host({ io, clock, radio, storage: owners.storage, log() {} });
  if (countsGarbage) useBoardHeap();
  let robot;
  handlers[0] = () => {
    robot = new Robot({ host, config }).start();
    PROGRAMS[program]?.(robot, host);
  };
  play(handlers);
  return JSON.stringify({ ...robot.getPose(), exceptions: robot.getHealth().faults.exceptions });
};
