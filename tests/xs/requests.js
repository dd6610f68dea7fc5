// Commands on which the two engines' own JSON and text functions differ. This runs on both.
import { finish } from "../../dist/modules/core/job.js";
import { CHECKSUM, seal } from "../../dist/modules/robot/crc32.js";
import { FrameType, HEADER, writeHeader } from "../../dist/modules/robot/link/frames.js";
import { utf8Bytes } from "../../dist/modules/robot/text-bytes.js";
import { VirtualRobot } from "../../dist/hosts/desktop/testing.js";
import { Robot } from "../../dist/modules/index.js";

const REQUESTS = [
  '{"\\u0069d":1,"command":"setTunable","name":"côté \\"[","value":2}',
  '{"id":2,"command":"setTunable","name":"c\\u00f4t\\u00e9 \\"[","value":3}',
  '{"id":3,"command":"setTunable","name":"🤖","value":2}',
  '{"id":4,"command":"setSettings","settings":{"wheels":[{"stranger":1}]}}',
  '{"__proto__":{"command":"zero"},"id":5}',
  '{"7":1,"id":6,"command":"zero"}',
  "[".repeat(768),
  `{"id":8,"command":"setPose","x":${"9".repeat(700)}}`,
  '{"stranger" 1}',
  '{"id":10,"command":"zero"}\0',
  [0x22, 0xfc, 0x80, 0x80, 0x80],
];

function frameOf(request) {
  const payload = typeof request === "string" ? utf8Bytes(request) : request;
  const bytes = new Uint8Array(HEADER + payload.length + CHECKSUM);
  writeHeader(bytes, FrameType.command);
  bytes.set(payload, HEADER);
  finish(seal(bytes));
  return bytes;
}

/** Gives the text of each reply. */
export function askAll(config) {
  const { board, host } = new VirtualRobot({ config });
  new Robot({ host, config }).start().tunable('côté "[', 1);
  board.advance(0.1);
  return REQUESTS.map((request) => {
    const reply = [];
    board.serial.onData = (bytes) => reply.push(...bytes);
    board.serial.send(frameOf(request));
    board.advance(0.3);
    return String.fromCharCode(...reply.slice(HEADER, -CHECKSUM));
  });
}
