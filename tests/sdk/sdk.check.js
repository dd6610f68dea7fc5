import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Robot, shortestTurn } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { USUAL_BOARDS } from "../../hosts/desktop/scripts/mcconfig.js";
import { near, nearAll } from "../support/assert.js";
import { until } from "../support/cli.js";
import { withImu, withMotors } from "../support/configs.js";
import { defaultConfig, ROOT, scratch } from "../support/files.js";
import { copyCheckout, installInto, pack } from "../support/install.js";
import { buildForSimulator, linkForEsp32, makeForEsp32, obstacle, startApp } from "./sdk.js";

/** Half of what esp32/nodemcu gives an app, and of the stack that modules/manifest.json asks for. */
const MEMORY = { slots: 4928 / 2, chunkBytes: 78_848 / 2, stack: 1024 / 2 };
/** Motors come out of the other half, which is for the builder's code. */
const SLOTS_PER_MOTOR = 80;
const CONFIGS = {
  default: defaultConfig(),
  ...Object.fromEntries(
    ["mpu6050", "lsm6dso", "icm42688"].map((type) => [type, withImu(defaultConfig(), { type })]),
  ),
  "mpu6050 and motors": { ...withMotors(withImu(defaultConfig())), enable: { pin: 4 } },
};

function drive(virtual) {
  virtual.advance(2);
  virtual.drive({ forward: 1, turn: 30 });
  virtual.advance(3);
}

/**
 * The linker warns of what a preloaded module leaves unfrozen, as it does of a few things in the SDK itself.
 * It also warns of each generator function's own empty prototype, which the language makes and nothing changes.
 */
function assertNoWarnings(output) {
  assert.match(output, /# xsl modules/);
  const isOurs = (line) => /warning:/i.test(line) && /reckon-xs|"app\/|"main"/.test(line);
  assert.deepEqual(
    output.split("\n").filter((line) => isOurs(line) && !line.endsWith(".prototype: not frozen")),
    [],
  );
}

/** Runs an app until it has traced an error, or enough: a number of lines, or as a function of them says. */
async function linesOf(app, enough) {
  const { lines, stop } = await startApp(app);
  const isDone = () => (typeof enough === "number" ? lines.length >= enough : enough(lines));
  try {
    await until(() => isDone() || lines.some((line) => /error|exception|abort/i.test(line)), 240);
    return lines;
  } catch (error) {
    throw new Error(`the app traced only:\n${lines.join("\n")}`, { cause: error });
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
    const { output, app } = await buildForSimulator(copyCheckout("match"), scratch("out"), "match=1");
    assertNoWarnings(output);
    const isAway = ({ truth }) => Math.hypot(truth.x, truth.y) > 0.3;
    const hasDriven = (lines) => lines.length >= 10 && isAway(JSON.parse(lines.at(-1)));
    const { status, pose, truth, dials } = JSON.parse((await linesOf(app, hasDriven)).at(-1));
    assert.equal(status, "ok");
    nearAll(pose, { x: truth.x, y: truth.y }, 0.1);
    near(shortestTurn(truth.heading, pose.heading), 0, 3);
    assert.deepEqual(dials, [2, 1]);
  });

  it("lets the square example drive in the simulator, and links it for the ESP32", async () => {
    const example = (name) => readFileSync(join(ROOT, "examples/square", name), "utf8");
    const folder = copyCheckout("square", JSON.parse(example("robot.json")));
    for (const name of ["main.ts", "routines.ts", "drive.ts"])
      writeFileSync(join(folder, name), example(name));
    const { app } = await buildForSimulator(folder, scratch("out"), "match=1");
    const lines = await linesOf(app, (lines) => lines.at(-2) === "done");
    const path = lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line).truth);
    assert.ok(
      path.some(({ x, y }) => Math.hypot(x - 1, y - 1) < 0.1),
      lines.join("\n"),
    );
    const miss = Math.hypot(path.at(-1).x, path.at(-1).y);
    console.log(`      the square closes within ${(1000 * miss).toFixed(0)} mm`);
    assert.ok(miss < 0.05);
    assert.ok((await linkForEsp32(folder, scratch("out"))).modules.includes("reckon-xs/routines"));
  });

  it("catches an error outside main.ts's functions, and names its line", async () => {
    const folder = copyCheckout("broken");
    writeFileSync(
      join(folder, "main.ts"),
      'interface Unused {\n  x: 1;\n}\nthrow new Error("no battery");\nexport {};',
    );
    const { app } = await buildForSimulator(folder, scratch("out"));
    const lines = await linesOf(app, (lines) => lines.some((line) => line.includes("did not start")));
    assert.match(lines.join("\n"), /the robot did not start: no battery \(main.ts:4\)/);
  });

  for (const [chip, board] of Object.entries(USUAL_BOARDS)) {
    it(`links the release build for the ${chip}, with its pin rules, watchdog and abort hook, and no network or mocks`, async () => {
      const { output, modules, work } = await linkForEsp32(ROOT, scratch("out"), board);
      assertNoWarnings(output);
      for (const name of ["reckon-xs/hosts/esp32/host", "reckon-xs/main", "microseconds"])
        assert.ok(modules.includes(name), name);
      assert.deepEqual(
        modules.filter((name) =>
          /wifi|socket|network|^net$|desktop|simulator|reckon-xs\/package/i.test(name),
        ),
        [],
      );
      const read = (file) => readFileSync(join(work, file), "latin1");
      assert.ok(read("modules/reckon-xs/hosts/esp32/chip.xsb").includes(`${chip}\0`));
      assert.match(read(`xsProj-${chip}/sdkconfig.mc`), /^CONFIG_ESP_TASK_WDT_PANIC=y$/m);
      assert.doesNotMatch(read(`xsProj-${chip}/sdkconfig.mc`), /^CONFIG_ESP_SYSTEM_PANIC_GDBSTUB=y$/m);
      assert.match(read("mc.defines.h"), /MODDEF_PWM_LEDC_CHANNEL_MAP \(255\)/);
      assert.match(read("mc.defines.h"), /MODDEF_XS_ABORTHOOK \(1\)/);
    });
  }

  it("precompiles a module to the same bytes as the SDK's own makefile does", async () => {
    const file = "modules/reckon-xs/modules/robot/robot.xsb";
    const quick = await makeForEsp32(ROOT, scratch("quick"), "nodemcu", file);
    const slow = await makeForEsp32(ROOT, scratch("slow"), "nodemcu", file, { precompiled: false });
    assert.deepEqual([/# tsc/.test(quick.output), /# tsc/.test(slow.output)], [false, true]);
    assert.deepEqual(readFileSync(join(quick.work, file)), readFileSync(join(slow.work, file)));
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
    const results = (await linesOf(app, Object.keys(CONFIGS).length)).map((line) => JSON.parse(line));
    for (const { name, ...memory } of results)
      console.log(
        `      ${name}: ${memory.slots} slots, ${memory.chunkBytes} bytes of chunks, ${memory.stack} of stack`,
      );
    for (const { name, pose, saves, leaked, ...memory } of results) {
      const virtual = new VirtualRobot({ config: CONFIGS[name] });
      const robot = new Robot({ host: virtual.host, config: CONFIGS[name] }).start();
      drive(virtual);
      nearAll(pose, robot.getPose(), 1e-6);
      assert.equal(saves, 1);
      assert.ok(leaked < 50, `200 unknown keys left ${leaked} slots in use`);
      const limits = { ...MEMORY, slots: MEMORY.slots + SLOTS_PER_MOTOR * robot.config.motors.length };
      for (const key of Object.keys(limits)) assert.ok(memory[key] > 0 && memory[key] <= limits[key], key);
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
