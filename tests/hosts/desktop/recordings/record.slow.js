import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { shortestTurn } from "reckon-xs";
import { RecorderFile } from "#dist/hosts/desktop/recordings/recorder-file.js";
import { Recorder } from "#dist/hosts/desktop/recordings/recorder.js";
import { RobotClient } from "#dist/hosts/desktop/serial/robot-client.js";
import { Driver } from "#dist/hosts/desktop/virtual/driver.js";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { frame } from "../../../modules/robot/link/client.js";
import { near, nearAll } from "../../../support/assert.js";
import { camera, metresOff } from "../../../support/camera.js";
import { assertRefused, reckon, replay, rowsOf } from "../../../support/cli.js";
import { withAnalogGyro, withImu } from "../../../support/configs.js";
import { CONFIG_FILE, defaultConfig, scratch } from "../../../support/files.js";
import { rig } from "../../../support/rig.js";

/** Format 1, as `reckon record` writes it. Every later release must replay this. */
const FORMAT_1 = `time_s,device_angle_deg,gyro_z_dps,temperature_c,wheel_1_counts,gyro_flag,device_state
0,90,,,,,"${JSON.stringify({
  version: 1,
  x: 1,
  y: 2,
  angle: 90,
  sensors: {
    fullTurnCcw: 360,
    fullTurnCw: 300,
    maxBias: 8,
    bias: {
      bias: [0, 0, 1],
      slope: [0, 0, 0],
      covariance: [0.0001, 0, 0.0009],
      trust: "confirmed",
      noise: 0.1,
    },
    wheels: [
      { diameter: 0.1, countsPerTurn: 100, gearing: 1, direction: 0, offset: 0, reversed: false, count: 50 },
    ],
  },
}).replaceAll('"', '""')}"
0.1,90,1,25,150,,
0.2,102,-99,25,150,clipped,
0.2,0,,,,,"{""version"":1,""x"":0,""y"":0,""angle"":0}"
`;

/** Records a robot in virtual time. `stop` gives the file's path. */
function startRecording(board, name) {
  const path = scratch(name);
  const file = new RecorderFile(path, true);
  const recorder = new Recorder(file);
  const wire = { name: "wire", write: (bytes) => board.serial.send(bytes), close() {} };
  const client = new RobotClient(wire);
  board.serial.onData = wire.onData;
  client.on("checkpoint", (checkpoint) => recorder.addCheckpoint(checkpoint));
  client.on("raw", (sample) => recorder.addSample(sample));
  client.on("fix", (fix) => recorder.addFix(fix));
  client.on("log", (line) => recorder.addLine(line));
  client.on("tunable", (tunable) => recorder.addTunable(tunable));
  const started = client.request("stream", { stream: "raw" });
  return async () => {
    await started;
    await client.close();
    file.close();
    assert.equal(recorder.lost, 0);
    return path;
  };
}

describe("recording a robot", () => {
  it("replays format 1", () => {
    const rows = replay(scratch("format-1.csv", FORMAT_1));
    nearAll(rows[2], { angle_deg: 12, heading_deg: 102, x_m: 1 + 0.1 * Math.PI, y_m: 2 }, 1e-4);
    nearAll(rows[3], { heading_deg: 0, x_m: 0 });
  });

  const imus = ["mpu6050", "lsm6dso", "icm42688"].map((type) => withImu(defaultConfig(), { type }));
  for (const config of [defaultConfig(), withAnalogGyro(defaultConfig()), ...imus]) {
    it(`replays to the heading that the ${config.gyro.type} robot had, from mid-match and through changes and faults`, async () => {
      const { virtual, board, robot } = rig({ config, rest: 0 });
      new Driver(virtual, 3);
      virtual.advance(20);
      const stop = startRecording(board, "match.csv");
      const events = [
        () => robot.setPose({ x: 1, y: 1, heading: 45 }),
        () => robot.setSettings({ fullTurnCw: 355 }),
        () => (virtual.gyro.unplugged = true),
        () => (virtual.gyro.unplugged = false),
        () => board.stall(0.3),
        () => board.glitchCount(25, 1e7),
        () => robot.gyro.calibrate(),
      ];
      for (const event of events) {
        virtual.advance(6);
        event();
      }
      virtual.advance(20);
      const path = await stop();

      const [recorded, replayed] = [rowsOf(readFileSync(path, "utf8")), replay(path)];
      assert.deepEqual([replayed.length, replayed[0].angle_deg], [recorded.length, 0]);
      recorded.forEach((row, index) =>
        near(shortestTurn(row.device_angle_deg, replayed[index].heading_deg), 0, 0.01),
      );
      nearAll(
        { x: replayed.at(-1).x_m, y: replayed.at(-1).y_m },
        { x: robot.getPose().x, y: robot.getPose().y },
        0.03,
      );
    });
  }

  it("replays fixes and parts of a pose, from code and from commands, in their exact places", async () => {
    const { virtual, board, robot } = rig({ config: withImu(defaultConfig()) });
    const stop = startRecording(board, "fixes.csv");
    const command = (request) => board.serial.send(frame(JSON.stringify(request)));
    const fix = (error) => ({
      x: robot.getPose().x + error,
      heading: robot.getHeading() + 10 * error,
      age: 0.05,
      positionSd: 0.05,
      headingSd: 1,
    });
    const events = [
      () => robot.addMeasurement(fix(0.1)),
      () => command({ command: "setPose", heading: 170 }),
      () => command({ command: "addMeasurement", ...fix(-0.05) }),
      () => robot.addMeasurement(fix(30)),
      () => (robot.setPose({ x: 2 }), robot.setPose({ y: -1 }), robot.addMeasurement(fix(0.02))),
      () => command({ command: "zero" }),
    ];
    virtual.advance(1);
    virtual.drive({ forward: 1, turn: 30 });
    for (const event of [...events, ...events, ...events]) {
      virtual.advance(0.503);
      event();
    }
    virtual.drive();
    virtual.advance(3);
    const path = await stop();

    const [recorded, replayed] = [rowsOf(readFileSync(path, "utf8")), replay(path)];
    assert.equal(recorded.filter((row) => row.device_fix).length, 12);
    recorded.forEach(
      (row, index) =>
        row.device_fix || near(shortestTurn(row.device_angle_deg, replayed[index].heading_deg), 0, 0.01),
    );
    const { x, y } = robot.getPose();
    nearAll(replayed.at(-1), { x_m: x, y_m: y, position_sd_m: robot.getUncertainty().position }, 0.001);
  });

  it("replays a skid-steer robot with a flawed camera, through a shove, to the robot's own pose", async () => {
    const parts = rig({ config: withImu(defaultConfig()), wheels: [{ offset: -0.24 }, { offset: 0.24 }] });
    const { robot, board } = parts;
    const random = new Random(2);
    const deliver = (fix, frame) => {
      const x = fix.x + 0.03 * random.normal() + (frame % 4 ? 0 : 1);
      robot.addMeasurement({ ...fix, x, positionSd: 0.05, headingSd: 2 });
    };
    const film = camera(parts, deliver, { hertz: 33 });
    film(3, { forward: 1, turn: 80 });
    const stop = startRecording(board, "camera.csv");
    film(3, { forward: 1, turn: -40 });
    film(0.6, { right: 1 });
    film(3, { forward: 0.5, turn: 30 });
    parts.move({}, 0, 3);

    const { x, y, heading } = robot.getPose();
    const position_sd_m = robot.getUncertainty().position;
    nearAll(replay(await stop()).at(-1), { x_m: x, y_m: y, heading_deg: heading, position_sd_m }, 0.002);
    near(metresOff(parts), 0, 0.1);
  });

  it("loses no time, and no new pose, while a slow board takes its state", async () => {
    for (let delay = 0.03; delay < 0.13; delay += 0.007) {
      const { virtual, board, robot, error } = rig({ callbackTime: (periodMs) => (periodMs ? 0 : 0.004) });
      virtual.drive({ turn: 60 });
      virtual.advance(1);
      const stop = startRecording(board, "slow.csv");
      virtual.advance(delay);
      robot.setPose({ x: 5 });
      virtual.advance(1);
      virtual.drive();
      virtual.advance(1);
      const rows = rowsOf(readFileSync(await stop(), "utf8"));
      near(robot.getPose().x, 5, 0.01);
      near(error(), 0, 0.3);
      near(robot.tick.time, board.seconds, 0.03);
      near(JSON.parse(rows.findLast((row) => row.device_state).device_state).x, 5, 0.01);
    }
  });

  it("gives each published number a column, and keeps names and log lines as text", async () => {
    const { virtual, board, robot } = rig();
    const stop = startRecording(board, "user.csv");
    const texts = ["=1+1", '@a,"b";c\td', "-2\r\n+3", "time_s", "côté"];
    for (const [index, text] of texts.entries()) {
      virtual.advance(0.5);
      robot.publish(text, index === 4 ? NaN : index + 0.5);
      robot.log(text);
    }
    virtual.advance(0.5);
    const path = await stop();

    const rows = rowsOf(readFileSync(path, "utf8"));
    const cells = ["=1+1", '@a,"b";c d', "-2  +3", "time_s", "côté"];
    const published = (row) => cells.map((cell) => row[`user:${cell}`]);
    assert.deepEqual(
      [published(rows[0]), published(rows.at(-1))],
      [Array(5).fill(""), [0.5, 1.5, 2.5, 3.5, ""]],
    );
    assert.deepEqual(
      rows.map((row) => row.log).filter(Boolean),
      cells.map((cell) => `info: ${cell}`),
    );
    assert.equal(replay(path).length, rows.length);
  });

  it("notes when the robot was enabled, and each change of a tunable, once", async () => {
    const { virtual, board, robot } = rig({ config: { ...defaultConfig(), enable: {} } });
    const command = (request) => board.serial.send(frame(JSON.stringify(request)));
    robot.tunable('a "gain"', 2);
    const stop = startRecording(board, "tuned.csv");
    const events = [
      () => robot.enable(),
      () => command({ command: "setTunable", name: 'a "gain"', value: 0.1 }),
      () => command({ command: "stream", stream: "raw" }),
      () => robot.disable(),
    ];
    for (const event of [...events, () => {}]) {
      virtual.advance(1);
      event();
    }
    const path = await stop();

    const rows = rowsOf(readFileSync(path, "utf8"));
    const enabled = rows.filter((row) => row.enabled === 1);
    nearAll([enabled[0].time_s, enabled.at(-1).time_s, rows.at(-1).enabled], [1, 4, 0], 0.05);
    const changes = rows.filter((row) => row.tunables);
    assert.deepEqual(
      changes.map((row) => [Math.round(row.time_s), JSON.parse(row.tunables)]),
      [
        [0, { 'a "gain"': 2 }],
        [2, { 'a "gain"': 0.1 }],
      ],
    );
    assert.equal(replay(path).length, rows.length);
  });

  it("writes the virtual robot's truth, so that its recording can be scored", () => {
    const path = scratch("truth.csv");
    const run = reckon("record", path, "--sim", "--config", CONFIG_FILE, "--speed", "100", "--seconds", "20");
    assert.equal(run.status, 0, run.stderr);
    const rows = rowsOf(readFileSync(path, "utf8"));
    assert.ok(rows.some((row) => Math.abs(row.true_angle_deg) > 30));
    for (const row of rows)
      near(row.true_angle_deg === "" ? NaN : row.true_angle_deg, row.device_angle_deg, 2);
    assert.match(reckon("score", path).stdout, /heading/i);
  });

  it("records the virtual robot for a set time, and overwrites only when asked", () => {
    const path = scratch("mine.csv", "mine");
    const record = (...args) =>
      reckon("record", path, "--sim", "--config", CONFIG_FILE, "--speed", "20", "--seconds", "2", ...args);
    assertRefused(record(), /exists already; pass --force/);
    assertRefused(
      reckon("record", path, "--force", "--port", scratch("no-port")),
      /cannot open .*no-port: No such file/,
    );
    assert.equal(readFileSync(path, "utf8"), "mine");
    assert.equal(record("--force").status, 0);
    near(replay(path).at(-1).time_s, 2, 0.02);
  });
});
