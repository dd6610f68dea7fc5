import assert from "node:assert/strict";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { near } from "../../../support/assert.js";
import { eager } from "../driving/driven.js";
import { command, connect, frame, HEALTH, listenTo, RAW, REPLY, TUNABLE } from "./client.js";

function remote(more) {
  const rig = eager(more);
  const client = listenTo(rig.board);
  rig.virtual.advance(3);
  const talk = (seconds, bytes = command("getTiming")) => {
    for (let time = 0; time < seconds; time += 0.1) client.send(bytes, 0.1);
  };
  return { ...rig, ...client, talk };
}

describe("enabling over the link", () => {
  it("stops a robot whose config has no enable, until it is enabled again", () => {
    const { virtual, isPowered, ask } = remote({ enable: undefined });
    assert.deepEqual([isPowered(), ask("read").result.enabled], [true, true]);
    assert.equal(ask("disable").result, null);
    virtual.advance(2);
    assert.deepEqual([isPowered(), ask("read").result.enabled], [false, false]);
    ask("enable");
    assert.equal(isPowered(), true);
  });

  it("lasts while the client talks, and ends for good 0.5 s after its last command", () => {
    const { virtual, robot, isPowered, send, talk } = remote();
    send(command("enable"), 0.1);
    talk(2);
    for (let beat = 0; beat < 5; beat++) send(command("getTiming"), 0.48);
    assert.equal(isPowered(), true);
    virtual.advance(0.06);
    assert.equal(isPowered(), false);
    talk(1);
    assert.equal(isPowered(), false);
    assert.match(robot.getHealth().log.at(-1).text, /client that enabled the robot said nothing for 0.5 s/);
  });

  it("is not kept up by noise, or by frames that are no command", () => {
    const junk = [Buffer.alloc(50, 0x5a), frame("{oops"), command("dance"), command("zero", { x: 1 })];
    for (const bytes of [...junk, command("zero").fill(0, 30), frame('{"command":"zero"}', 2)]) {
      const { isPowered, send, talk } = remote();
      send(command("enable"), 0.1);
      assert.equal(isPowered(), true);
      talk(0.5, bytes);
      assert.equal(isPowered(), false);
    }
  });

  it("asks nothing of a client once the robot's code has enabled it afresh", () => {
    const { virtual, robot, isPowered, ask } = remote();
    ask("enable");
    robot.disable();
    robot.enable();
    virtual.advance(2);
    assert.equal(isPowered(), true);
  });

  it("hears a client that cannot be answered, and obeys its disable at once", () => {
    const { board, isPowered, send, talk } = remote();
    send(command("enable"), 0.1);
    board.serial.blocked = true;
    talk(10, command("read"));
    assert.equal(isPowered(), true);
    send(command("disable"), 0.01);
    assert.equal(isPowered(), false);
  });

  it("obeys a disable at once after a line full of commands or of noise", () => {
    const random = new Random(1);
    const noise = Buffer.from(Array.from({ length: 23_040 }, () => 256 * random.uniform()));
    for (const [flood, seconds] of [
      [command("read"), 0.02],
      [command("save"), 0.02],
      [noise, 0.07],
      [command("read").subarray(0, 6), 0.6],
    ]) {
      const { isPowered, send } = remote({ enable: undefined });
      send(Buffer.alloc(noise.length, flood), 2);
      assert.equal(isPowered(), true);
      send(command("disable"), seconds);
      assert.equal(isPowered(), false);
    }
  });

  it("never lets an enable that was overtaken, or that has grown old, take effect", () => {
    const reads = Array(5).fill(command("read"));
    const { board, robot, send, talk, takeJson } = remote();
    let enables = 0;
    robot.internals.enabling.onChange((isEnabled) => (enables += isEnabled));
    const replies = send(Buffer.concat([...reads, command("enable"), command("disable")]), 1);
    assert.match(replies[5].error, /has been disabled since this was sent/);
    assert.equal(replies[6].result, null);

    board.serial.blocked = true;
    send(Buffer.concat([...reads, command("enable", {}, 8)]), 0.1);
    talk(1);
    board.serial.blocked = false;
    board.advance(1);
    assert.match(takeJson(REPLY).find(({ id }) => id === 8).error, /waited for more than 0.5 s/);
    assert.equal(enables, 0);

    send(Buffer.concat([...reads, command("disable"), command("enable")]), 0.4);
    assert.equal(robot.isEnabled(), true);
  });

  it("stops the motors while a save keeps the processor from hearing anything", () => {
    for (const enable of [{}, undefined]) {
      const { board, isPowered, send, talk } = remote({ enable });
      const { write } = board.flash;
      const powered = [];
      board.flash.write = (...args) => (powered.push(isPowered()), write.apply(board.flash, args));
      send(command("enable"), 0.1);
      talk(0.1, command("save"));
      talk(0.2);
      assert.deepEqual([powered, isPowered()], [[false], true]);
    }
  });

  it("shows in health and in each raw sample", () => {
    const { robot, virtual, ask, take } = remote();
    const flagsOf = (stream, type, offset) => {
      ask("stream", { stream });
      const disabled = take(type).at(-1)[offset];
      robot.enable();
      virtual.advance(0.3);
      robot.disable();
      return disabled ^ take(type).at(-1)[offset];
    };
    assert.deepEqual([flagsOf("state", HEALTH, 2) & ~1, flagsOf("raw", RAW, 10)], [2, 0x40]);
    const { motors, startsDisabled } = ask("info").result;
    assert.deepEqual([motors, startsDisabled], [["left", "right"], true]);
  });
});

describe("the joystick over the link", () => {
  it("holds a command for 0.25 s, and refuses a bad one by name", () => {
    const { robot, virtual, ask, send } = remote({ enable: undefined });
    send(command("setJoystick", { forward: 0.5, buttons: 5 }), 0.2);
    assert.deepEqual(robot.getJoystick(), { forward: 0.5, right: 0, turn: 0, buttons: 5 });
    virtual.advance(0.07);
    assert.equal(robot.getJoystick().forward, 0);
    assert.match(ask("setJoystick", { turn: 2 }).error, /turn must be a number from -1 to 1/);
    assert.match(ask("setJoystick", { turn: null }).error, /turn must be/);
  });

  it("does not steer by a command that was held up", () => {
    const { board, robot, send } = remote({ enable: undefined });
    robot.onTick(() => assert.equal(robot.getJoystick().forward, 0));
    board.serial.blocked = true;
    send(Buffer.concat([...Array(4).fill(command("read")), command("setJoystick", { forward: 1 })]), 1);
    board.serial.blocked = false;
    assert.match(send(Buffer.alloc(0), 1).at(-1).error, /waited for more than 0.25 s/);
    assert.equal(robot.getHealth().faults.exceptions, 0);
  });
});

describe("tunables over the link", () => {
  it("are listed and set, and a wrong name or value is refused by name", () => {
    const { robot, ask } = connect();
    const gain = robot.tunable("côté gain", 0.01);
    assert.equal(ask("setTunable", { name: "côté gain", value: 0.035 }).result, null);
    assert.match(
      ask("setTunable", { name: "côté gain", value: "high" }).error,
      /"côté gain" must be a finite/,
    );
    for (const name of ["other", "__proto__", "constructor"])
      assert.match(ask("setTunable", { name, value: 1 }).error, new RegExp(`no tunable "${name}"`));
    assert.deepEqual(ask("info").result.tunables, [{ name: "côté gain", initial: 0.01, value: 0.035 }]);
    assert.equal(gain.get(), 0.035);
  });

  it("go in either stream at its start and at each change, and take no sequence number", () => {
    for (const stream of ["state", "raw"]) {
      const { robot, ask, send, take, takeJson } = connect();
      robot.tunable("p", 1);
      ask("stream", { stream });
      robot.tunable("d", 2);
      const sentAt = robot.tick.time;
      send(Buffer.concat([3, 4, 5].map((value) => command("setTunable", { name: "p", value }))));
      const messages = takeJson(TUNABLE);
      const valuesOf = (name) => messages.filter((each) => each.name === name).map((each) => each.value);
      assert.deepEqual([valuesOf("p"), valuesOf("d")], [[1, 3, 4, 5], [2]]);
      near(messages.at(-1).microseconds / 1e6, sentAt, 0.05);
      take(RAW).forEach((sample, index) => assert.equal(sample.readUInt16LE(0), index + 2));
    }
  });

  it("are stored by save, used while the code's initial value stays, and dropped by forget", () => {
    const first = connect();
    for (const name of ["__proto__", "edited", "late"]) {
      first.robot.tunable(name, 1);
      first.ask("setTunable", { name, value: 7 });
    }
    first.ask("save");
    const { flash } = first.board;

    const second = connect({ flash });
    assert.deepEqual(
      [second.robot.tunable("__proto__", 1).get(), second.robot.tunable("edited", 2).get()],
      [7, 2],
    );
    second.ask("save");

    const third = connect({ flash });
    const late = third.robot.tunable("late", 1);
    assert.equal(late.get(), 7);
    third.ask("forget");
    assert.deepEqual([late.get(), connect({ flash }).robot.tunable("late", 1).get()], [1, 1]);
  });

  it("get an error, not silence, when their names make info too long for a frame", () => {
    const { robot, send } = connect();
    for (let index = 0; index < 16; index++) {
      robot.tunable(`${index}`.padEnd(24, "é"), 1);
      robot.publish(`${index}`.padEnd(24, "é"), 1);
    }
    assert.match(send(command("info"), 1)[0].error, /too long for a frame/);
  });
});
