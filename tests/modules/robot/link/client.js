// The far end of a virtual robot's serial port. It is written from docs/protocol.md and shares no code with the
// firmware. Like the first released client, it sends a whole command at once.
import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { rig } from "../../../support/rig.js";

export const [REPLY, HELLO, STATE, RAW, CHECKPOINT, HEALTH, NAMES, LOG, FIX] = [2, 3, 4, 5, 6, 7, 8, 9, 10];
export const TUNABLE = 11;

export function frame(payload, version = 1) {
  const body = Buffer.concat([
    Buffer.of(0xa5, 0x5a, version, 1, 0, 0),
    Buffer.from(payload),
    Buffer.alloc(4),
  ]);
  body.writeUInt16LE(body.length - 10, 4);
  body.writeUInt32LE(crc32(body.subarray(0, -4)), body.length - 4);
  return body;
}

export const command = (name, args, id = 7) => frame(JSON.stringify({ id, command: name, ...args }));

/** Any damaged frame from the robot fails the test. The line is its serial port, or a TCP peer. */
export function listenTo(board, line = board.serial) {
  let frames = [];
  let pending = Buffer.alloc(0);
  line.onData = (bytes) => {
    pending = Buffer.concat([pending, bytes]);
    while (pending.length >= 10 && pending.length >= 10 + pending.readUInt16LE(4)) {
      const end = 6 + pending.readUInt16LE(4);
      assert.deepEqual(
        [pending.readUIntBE(0, 3), pending.readUInt32LE(end)],
        [0xa55a01, crc32(pending.subarray(0, end))],
      );
      frames.push({ type: pending[3], payload: pending.subarray(6, end) });
      pending = pending.subarray(end + 4);
    }
  };

  /** The payloads of one type that have come since it was last asked for. */
  const take = (type) => {
    const taken = frames.filter((each) => each.type === type);
    frames = frames.filter((each) => each.type !== type);
    return taken.map((each) => each.payload);
  };
  const takeJson = (type) => take(type).map((payload) => JSON.parse(payload));
  /** Gives the replies that come within some seconds. */
  const send = (bytes, seconds = 0.3) => {
    line.send(bytes);
    board.advance(seconds);
    return takeJson(REPLY);
  };
  /** Gives the reply, if it comes within the 0.3 s that the protocol promises. */
  const ask = (name, args) => send(command(name, args))[0];
  return { take, takeJson, send, ask };
}

/** A new client on the robot's Wi-Fi. */
export function dial(board, port = 7419) {
  const peer = board.wifi.connect(port);
  return { peer, ...listenTo(board, peer) };
}

/** A robot that has stood for two seconds, and a client on its port. */
export function connect(options) {
  const parts = rig({ ...options, rest: 0 });
  const client = listenTo(parts.board);
  parts.virtual.advance(2);
  return { ...parts, ...client };
}
