// Scenarios in which a client gives the link its hardest work.
import assert from "node:assert/strict";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { CHECKPOINT, command, dial, frame, REPLY } from "../modules/robot/link/client.js";
import { LARGEST_SETTINGS } from "../modules/robot/link/largest.js";
import { COMMAND, REFUSAL, withNoise } from "./budgets.js";
import { tunableName } from "./target/programs.js";

const BYTES_PER_SECOND = 11_520;
const FLOOD_SECONDS = 3;

/** Each is sent three times while the robot drives: the third save is the first to find both flash slots full. */
export function commands({ virtual, client, measure }) {
  const repeat = (name, send) =>
    measure({ name, times: 3, budget: COMMAND }, () => {
      for (let count = 0; count < 3; count++) {
        send();
        virtual.advance(0.3);
      }
    });
  const ask = (name, args) => {
    const reply = client.ask(name, args) ?? client.send(Buffer.alloc(0), 0.3)[0];
    assert.ok(reply && "result" in reply, `${name} gave ${JSON.stringify(reply)} within 0.6 s`);
  };
  const tiny = { base: Math.PI * 1e-300 };
  const requests = {
    info: {},
    read: {},
    zero: {},
    setPose: { x: 1.23456789, y: -2.3456789, heading: 34.56789 },
    addMeasurement: {
      x: 1.23456789,
      y: -2.3456789,
      heading: 34.56789,
      age: 0.9,
      positionSd: 9,
      headingSd: 90,
    },
    getTiming: {},
    setSettings: { settings: LARGEST_SETTINGS },
    getSettings: {},
    enable: {},
    setJoystick: { forward: 0.123456789, right: -0.23456789, turn: 0.3456789, buttons: 5 },
    setTunable: { name: tunableName(15), value: 0.0123456789 },
    disable: {},
    save: {},
    forget: {},
  };
  virtual.advance(4);
  for (const [name, args] of Object.entries(requests)) repeat(name, () => ask(name, args));
  repeat("stream raw", () => {
    ask("stream", { stream: "raw" });
    virtual.advance(0.3);
    ask("setPose", requests.setPose);
    ask("addMeasurement", requests.addMeasurement);
    ask("stream", { stream: "off" });
  });
  assert.equal(client.take(CHECKPOINT).length, 6);
  repeat("extreme numbers", () => {
    ask("setSettings", { settings: { dials: Array(8).fill(tiny) } });
    ask("getSettings");
    for (let index = 0; index < 16; index++)
      ask("setTunable", { name: tunableName(index), value: tiny.base });
    ask("info");
    ask("save");
  });
  repeat("calibrate", () => ask("calibrate"));

  const refused = [
    `[${"1,".repeat(382)}1]`,
    `[${"1e-300,".repeat(109)}1]`,
    `{"${"k".repeat(760)}":1}`,
    `{"command":"${"\\u00e9".repeat(125)}"}`,
    "9".repeat(768),
    " ".repeat(768),
    "[".repeat(768),
    "[]".repeat(384),
    '"'.repeat(768),
    '\\"'.repeat(384),
    ",".repeat(768),
    `{${'"range":1,'.repeat(76)}"x":1}`,
    `{${'"\\u0078":1,'.repeat(69)}"x":1}`,
    `{"${"é".repeat(380)}":1}`,
    Buffer.alloc(768, 0xff),
  ];
  measure({ name: "hostile", times: refused.length, budget: REFUSAL }, () => {
    for (const text of refused) assert.ok(client.send(frame(text), 0.4)[0].error, `${text} was not refused`);
  });
}

/** The line is full for a while, and a command must get through within a second of that. */
export function noise({ virtual, client, measure }) {
  const random = new Random(3);
  const damaged = frame(" ".repeat(768)).fill(0, 774);
  const patterns = {
    "random bytes": Buffer.from(
      Array.from({ length: FLOOD_SECONDS * BYTES_PER_SECOND }, () => 256 * random.uniform()),
    ),
    "false headers": damaged.subarray(0, 6),
    "damaged frames": damaged,
    "endless reads": frame('{"id":1,"command":"read"}'),
  };
  virtual.advance(3);
  measure({ name: "none", budget: COMMAND }, () => virtual.advance(FLOOD_SECONDS));
  for (const [name, pattern] of Object.entries(patterns)) {
    measure({ name, budget: name === "endless reads" ? COMMAND : withNoise("noise: none") }, () =>
      client.send(Buffer.alloc(FLOOD_SECONDS * BYTES_PER_SECOND, pattern), FLOOD_SECONDS),
    );
    virtual.advance(name === "endless reads" ? 5 : 1);
    client.take(REPLY);
    assert.deepEqual(client.ask("zero"), { id: 7, result: null }, `no answer after ${name}`);
  }
}

/** What the dashboard asks while someone drives: the state, and a joystick command, each 20 times a second. */
export function remoteControl({ client, measure }) {
  const joystick = command("setJoystick", { forward: 0.734, right: 0, turn: -0.25, buttons: 0 });
  client.ask("stream", { stream: "state" });
  client.ask("enable");
  measure({ budget: COMMAND }, () => {
    for (let count = 0; count < 240; count++) assert.equal(client.send(joystick, 0.05)[0].result, null);
  });
}

/** Connections that are refused, or begin badly, or begin with the longest frame, and a burst of commands. */
export function strangers({ virtual, client, measure }) {
  measure({ budget: COMMAND }, () => {
    assert.equal(client.send(Buffer.concat(Array(40).fill(command("getTiming"))), 0.5).length, 40);
    assert.ok(dial(virtual.board).send(command("read"), 2)[0].busy);
    dial(virtual.board).send(Buffer.alloc(20_000, "GET / "));
    const longest = frame('{"id":1,"command":"getTiming"}'.padEnd(768));
    assert.ok(dial(virtual.board).send(longest)[0].result);
  });
}
