import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Robot, shortestTurn } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { near, nearAll } from "../support/assert.js";
import { until } from "../support/cli.js";
import { withImu } from "../support/configs.js";
import { defaultConfig, ROOT, scratch } from "../support/files.js";
import { installInto, pack } from "../support/install.js";
import { buildForSimulator, linkForEsp32, obstacle, startApp } from "./sdk.js";

/** Half of what esp32/nodemcu gives an app. */
const MEMORY = { slots: 4928 / 2, chunkBytes: 78_848 / 2 };
const CONFIGS = { default: defaultConfig(), "six-axis": withImu(defaultConfig()) };

function drive(virtual) {
  virtual.advance(2);
  virtual.drive({ forward: 1, turn: 30 });
  virtual.advance(3);
}

/** The linker warns of what a preloaded module leaves unfrozen, as it does of a few things in the SDK itself. */
function assertNoWarnings(output) {
  assert.match(output, /# xsl modules/);
  assert.deepEqual(
    output.split("\n").filter((line) => /warning/i.test(line) && /reckon-xs|"app\/|"main"/.test(line)),
    [],
  );
}

/** Runs an app until it has traced enough. */
async function linesOf(app, count) {
  const { lines, stop } = await startApp(app);
  try {
    await until(() => lines.length >= count || lines.some((line) => /error|exception/i.test(line)), 120);
    return lines;
  } finally {
    stop();
  }
}

/** Every name, of a value or of a type, that a module of the package exports. */
function importEverything(specifier, source) {
  const lists = readFileSync(join(ROOT, source), "utf8").matchAll(/^export (type )?\{([^}]*)\}/gm);
  const names = [...lists].flatMap(([, type = "", list]) =>
    list
      .split(",")
      .filter((name) => name.trim())
      .map((name) => type + name.trim()),
  );
  assert.ok(names.length > 10);
  return `export { ${names.join(", ")} } from "${specifier}";\n`;
}

describe("with the Moddable SDK", () => {
  before(function () {
    if (!obstacle()) return;
    console.log(`  SKIPPED: ${obstacle()}.`);
    this.skip();
  });

  it("builds the simulator app, which follows the virtual robot in real time", async () => {
    const { output, app } = await buildForSimulator(ROOT, scratch("simulator"), "match=1");
    assertNoWarnings(output);
    const { status, pose, truth, dials } = (await linesOf(app, 10)).map((line) => JSON.parse(line)).at(-1);
    assert.ok(["ok", "degraded"].includes(status) && Math.hypot(truth.x, truth.y) > 0.3, status);
    nearAll(pose, { x: truth.x, y: truth.y }, 0.1);
    near(shortestTurn(truth.heading, pose.heading), 0, 3);
    assert.deepEqual(dials, [2, 1]);
  });

  it("compiles and links the firmware for the ESP32, with no network and no mocks", async () => {
    const { output, modules } = await linkForEsp32(ROOT, scratch("esp32"));
    assertNoWarnings(output);
    assert.ok(modules.includes("reckon-xs/hosts/esp32/host") && modules.includes("microseconds"));
    assert.deepEqual(
      modules.filter((name) => /wifi|socket|network|^net$|desktop|simulator/i.test(name)),
      [],
    );
  });

  it("builds an app that imports every public name, matches Node, and fits in half the memory", async () => {
    const folder = installInto("probe", pack(), "tests/sdk/probe");
    const everyName =
      importEverything("reckon-xs", "modules/index.ts") +
      importEverything("reckon-xs/testing", "hosts/desktop/testing.ts");
    writeFileSync(join(folder, "every-name.ts"), everyName);
    writeFileSync(
      join(folder, "inputs.js"),
      `export const CONFIGS = ${JSON.stringify(CONFIGS)};\nexport ${drive}`,
    );
    const { app } = await buildForSimulator(folder, scratch("probe-out"));
    for (const line of await linesOf(app, 2)) {
      const { name, pose, saves, leaked, ...memory } = JSON.parse(line);
      console.log(`      ${name}: ${memory.slots} slots, ${memory.chunkBytes} bytes of chunks`);
      const virtual = new VirtualRobot({ config: CONFIGS[name] });
      const robot = new Robot({ host: virtual.host, config: CONFIGS[name] }).start();
      drive(virtual);
      nearAll(pose, robot.getPose(), 1e-6);
      assert.equal(saves, 1);
      assert.ok(leaked < 50, `200 unknown keys left ${leaked} slots in use`);
      for (const key of Object.keys(MEMORY)) assert.ok(memory[key] > 0 && memory[key] <= MEMORY[key], key);
    }
  });

  it("builds the example outside the checkout: it runs, and its ESP32 image has no demo app or mocks", async () => {
    const folder = installInto("example", pack(), "examples/turn-to-heading");
    const { app } = await buildForSimulator(folder, scratch("example-out"));
    assert.deepEqual(await linesOf(app, 1), ["the robot turned to 90 degrees"]);
    const { output, modules } = await linkForEsp32(folder, scratch("example-out"));
    assertNoWarnings(output);
    assert.ok(modules.includes("app/autonomous"));
    assert.deepEqual(
      modules.filter((name) => /reckon-xs\/main|desktop|simulator|testing/.test(name)),
      [],
    );
  });
});
