import assert from "node:assert/strict";
import fc from "fast-check";
import { Robot } from "reckon-xs";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { forAll, near } from "../../../support/assert.js";
import { withImu } from "../../../support/configs.js";
import { defaultConfig } from "../../../support/files.js";
import { eager } from "../driving/driven.js";
import { CHECKPOINT, command, dial, FIX, HEALTH, HELLO, listenTo, RAW, REPLY, STATE } from "./client.js";

const BUSY = { id: null, error: "the robot has another client", busy: true };

function cordless(more) {
  const rig = eager({ wifi: { name: "rover" }, gyro: withImu(defaultConfig()).gyro, ...more });
  const serial = listenTo(rig.board);
  rig.virtual.advance(3);
  return { ...rig, serial, dial: () => dial(rig.board) };
}

function talk(client, seconds, name = "getTiming") {
  for (let count = 0; count < 10 * seconds; count++) client.send(command(name), 0.1);
}

function gapsIn(...payloads) {
  const sequences = payloads.flat().map((payload) => payload.readUInt16LE(0));
  return Math.max(...sequences) - Math.min(...sequences) + 1 - sequences.length;
}

describe("the link over TCP", () => {
  it("answers each command once and in order, however the packets split and merge them", () => {
    const { dial } = cordless();
    const ids = [1, 2, 3, 4, 5, 6];
    const bytes = Buffer.concat(ids.map((id) => command("getTiming", {}, id)));
    forAll(fc.uniqueArray(fc.nat(bytes.length), { maxLength: 12 }), (cuts) => {
      const { peer, send } = dial();
      const ends = [...cuts.sort((a, b) => a - b), bytes.length];
      const replies = ends.flatMap((end, index) => send(bytes.subarray(ends[index - 1] ?? 0, end), 0.003));
      replies.push(...send(Buffer.alloc(0), 0.07));
      peer.close();
      send(Buffer.alloc(0), 0.003);
      assert.deepEqual(
        replies.map(({ id }) => id),
        ids,
      );
    });
  });

  it("says hello only to the first client after a start", () => {
    const { dial, virtual, config } = cordless();
    const hellosOfNext = () => {
      const client = dial();
      client.ask("zero");
      client.peer.close();
      virtual.advance(0.01);
      return client.take(HELLO).length;
    };
    assert.deepEqual([hellosOfNext(), hellosOfNext()], [1, 0]);
    virtual.restart();
    new Robot({ host: virtual.host, config }).start();
    virtual.advance(0.2);
    assert.equal(hellosOfNext(), 1);
  });

  it("tells a second client why it is refused, until the first has been silent for 2 s", () => {
    const { dial, virtual } = cordless();
    const [first, twin] = [dial(), dial()];
    first.ask("zero");
    assert.deepEqual(twin.takeJson(REPLY), [BUSY]);
    virtual.advance(1.5);
    const second = dial();
    assert.deepEqual(second.send(command("zero"), 0.6), [BUSY]);
    assert.deepEqual([first.peer.isOpen, second.peer.isOpen], [true, false]);
    const third = dial();
    assert.equal(third.ask("zero").result, null);
    assert.deepEqual([first.peer.isOpen, third.peer.isOpen], [false, true]);
  });

  it("closes a connection that begins with anything else, which neither commands nor puts the client out", () => {
    const { dial, virtual, robot } = cordless();
    const client = dial();
    client.ask("zero");
    virtual.advance(2);
    const beginnings = [
      Buffer.from("POST / HTTP/1.1\r\nHost: robot\r\n\r\n"),
      Buffer.from("G"),
      command("zero").fill(0, 31),
      command("zero").subarray(0, 6),
      command("zero").fill(REPLY, 3, 4),
    ];
    for (const beginning of beginnings) {
      const { peer, send } = dial();
      assert.deepEqual(send(Buffer.concat([beginning, command("enable")]), 0.05), []);
      assert.deepEqual([peer.isOpen, robot.isEnabled(), client.peer.isOpen], [false, false, true]);
    }
    const mute = dial();
    virtual.advance(5.1);
    assert.deepEqual([mute.peer.isOpen, client.ask("zero").result], [false, null]);
  });

  it("disables the robot at once when the client that enabled it goes, and a reconnection enables nothing", () => {
    const { dial, virtual, isPowered } = cordless();
    const first = dial();
    first.ask("enable");
    assert.equal(isPowered(), true);
    first.peer.close();
    virtual.advance(0.005);
    assert.equal(isPowered(), false);
    talk(dial(), 1);
    assert.equal(isPowered(), false);
  });

  it("obeys the disable, but not the enable, of a client that sends it and goes", () => {
    for (const [name, more] of [
      ["disable", { enable: undefined }],
      ["enable", {}],
    ]) {
      const { dial, virtual, isPowered } = cordless(more);
      const { peer } = dial();
      peer.send(command(name));
      peer.close();
      virtual.advance(0.02);
      assert.equal(isPowered(), false);
    }
  });

  it("is not kept enabled by another link's client, whose disable is obeyed", () => {
    for (const order of [(links) => links, (links) => links.reverse()]) {
      const { dial, serial, isPowered } = cordless();
      const [driver, other] = order([dial(), serial]);
      driver.send(command("enable"), 0.1);
      assert.equal(isPowered(), true);
      talk(other, 0.45);
      assert.equal(isPowered(), false);
      driver.send(command("enable"), 0.1);
      other.send(command("disable"), 0.02);
      assert.equal(isPowered(), false);
    }
  });

  it("sends the stream in batches, and loses nothing in a stall of 0.8 s", () => {
    const { dial, virtual } = cordless();
    const { peer, ask, take } = dial();
    ask("stream", { stream: "raw" });
    const { onData } = peer;
    let packets = 0;
    peer.onData = (bytes) => (packets++, onData(bytes));
    virtual.advance(3);
    near(packets, 50, 2);
    for (const seconds of [0.3, 0.8]) {
      peer.setBlocked(true);
      virtual.advance(seconds);
      peer.setBlocked(false);
      virtual.advance(0.2);
    }
    const samples = take(RAW);
    assert.deepEqual([samples.length > 470, gapsIn(samples)], [true, 0]);
  });

  it("loses no state of the fastest stream to its batches", () => {
    const { dial, virtual } = cordless();
    const { ask, take } = dial();
    for (let count = 0; count < 5; count++) {
      virtual.advance(0.01);
      ask("stream", { stream: "state", rate: 100 });
      virtual.advance(1);
    }
    assert.equal(gapsIn(take(STATE)), 0);
  });

  it("drops and counts what a client never reads, with no late tick, and still obeys its disable at once", () => {
    const { dial, virtual, robot, isPowered } = cordless();
    const client = dial();
    client.ask("stream", { stream: "state", rate: 100 });
    client.ask("enable");
    client.peer.setBlocked(true);
    talk(client, 20, "read");
    assert.equal(isPowered(), true);
    client.send(command("disable"), 0.005);
    assert.equal(isPowered(), false);
    client.peer.setBlocked(false);
    virtual.advance(1);
    const lostStates = gapsIn(client.take(STATE));
    const lostReplies = 201 - client.take(REPLY).length;
    assert.ok(lostStates > 1900 && lostReplies > 100);
    assert.equal(client.take(HEALTH).at(-1).readUInt32LE(36), lostStates + lostReplies);
    assert.equal(robot.getHealth().faults.overruns, 0);
  });

  it("records on both links at once, each with every checkpoint and fix", () => {
    const { dial, serial, virtual, robot } = cordless();
    const clients = [serial, dial()];
    for (const client of clients) client.ask("stream", { stream: "raw" });
    robot.setPose({ x: 1 });
    robot.addMeasurement({ x: 1, age: 0, positionSd: 1 });
    virtual.advance(0.3);
    robot.setSettings({ fullTurnCw: 355 });
    virtual.advance(1);
    const [bySerial, byTcp] = clients.map((client) => client.takeJson(CHECKPOINT).map(({ state }) => state));
    assert.deepEqual([byTcp.length, bySerial.slice(1)], [3, byTcp]);
    assert.deepEqual(
      clients.map((client) => client.take(FIX).length),
      [1, 1],
    );
  });

  it("is left as it was by 1,000 connections in a row, and by 10 MB of random bytes", () => {
    const [plain, pestered] = [cordless({ enable: undefined }), cordless({ enable: undefined })];
    const { board, dial, robot } = pestered;
    const random = new Random(2);
    const noise = Buffer.alloc(1e7, Buffer.from(Array.from({ length: 9973 }, () => 256 * random.uniform())));
    for (let count = 0; count < 1000; count++) {
      const { peer, send } = dial();
      send([command("getTiming"), noise.subarray(count, 2 * count), Buffer.alloc(0)][count % 3], 0.004);
      if (count % 7 > 0) peer.close();
      assert.ok(board.wifi.connections <= 8);
    }
    board.advance(5.5);
    for (const beginning of [[], [command("getTiming")]]) {
      const { peer, send } = dial();
      send(Buffer.concat([...beginning, noise]), 0.5);
      assert.equal(peer.isOpen, false);
    }
    assert.deepEqual([board.wifi.connections, dial().ask("getTiming").error], [0, undefined]);
    plain.virtual.advance(board.seconds - plain.board.seconds);
    const errorOf = ({ robot, virtual }) => robot.getPose().y - virtual.truth.y;
    near(errorOf(pestered), errorOf(plain), 0.01);
    const { exceptions, overruns } = robot.getHealth().faults;
    assert.deepEqual([exceptions, overruns], [0, 0]);
  });
});
