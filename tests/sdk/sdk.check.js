import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Robot, shortestTurn } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { USUAL_BOARDS } from "../../hosts/desktop/scripts/mcconfig.js";
import { supplyPassword } from "../../hosts/desktop/scripts/wifi-password.js";
import { near, nearAll } from "../support/assert.js";
import { replay, startReckon, until } from "../support/cli.js";
import { withImu, withMotors } from "../support/configs.js";
import { defaultConfig, ROOT, scratch } from "../support/files.js";
import { copyCheckout, installInto, pack } from "../support/install.js";
import { openClient, openSocket } from "../support/tcp-client.js";
import { buildForSimulator, linkForEsp32, makeForEsp32, obstacle, startApp } from "./sdk.js";

/** Half of what esp32/nodemcu gives an app, and of the stack that modules/manifest.json asks for. */
const MEMORY = { slots: 4928 / 2, chunkBytes: 78_848 / 2, stack: 1024 / 2 };
/** Motors come out of the other half, which is for the builder's code. */
const SLOTS_PER_MOTOR = 80;
/** With the example and Wi-Fi, a quarter must be left. */
const CORDLESS_MEMORY = { slots: 0.75 * 4928, chunkBytes: 0.75 * 78_848, stack: MEMORY.stack };
const WIFI_MODULES = ["wifi", "~.embedded/io/socket/listener", "~.embedded/io/socket/tcp"];
const example = (name) => readFileSync(join(ROOT, "examples/square", name), "utf8");
const cordless = (port) => ({
  ...JSON.parse(example("robot.json")),
  gyro: { type: "mpu6050" },
  wifi: { name: "rover", port },
});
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

function copyExample(name, config) {
  const folder = copyCheckout(name, config);
  for (const file of ["main.ts", "routines.ts", "drive.ts"]) writeFileSync(join(folder, file), example(file));
  return folder;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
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
    const folder = copyExample("square", JSON.parse(example("robot.json")));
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

  describe("and the example serving its link on the simulator's own sockets", () => {
    let port, app, simulator;
    const reports = () =>
      simulator.lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));

    before(async () => {
      port = await freePort();
      ({ app } = await buildForSimulator(copyExample("cordless", cordless(port)), scratch("out"), "match=1"));
    });
    beforeEach(async () => {
      simulator = await startApp(app);
      await until(() => reports().length > 0, 60);
    });
    afterEach(() => simulator.stop());

    it("is recorded over TCP, and the replay ends at the simulator's pose", async () => {
      const path = scratch("cordless.csv");
      const recording = startReckon("record", path, "--port", `tcp://127.0.0.1:${port}`);
      await until(() => simulator.lines.at(-3) === "done" || recording.child.exitCode !== null, 240);
      assert.equal(await recording.stop(), 0, recording.output);
      const rows = replay(path);
      const { pose } = reports().at(-1);
      assert.ok(rows.some((row) => Math.hypot(row.x_m - 1, row.y_m - 1) < 0.1));
      nearAll(rows.at(-1), { x_m: pose.x, y_m: pose.y }, 0.002);
      near(shortestTurn(rows.at(-1).heading_deg, pose.heading), 0, 0.05);
    });

    it("refuses a second client and a web page, and disables the robot when its client goes", async () => {
      const page = await openSocket(port);
      await page.resume().end("POST / HTTP/1.1\r\n\r\n").ended;
      const client = await openClient(port);
      await assert.rejects(client.request("zero", { stranger: 1 }), /unknown key "stranger"/);
      const settings = {
        wheels: [{ diameter: 0.0701234567891234, offset: -0.1501234567891234 }],
        level: [0.0123456789, 0.0123456789, 0.9998476],
      };
      assert.equal(await client.request("setSettings", { settings }), null);
      const second = await openSocket(port);
      assert.match(Buffer.concat(await second.toArray()).toString(), /the robot has another client/);
      await client.request("enable");
      await client.close();
      await until(() =>
        simulator.lines.some((line) => line.includes("client that enabled the robot has gone")),
      );
      const next = await openClient(port);
      assert.equal((await next.request("read")).enabled, false);
      await next.close();
    });
  });

  it("gives RECKON_WIFI_PASSWORD to the ESP32's build, and prints it nowhere", async () => {
    const password = 'a "b" $(c) \\d';
    process.env.RECKON_WIFI_PASSWORD = password;
    supplyPassword({ wifi: {} });
    const building = linkForEsp32(ROOT, scratch("secret-out"));
    const { output, work } = await building.finally(() => {
      delete process.env.RECKON_WIFI_PASSWORD;
      delete process.env.RECKON_SECRETS;
    });
    assert.ok(readFileSync(join(work, "mc.config.js"), "utf8").includes(JSON.stringify(password)));
    assert.ok(!(output + readFileSync(join(work, "makefile"), "utf8")).includes('"b"'));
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

  it("goes on when a helper that nothing has awaited is cancelled", async () => {
    const folder = copyCheckout("stray");
    const code = `import { type Host, Robot } from "reckon-xs";
      const raiseArm = async (own: Robot) => void (await own.sleep(9));
      export function main(host: Host, config: unknown): Robot {
        const robot = new Robot({ host, config });
        void robot.run(async (own) => Promise.all([raiseArm(own), await own.sleep(9)]), { timeout: 0.1 });
        return robot.start();
      }`;
    writeFileSync(join(folder, "main.ts"), code);
    const { lines, stop } = await startApp((await buildForSimulator(folder, scratch("out"))).app);
    // XS notices the rejection when it collects the promise, and traces that before it asks the hook.
    const noticed = () => lines.findIndex((line) => line.includes("unhandled rejection"));
    const reportsSince = () => lines.slice(noticed()).filter((line) => line.startsWith("{")).length;
    await until(() => noticed() >= 0 && reportsSince() >= 2, 60).finally(stop);
  });

  for (const [chip, board] of Object.entries(USUAL_BOARDS)) {
    it(`links the release build for the ${chip}, with its pin rules, watchdog, abort hook and Wi-Fi, and no mocks`, async () => {
      const { output, modules, work } = await linkForEsp32(ROOT, scratch("out"), board);
      assertNoWarnings(output);
      for (const name of ["reckon-xs/hosts/esp32/host", "reckon-xs/main", "microseconds", ...WIFI_MODULES])
        assert.ok(modules.includes(name), name);
      assert.deepEqual(
        modules.filter((name) => /network|^net$|desktop|simulator|reckon-xs\/package/i.test(name)),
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
      `export const CONFIGS = ${JSON.stringify(CONFIGS)};\nexport const CORDLESS = ${JSON.stringify(cordless(7419))};\nexport ${drive}`,
    );
    const { app } = await buildForSimulator(folder, scratch("probe-out"));
    const results = (await linesOf(app, Object.keys(CONFIGS).length + 1)).map((line) => JSON.parse(line));
    for (const { name, ...memory } of results)
      console.log(
        `      ${name}: ${memory.slots} slots, ${memory.chunkBytes} bytes of chunks, ${memory.stack} of stack`,
      );
    const withWifi = results.pop();
    console.log(
      `      pestered over TCP, it grew by ${withWifi.leaked} slots and ${withWifi.leakedBytes} bytes`,
    );
    assert.ok(
      withWifi.drove && Math.abs(withWifi.leaked) < 50 && Math.abs(withWifi.leakedBytes) < 1000,
      JSON.stringify(withWifi),
    );
    for (const [key, limit] of Object.entries(CORDLESS_MEMORY)) assert.ok(withWifi[key] <= limit, key);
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
