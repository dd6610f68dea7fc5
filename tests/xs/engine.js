// The XS engine, with tests/xs/workloads.js loaded into it.
import "@endo/init/debug.js";
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { xsnap } from "@agoric/xsnap";
import { build } from "esbuild";

export async function startEngine() {
  const entryPoints = [fileURLToPath(new URL("workloads.js", import.meta.url))];
  const bundle = await build({
    entryPoints,
    bundle: true,
    write: false,
    globalName: "workloads",
    target: "es2022",
  });
  let answer;
  const handleCommand = async (bytes) => {
    answer = JSON.parse(new TextDecoder().decode(bytes));
    return new Uint8Array();
  };
  const worker = await xsnap({
    os: os.type(),
    spawn,
    fs: { ...fs, ...fs.promises },
    meteringLimit: 0,
    handleCommand,
  });
  await worker.evaluate(`${bundle.outputFiles[0].text}; globalThis.workloads = workloads;`);

  const slotsAfter = async (code) => (await worker.evaluate(code)).meterUsage.currentHeapCount;
  return {
    /** Calls a function of the workloads, and returns its result. */
    async call(name, ...args) {
      const result = `JSON.stringify(workloads.${name}(...${JSON.stringify(args)}) ?? null)`;
      await worker.evaluate(`issueCommand(new TextEncoder().encode(${result}).buffer)`);
      return answer;
    },
    /** Slots that steps of the prepared workload allocate, beyond what the harness does for no steps. */
    async slotsFor(steps) {
      const used = async (count) => {
        const before = await slotsAfter("gc()");
        return (await slotsAfter(`workloads.run(${count})`)) - before;
      };
      const harness = await used(0);
      return (await used(steps)) - harness;
    },
    close: () => worker.close(),
  };
}
