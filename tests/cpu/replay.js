// Plays a tape on XS under QEMU.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildEngine, bundle, QEMU, run } from "./toolchain.js";

/** With -icount, the minstret register is an exact count. Semihosting gives the program the files of its folder. */
const QEMU_FLAGS = `-M virt -m 128M -bios none -nic none -display none -serial none -monitor none
  -icount shift=0,sleep=off -semihosting-config enable=on`.split(/\s+/);
const TIMEOUT_MS = 900_000;

/** Puts times and names in place of the numbers in a message from target/main.c. */
function explain(message, { callbacks, members }) {
  return message
    .replace(/after (\d+) callbacks/, (_, count) => `at ${(callbacks[count - 1]?.seconds ?? 0).toFixed(3)} s`)
    .replace(/member (\d+)/g, (_, index) => `${members[index].owner}.${members[index].name}`);
}

/** Runs a file of target/. Gives its result, and the tape's callbacks with the counts of each. */
export async function replay(file, job, tape) {
  const engine = await buildEngine();
  const cwd = fs.mkdtempSync(join(tmpdir(), "reckon-cpu-"));
  try {
    const { members, classes, handlerCount } = tape;
    fs.writeFileSync(join(cwd, "script.js"), bundle(file));
    fs.writeFileSync(join(cwd, "job.json"), JSON.stringify({ ...job, members, classes, handlerCount }));
    fs.writeFileSync(join(cwd, "tape.bin"), tape.toBytes());
    await run(QEMU, [...QEMU_FLAGS, "-kernel", engine], { cwd, timeout: TIMEOUT_MS }).catch((error) => {
      throw new Error(
        `on XS, ${error.killed ? "timed out" : explain(`${error.stdout}${error.stderr}`, tape)}`,
      );
    });

    const counts = fs.readFileSync(join(cwd, "counts.bin"));
    const callbacks = tape.callbacks.map((callback, index) => ({
      ...callback,
      instructions: counts.readUInt32LE(16 * index),
      collection: counts.readUInt32LE(16 * index + 4),
      stackSlots: counts.readUInt32LE(16 * index + 8),
      stackBytes: counts.readUInt32LE(16 * index + 12),
    }));
    return { result: JSON.parse(fs.readFileSync(join(cwd, "result.json"), "utf8")), callbacks };
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}
