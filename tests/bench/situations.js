// Simulated situations that no recording has. Each gives an error, and the error that would not matter.
import fc from "fast-check";
import { defaultConfig } from "../support/files.js";
import { fly, ramp, sine } from "../support/flight.js";
import { match, play } from "../support/matches.js";
import { Bench, rig } from "../support/rig.js";
import { roughTimingError, warmingRun, weave } from "../support/scenarios.js";
import { metresOff } from "../support/camera.js";
import { mean } from "./recordings.js";

const DEGREES = 0.3;
const METRES = 0.02;

/** A robot that drives an arc, while `spoil` does something to it. */
function arc(spoil, options) {
  const parts = rig(options);
  parts.move({ forward: 1, turn: 60 }, 2, 0);
  spoil(parts.virtual);
  parts.move({ forward: 1, turn: 40 }, 3);
  return parts;
}

function coarseSpeedError() {
  const wheels = defaultConfig().wheels.map((wheel) => ({ ...wheel, diameter: 0.25, countsPerTurn: 20 }));
  const { robot, move } = rig({ config: { ...defaultConfig(), wheels } });
  const errors = [];
  move({ forward: 0.3 }, 1, 0);
  robot.onTick(() => errors.push(Math.abs(robot.positioner.getVelocity().y - 0.3)));
  move({ forward: 0.3 }, 2, 0);
  return Math.max(...errors);
}

function cameraError() {
  const moments = fc.sample(match, { seed: 1, numRuns: 12 }).flatMap(play);
  return mean(moments.map(({ metres }) => metres));
}

const warmsWithThermometer = (_, self) => {
  self.temperature = 25 + self.time / 15;
  self.bias = 0.03 * self.temperature;
};
const spikes = ({ tick, gyro }) => (gyro[2] += tick % 137 === 136 ? 15 : 0);
const flip = (time) => ({ roll: 50 * ramp(time, 5, 5.15) });
const clips = ({ gyro }) => (gyro[0] = Math.min(gyro[0], 250));
const skids = { wheels: [{ offset: -0.24 }, { offset: 0.24 }] };

export const SITUATIONS = {
  "a warming chip": [() => warmingRun(1).error, DEGREES],
  "a warming chip with a thermometer": [
    () =>
      new Bench().run(60, 0, { edit: warmsWithThermometer }).run(60, weave, { edit: warmsWithThermometer })
        .error,
    DEGREES,
  ],
  "a slow turn": [() => new Bench().run(5).run(60, 0.5).error, DEGREES],
  "a turn at power-up": [() => new Bench().run(4, 1).run(4).run(5, weave).run(8).error, DEGREES],
  "no first rest": [() => new Bench({ wheels: true }).run(20, 10, { speed: 1 }).error, DEGREES],
  "a sway at power-up": [() => fly(60, (time) => ({ angle: sine(0.2, time) })).error, DEGREES],
  spikes: [() => fly(30, (time) => ({ travel: ramp(time, 5, 25) }), { spoil: spikes }).error, DEGREES],
  "a clipped flip": [() => Math.abs(fly(9, flip, { spoil: clips }).imu.getRoll()) - 50, DEGREES],
  stalls: [() => roughTimingError(1, defaultConfig(), 0.3), DEGREES],
  "a stuck gyro": [() => arc(({ gyro }) => (gyro.stuck = true)).error(), DEGREES],
  "a skid-steer robot's lost gyro": [
    () => arc(({ gyro }) => (gyro.unplugged = true), skids).error(),
    DEGREES,
  ],
  "a dead wheel": [() => metresOff(arc(({ wheels }) => (wheels[0].unplugged = true))), METRES],
  "a coarse encoder's speed": [coarseSpeedError, METRES],
  "flawed cameras": [cameraError, METRES],
};
