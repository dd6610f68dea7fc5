import assert from "node:assert/strict";
import { Robot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { near } from "../../../support/assert.js";
import { defaultConfig } from "../../../support/files.js";
import { connect, frame, REPLY, STATE } from "./client.js";
import { slowBoard } from "./estimate.js";
import { LARGEST_SETTINGS, largestConfig } from "./largest.js";

const withSerial = (serial) => ({ ...defaultConfig(), serial });
const command = (id, name, args) => frame(JSON.stringify({ id, command: name, ...args }));

describe("the robot's cable", () => {
  it("answers on the USB port, and on the pins of a config that names port 1 or 2", () => {
    for (const serial of [
      { port: 0 },
      { port: 1, transmit: 4, receive: 13 },
      { port: 2, transmit: 4, receive: 13 },
    ]) {
      const { ask, board } = connect({ config: withSerial(serial) });
      assert.deepEqual([ask("zero"), board.isPinUsed(4)], [{ id: 7, result: null }, serial.port > 0]);
    }
  });

  it("says why a debug build has no link on the USB port, and runs on", () => {
    const config = withSerial({ port: 0 });
    const virtual = new VirtualRobot({ config });
    virtual.board.serial.debugBuild = true;
    const robot = new Robot({ host: virtual.host, config }).start();
    virtual.advance(3);
    assert.match(virtual.board.messages.join(), /port 0 carries the debugger in a debug build/);
    assert.equal(robot.getHealth().status, "ok");
  });

  it("answers the largest commands within 0.3 s, one after another", () => {
    const { ask } = connect({ config: largestConfig() });
    assert.ok(command(7, "setSettings", { settings: LARGEST_SETTINGS }).length > 740);
    for (let count = 0; count < 3; count++) {
      assert.equal(ask("setSettings", { settings: LARGEST_SETTINGS }).result, null);
      assert.deepEqual(ask("getSettings").result, LARGEST_SETTINGS);
      assert.equal(ask("save").result, null);
      assert.equal(ask("info").result.dials.length, 8);
    }
  });

  it("loses no byte of a command that is sent whole, and no tick, on a slow board", () => {
    const { board, robot, send } = connect({ config: largestConfig(), callbackTime: slowBoard() });
    for (let id = 0; id < 10; id++) {
      board.advance(0.001);
      assert.deepEqual(send(command(id, "setSettings", { settings: LARGEST_SETTINGS }), 4), [
        { id, result: null },
      ]);
    }
    assert.deepEqual([board.serial.lost, robot.getHealth().faults.overruns], [0, 0]);
  });

  it("counts overruns on a board whose callbacks are too long", () => {
    const { robot, send } = connect({ config: largestConfig(), callbackTime: slowBoard({ slice: 1e6 }) });
    send(command(1, "read"), 4);
    assert.ok(robot.getHealth().faults.overruns > 0);
  });

  it("answers commands that come together in their order, and one whose pieces come far apart", () => {
    const { send } = connect();
    const ids = [1, 2, 3, 4, 5, 6, 7, 8];
    const replies = send(Buffer.concat(ids.map((id) => command(id, "info"))), 2);
    assert.deepEqual(
      replies.map((reply) => reply.id),
      ids,
    );
    const pieces = [...command(9, "zero")].flatMap((byte) => send(Buffer.of(byte), 0.2));
    assert.deepEqual(pieces, [{ id: 9, result: null }]);
  });

  it("ignores its own output, and falls silent when the robot is closed in mid-command", () => {
    const { board, robot, send, take } = connect({ callbackTime: (periodMs) => (periodMs ? 0 : 0.001) });
    const echo = command(1, "zero").fill(REPLY, 3, 4);
    assert.deepEqual(send(echo), []);
    board.serial.send(command(2, "save"));
    board.advance(0.01);
    robot.close();
    board.advance(1);
    assert.deepEqual([take(REPLY), board.flash.writes], [[], 0]);
  });

  it("keeps what the robot's code saves in the middle of a save command", () => {
    for (let delay = 0; delay < 0.05; delay += 0.002) {
      const { board, robot } = connect({ callbackTime: (periodMs) => (periodMs ? 0 : 0.0005) });
      board.serial.send(command(1, "save"));
      board.advance(delay);
      robot.setSettings({ fullTurnCw: 355 });
      robot.save();
      board.advance(0.3);
      assert.equal(connect({ flash: board.flash }).robot.getSettings().fullTurnCw, 355);
    }
  });

  it("follows all eight dials", () => {
    const { virtual, ask, take } = connect({ config: largestConfig() });
    const positions = [1, 2, 3, 4, 4, 3, 2, 4];
    positions.forEach((position, index) => virtual.setDial(index, position));
    virtual.advance(0.04);
    ask("stream", { stream: "state" });
    const state = take(STATE).at(-1);
    assert.deepEqual(
      positions.map((_, index) => state.readUInt16LE(28 + 2 * index)),
      positions,
    );
  });

  it("times its own tick", () => {
    const { board, robot, ask } = connect();
    const before = ask("getTiming").result.ticks;
    const times = [0.002, 0.006, 0.001];
    robot.onTick(() => board.stall(times.pop() ?? 0));
    board.advance(1);
    const { ticks, meanMs, worstMs } = ask("getTiming").result;
    near(ticks - before, 130, 2);
    near(meanMs, 9 / ticks, 0.001);
    assert.equal(worstMs, 6);
  });
});
