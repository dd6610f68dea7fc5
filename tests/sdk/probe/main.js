// Runs in the simulator, against the installed package. The check writes every-name.ts and inputs.js beside it.
/* global trace */
import Debug from "debug";
import "every-name";
import { CONFIGS, CORDLESS, drive } from "inputs";
import Instrumentation from "instrumentation";
import Modules from "modules";
import { Host, Robot } from "reckon-xs";
import { FrameType, HEADER, jsonFrame } from "reckon-xs/modules/robot/link/frames";
import { VirtualRobot } from "reckon-xs/testing";

/** The simulator is 64-bit, so its slots are twice the size of the ESP32's. */
const SLOT_BYTES = 32;

const read = (name) => Instrumentation.get(Instrumentation.map(name));

const stackUsed = () => read("XS Stack Used") / SLOT_BYTES;

function used() {
  Debug.gc();
  return [read("XS Slot Heap Used") / SLOT_BYTES, read("XS Chunk Heap Used")];
}

/** The estimator's slow work holds memory in some ticks and not in others, so this picks among half a second's. */
function usedOverTicks(virtual, pick) {
  let picked = used();
  for (let tick = 0; tick < 50; tick++) {
    virtual.advance(0.01);
    picked = used().map((amount, index) => pick(amount, picked[index]));
  }
  return picked;
}

/** A host that notes in `weights` how many slots each open mock takes. The notes stand in for a board's own IO objects. */
function weighingHost({ io, clock, storage, log, radio }, weights) {
  const weighed = (Mock) =>
    class extends Mock {
      constructor(options) {
        const [before] = used();
        super(options);
        weights.set(this, used()[0] - before);
      }

      close() {
        weights.delete(this);
        super.close();
      }
    };
  const classes = Object.entries(io).map(([name, Mock]) => [name, weighed(Mock)]);
  return new Host({ io: Object.fromEntries(classes), clock, storage, log, radio });
}

function probe(name, base) {
  const config = CONFIGS[name];
  const virtual = new VirtualRobot({ config });
  const weights = new Map();
  const host = weighingHost(virtual.host, weights);
  const mocks = used();
  const robot = new Robot({ host, config }).start();
  drive(virtual);
  const pose = robot.getPose();

  const sendFrame = (frame) => {
    virtual.board.serial.send(frame.bytes);
    virtual.advance(0.1);
  };
  const send = (request) => sendFrame(jsonFrame(FrameType.command, request));
  send({ command: "zero", first: "refusal" });
  virtual.advance(1);
  const beforeStrangers = usedOverTicks(virtual, Math.min)[0];
  // The keys are changed in the bytes, because making them as names here would itself keep them in memory.
  const stranger = jsonFrame(FrameType.command, { aa: 1, command: "zero" });
  for (let count = 0; count < 200; count++) {
    stranger.bytes.set([65 + (count % 20), 65 + count / 20], HEADER + 2);
    stranger.seal();
    sendFrame(stranger);
  }
  virtual.advance(1);
  const leaked = usedOverTicks(virtual, Math.min)[0] - beforeStrangers;
  for (const command of ["info", "read", "getSettings", "save"]) send({ command });
  virtual.advance(1);
  send({ command: "stream", stream: "raw" });
  virtual.advance(1);
  const [withMockIo, chunkBytes] = usedOverTicks(virtual, Math.max).map(
    (amount, index) => base[index] + amount - mocks[index],
  );
  const slots = [...weights.values()].reduce((rest, weight) => rest - weight, withMockIo);
  const stack = stackUsed();
  const saves = virtual.board.flash.writes;
  trace(`${JSON.stringify({ name, pose, leaked, slots, chunkBytes, stack, saves })}\n`);
}

const bytesOf = (request) => jsonFrame(FrameType.command, request).bytes;

function visit({ board }, bytes, seconds) {
  const peer = board.wifi.connect(CORDLESS.wifi.port);
  peer.send(bytes);
  board.advance(seconds);
  return peer;
}

/** A client that never reads, then a row of connections of which half send noise. Gives what is then in use. */
function pester(virtual, connections) {
  const question = bytesOf({ command: "read" });
  const noise = Uint8Array.from({ length: 5000 }, (_, index) => (index * index) >> 3);
  const deaf = visit(virtual, bytesOf({ command: "stream", stream: "raw" }), 0.1);
  deaf.setBlocked(true);
  for (let count = 0; count < connections / 5; count++) {
    deaf.send(question);
    virtual.advance(0.05);
  }
  deaf.close();
  for (let count = 0; count < connections; count++)
    visit(virtual, count % 2 ? question : noise, 0.01).close();
  virtual.advance(1);
  return usedOverTicks(virtual, Math.min);
}

/** The example, in mid-square, while it is recorded over both links. Its own modules are not preloaded, as on a board. */
async function probeCordless(base) {
  const virtual = new VirtualRobot({ config: CORDLESS, log() {} });
  const record = bytesOf({ command: "stream", stream: "raw" });
  const weights = new Map();
  const host = weighingHost(virtual.host, weights);
  const mocks = used();
  const robot = Modules.importNow("square/main").main(host, CORDLESS);
  virtual.advance(1);
  const [beforeClient] = used();
  const client = virtual.board.wifi.connect(CORDLESS.wifi.port);
  weights.set(client, used()[0] - beforeClient);
  for (const line of [client, virtual.board.serial]) line.send(record);
  robot.enable();
  await virtual.advanceAsync(5);
  const drove = virtual.truth.y > 0.2 && robot.isEnabled() && client.isOpen;
  const [withMockIo, chunkBytes] = usedOverTicks(virtual, Math.max).map(
    (amount, index) => base[index] + amount - mocks[index],
  );
  const slots = [...weights.values()].reduce((rest, weight) => rest - weight, withMockIo);

  client.close();
  robot.disable();
  await virtual.advanceAsync(1);
  const afterFew = pester(virtual, 10);
  const [leaked, leakedBytes] = pester(virtual, 1000).map((amount, index) => amount - afterFew[index]);
  const name = "mpu6050, motors, the example and Wi-Fi";
  trace(`${JSON.stringify({ name, drove, slots, chunkBytes, stack: stackUsed(), leaked, leakedBytes })}\n`);
}

export default function () {
  const base = used();
  for (const name of Object.keys(CONFIGS)) probe(name, base);
  probeCordless(base).catch((error) => trace(`error: ${error}\n`));
}
