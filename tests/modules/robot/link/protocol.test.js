import assert from "node:assert/strict";
import fc from "fast-check";
import { forAll, near, nearAll } from "../../../support/assert.js";
import { withImu } from "../../../support/configs.js";
import { defaultConfig } from "../../../support/files.js";
import { CHECKPOINT, connect, FIX, frame, HEALTH, HELLO, RAW, STATE } from "./client.js";

describe("the serial protocol", () => {
  it("says hello, and describes the robot with its names intact", () => {
    const config = defaultConfig();
    config.dials[1].name = "côté";
    const { take, ask } = connect({ config });
    const { id, result } = ask("info");
    assert.deepEqual([take(HELLO).length, id, result.dials[1]], [1, 7, { name: "côté", count: 2 }]);
    assert.deepEqual(result.devices, [{ name: "ADXRS450[0]", subsystem: "Reckon" }]);
  });

  it("runs each command", () => {
    const { robot, board, ask } = connect();
    assert.deepEqual(ask("setPose", { x: 1, y: 2, heading: 90 }), { id: 7, result: null });
    assert.deepEqual(ask("read").result.pose, { x: 1, y: 2, heading: 90 });
    ask("zero");
    assert.deepEqual(robot.getPose(), { x: 1, y: 2, heading: 0 });
    ask("setSettings", { settings: { fullTurnCw: 358.5 } });
    assert.equal(ask("getSettings").result.fullTurnCw, 358.5);
    ask("save");
    assert.deepEqual([board.flash.writes, ask("info").result.stored], [1, true]);
    ask("forget");
    assert.equal(robot.getSettings().fullTurnCw, 360);
    ask("calibrate");
    assert.equal(robot.getHealth().status, "calibrating");
  });

  it("sets part of a pose, weighs in a fix, and says how sure it is", () => {
    const { robot, move, ask, take } = connect();
    move({ forward: 1, turn: 20 }, 5);
    const { y, heading } = robot.getPose();
    ask("setPose", { x: 7 });
    nearAll(robot.getPose(), { x: 7, y, heading }, 0.01);
    const before = ask("getUncertainty").result;
    assert.equal(ask("addMeasurement", { y: y + 0.02, age: 0.1, positionSd: 0.001 }).result, true);
    near(robot.getPose().y, y + 0.02, 0.003);
    assert.equal(ask("addMeasurement", { y: y + 9, age: 0.1, positionSd: 0.001 }).result, false);
    assert.ok(ask("read").result.uncertainty.position < before.position);

    ask("stream", { stream: "state" });
    const health = take(HEALTH).at(-1);
    assert.deepEqual([health.readUInt32LE(56), ...health.subarray(76)], [1, 0, 0]);
    nearAll(
      robot.getUncertainty(),
      { heading: health.readFloatLE(60), position: health.readFloatLE(64) },
      0.002,
    );
  });

  it("refuses a bad request with its reason", () => {
    const { ask, send } = connect();
    assert.match(ask("constructor").error, /command must be one of "info"/);
    assert.match(ask("setPose").error, /pose needs x, y or heading/);
    assert.match(ask("setPose", { y: null }).error, /y must be a finite number/);
    assert.match(ask("addMeasurement", { x: 1, age: 0 }).error, /positionSd must be/);
    assert.deepEqual(ask("zero", { now: { 'a"b': 1 } }), {
      id: 7,
      error: 'the request has an unknown key "now"',
    });
    assert.match(ask("zero", { x: 1 }).error, /zero has an unknown key "x"/);
    assert.match(
      ask("stream", { stream: "state", rate: 101 }).error,
      /rate must be a number from 0.1 to 100/,
    );
    assert.match(send(frame("{}", 2))[0].error, /speaks protocol 1, not 2/);
    assert.match(send(frame("[".repeat(700)))[0].error, /nested 8 deep at most/);
    assert.equal(send(frame("{oops"))[0].id, null);
  });

  it("streams the state at the chosen rate, with health", () => {
    for (const rate of [1, 30, 100]) {
      const { virtual, ask, take } = connect();
      ask("setPose", { x: 1.5, y: -2, heading: 400 });
      virtual.setDial(0, 3);
      ask("stream", { stream: "state", rate });
      take(STATE);
      virtual.advance(10);
      const states = take(STATE);
      near(states.length, 10 * rate, 1);
      const last = states.at(-1);
      assert.deepEqual(
        [6, 10, 14].map((offset) => last.readFloatLE(offset)),
        [400, 1.5, -2],
      );
      assert.deepEqual(
        [26, 28, 30].map((offset) => last.readUInt16LE(offset)),
        [2, 3, 1],
      );
      assert.deepEqual([...take(HEALTH).at(-1).subarray(0, 60)], [1, 0, 1, 2, ...Array(56).fill(0)]);
    }
  });

  it("streams every raw sample of an IMU, after a checkpoint, even while it answers commands", () => {
    const { ask, take } = connect({ config: withImu(defaultConfig()) });
    ask("stream", { stream: "raw" });
    for (let count = 0; count < 10; count++) ask("read");
    const [checkpoint, samples] = [JSON.parse(take(CHECKPOINT)[0]), take(RAW)];
    near(samples.length, 330, 2);
    samples.forEach((sample, index) => assert.equal(sample.readUInt16LE(0), checkpoint.sequence + 1 + index));
    near(samples[0].readFloatLE(36), 1, 0.02);
    ask("stream", { stream: "off" });
    take(RAW);
    ask("read");
    assert.equal(take(RAW).length, 0);
  });

  it("drops and counts what a blocked port cannot take, while the tick runs on", () => {
    const { virtual, board, robot, ask, take, turn } = connect();
    ask("stream", { stream: "state", rate: 100 });
    board.serial.blocked = true;
    turn(90);
    near(robot.getHeading(), 90, 0.1);
    board.serial.blocked = false;
    virtual.advance(1);
    const states = take(STATE);
    const missing = states.at(-1).readUInt16LE(0) - states.length;
    assert.ok(missing > 280);
    assert.equal(take(HEALTH).at(-1).readUInt32LE(36), missing);
  });

  it("finds a command after any noise or broken frame, with no exception and no late tick", () => {
    const { robot, send } = connect();
    const command = frame('{"id":1,"command":"zero"}');
    const piece = fc.oneof(
      fc.uint8Array({ maxLength: 60 }),
      fc.constant(Uint8Array.of(0xa5, 0x5a, 1, 1, 0xff, 2)),
      fc.nat(command.length - 1).map((length) => command.subarray(0, length)),
      fc.jsonValue({ maxDepth: 2 }).map((value) => frame(JSON.stringify(value).slice(0, 60))),
      fc.uint8Array({ maxLength: 40 }).map((payload) => frame(payload)),
    );
    forAll(fc.array(piece, { maxLength: 5 }), (pieces) => {
      const replies = send(Buffer.concat([...pieces, frame('{"id":42,"command":"zero"}')]), 0.6);
      assert.deepEqual(replies.at(-1), { id: 42, result: null });
    });
    const { exceptions, overruns } = robot.getHealth().faults;
    assert.deepEqual([exceptions, overruns], [0, 0]);
  });
});

describe("a stream beside a robot that drives", () => {
  it("gives a fresh position in every state", () => {
    const { virtual, ask, take } = connect();
    virtual.drive({ forward: 1 });
    virtual.advance(1);
    ask("stream", { stream: "state", rate: 100 });
    const ys = take(STATE).map((state) => state.readFloatLE(14));
    assert.ok(ys.length > 25);
    ys.slice(1).forEach((y, index) => near(y - ys[index], 0.01, 0.002));
  });

  it("carries every fix in its place, even two in one tick", () => {
    const { virtual, robot, ask, take } = connect({ config: withImu(defaultConfig()) });
    ask("stream", { stream: "raw" });
    let count = 0;
    const fix = () => robot.addMeasurement({ x: 0, age: 0, positionSd: ++count });
    const camera = virtual.host.clock.repeat(() => (fix(), fix()), 60);
    virtual.advance(6);
    camera.cancel();
    virtual.advance(0.1);
    const fixes = take(FIX);
    assert.deepEqual(
      fixes.map((payload) => payload.readFloatLE(26)),
      Array.from({ length: 200 }, (_, index) => index + 1),
    );
    const sequences = [...fixes, ...take(RAW)]
      .map((payload) => payload.readUInt16LE(0))
      .sort((a, b) => a - b);
    sequences.forEach((sequence, index) => assert.equal(sequence, sequences[0] + index));
  });

  it("skips no tick for a checkpoint, however slow the board", () => {
    const { board, robot, ask } = connect({ callbackTime: (periodMs) => (periodMs ? 0 : 0.004) });
    const [steps, start] = [[], board.seconds];
    robot.onTick((seconds) => steps.push(seconds));
    for (let count = 0; count < 10; count++) {
      ask("stream", { stream: "raw" });
      board.advance(0.003);
    }
    near(steps.length, 100 * (board.seconds - start), 1);
  });

  it("loses no sample to a pose that is set in every tick, and ends with the last pose", () => {
    const { virtual, robot, ask, take, takeJson } = connect();
    ask("stream", { stream: "raw" });
    take(RAW);
    let x = 0;
    const stop = robot.onTick(() => robot.setPose({ x: ++x }));
    virtual.advance(3);
    stop();
    virtual.advance(1);
    near(take(RAW).length, 400, 2);
    assert.equal(takeJson(CHECKPOINT).at(-1).state.x, x);
  });
});
