import assert from "node:assert/strict";
import { Robot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { VirtualOperator } from "#dist/hosts/desktop/calibration/virtual-operator.js";
import { diagnose } from "#dist/hosts/desktop/doctor/diagnosis.js";
import { examine } from "#dist/hosts/desktop/doctor/examination.js";
import { miswire } from "#dist/hosts/desktop/doctor/miswiring.js";
import { RobotClient } from "#dist/hosts/desktop/serial/robot-client.js";
import { openVirtualWire } from "#dist/hosts/desktop/serial/virtual-wire.js";
import { reckon } from "../../../support/cli.js";
import { withMotors } from "../../../support/configs.js";
import { CONFIG_FILE, defaultConfig } from "../../../support/files.js";

const GYROS = [
  { type: "adxrs450" },
  { type: "analog", pin: 36 },
  ...["mpu6050", "lsm6dso", "icm42688"].map((type) => ({ type, up: "+z" })),
];

const SWAPPED = ["wheel 1 (left) is swapped", "wheel 2 (right) is swapped"];
const MIXES = [
  [[], []],
  [["upside-down-gyro"], ["gyro is upside down"]],
  [["dead-gyro"], ["gyro does not work"]],
  [["dead-wheel"], ["wheel 1 (left) is dead"]],
  [["reversed-wheel"], ["wheel 2 (right) is reversed"]],
  [["swapped-wheels"], SWAPPED],
  [["clipped-dial"], ['dial "routine" clips']],
  [
    ["upside-down-gyro", "swapped-wheels", "clipped-dial"],
    ["gyro is upside down", ...SWAPPED, 'dial "routine" clips'],
  ],
  [
    ["dead-gyro", "dead-wheel", "reversed-wheel"],
    ["gyro does not work", "wheel 1 (left) is dead", "wheel 2 (right) is reversed"],
  ],
];

/** What the doctor finds other than `ok`, up to each colon. `meddle` may change a task, or the robot before it. */
async function check({ config, options, prepare, faults = [], meddle = (task) => task, answer = true }) {
  const whole = { ...defaultConfig(), ...config };
  const virtual = new VirtualRobot({ config: whole, ...options });
  prepare?.(virtual);
  new Robot({ host: virtual.host, config: whole }).start();
  const hands = new VirtualOperator(virtual, miswire(virtual, faults));
  const operator = { perform: (task) => hands.perform(meddle(task, virtual)), confirm: async () => answer };
  const client = new RobotClient(openVirtualWire(virtual, 40));
  try {
    const findings = diagnose(await examine(client, operator, { say() {} }));
    assert.ok(findings.every(({ verdict, remedy }) => verdict !== "fault" || remedy));
    return findings
      .filter(({ verdict }) => verdict !== "ok")
      .map(({ part, text }) => `${part.replace(/^gyro .*/, "gyro")} ${text.split(":")[0]}`);
  } finally {
    await client.close();
  }
}

describe("reckon doctor", function () {
  this.timeout(180_000);

  for (const gyro of GYROS) {
    it(`names each fault of a robot with an ${gyro.type} gyro, alone and in mixes, and no other`, async () => {
      const found = await Promise.all(MIXES.map(([faults]) => check({ config: { gyro }, faults })));
      assert.deepEqual(
        found,
        MIXES.map(([, expected]) => expected),
      );
    });
  }

  it("passes a robot with a gyro alone, and an IMU that finds its own way up", async () => {
    const config = { gyro: { type: "mpu6050" }, wheels: [], dials: [] };
    assert.deepEqual(await check({ config, faults: ["upside-down-gyro"] }), []);
  });

  it("passes a skid-steer robot, and still names its dead, reversed or swapped wheels", async () => {
    const mixes = MIXES.filter(([faults]) => faults.every((fault) => fault.includes("wheel")));
    for (const factor of [1.3, 2]) {
      const options = { wheels: [{ offset: -0.15 * factor }, { offset: 0.15 * factor }] };
      assert.deepEqual(
        await Promise.all(mixes.map(([faults]) => check({ options, faults }))),
        mixes.map(([, expected]) => expected),
      );
    }
  });

  it("notes an IMU that is not level", async () => {
    const options = { mounting: { pitch: 12 } };
    assert.deepEqual(await check({ config: { gyro: { type: "mpu6050" } }, options }), ["gyro is not level"]);
  });

  it("names a gyro that has the wrong scale, or feels nothing, or drops out", async () => {
    const readsForTurn = (fullTurnCw) => check({ options: { gyro: { fullTurnCw } } });
    assert.deepEqual(await readsForTurn(180), ["gyro has the wrong scale"]);
    assert.deepEqual(await readsForTurn(5), ["gyro did not feel the turn"]);
    const meddle = (task, { gyro }) => ((gyro.unplugged = task.kind === "spin"), task);
    assert.deepEqual(await check({ meddle }), ["gyro dropped out during the check"]);
  });

  it("names an accelerometer that does not answer", async () => {
    const config = { accelerometer: { type: "adxl345-i2c" } };
    assert.deepEqual(await check({ config }), []);
    const prepare = ({ sensors }) => (sensors.accelerometerChip.connected = false);
    assert.match((await check({ config, prepare })).join("|"), /^ADXL345\S* does not work$/);
  });

  it("names dials that are swapped or dead", async () => {
    const crossed = (task) => (task.kind === "dial" ? { ...task, index: 1 - task.index } : task);
    assert.deepEqual(await check({ meddle: crossed }), [
      'dial "routine" is swapped',
      'dial "side" is swapped',
    ]);
    const still = (task) => (task.index === 1 ? { kind: "stand" } : task);
    assert.deepEqual(await check({ meddle: still }), ['dial "side" is dead']);
  });

  it("recommends enable to a config that has motors and lacks it", async () => {
    const config = withMotors(defaultConfig());
    assert.match((await check({ config })).join("|"), /^firmware starts with its motors enabled[^|]*$/);
    assert.deepEqual(await check({ config: { ...config, enable: {} } }), []);
  });

  it("asks again after a turn the wrong way, and blames nothing", async () => {
    let spins = 0;
    const meddle = (task) => (task.kind === "spin" && spins++ === 0 ? { kind: "turn", turns: -1 } : task);
    assert.deepEqual([await check({ meddle, answer: false }), spins], [[], 2]);
  });

  it("says by its exit status whether the robot is sound, and gives the tick's times", () => {
    const doctor = (...args) => reckon("doctor", "--sim", "--config", CONFIG_FILE, ...args);
    const sound = doctor();
    assert.equal(sound.status, 0, sound.stdout);
    assert.match(
      sound.stdout,
      /No faults found[^]*tick: mean [\d.]+ ms, worst [\d.]+ ms, over \d+ ticks \(simulated/,
    );
    const miswired = doctor("--miswire", "reversed-wheel");
    assert.equal(miswired.status, 1);
    assert.match(
      miswired.stdout,
      /FAULT +wheel 2 \(right\) is reversed.*\n +Swap its A and B wires[^]*1 fault found/,
    );
  });
});
