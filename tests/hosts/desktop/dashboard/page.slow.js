import assert from "node:assert/strict";
import { LiveSource } from "#dist/hosts/desktop/dashboard/live-source.js";
import { serveDashboard } from "#dist/hosts/desktop/dashboard/server.js";
import { openVirtualWire } from "#dist/hosts/desktop/serial/virtual-wire.js";
import { nearAll } from "../../../support/assert.js";
import { launchBrowser, waitForText } from "../../../support/browser.js";
import { startMonitor, until } from "../../../support/cli.js";
import { defaultConfig, scratch } from "../../../support/files.js";
import { pathOf } from "../../../support/page.js";
import { arcTable, csvOf } from "../../../support/recordings.js";
import { rig } from "../../../support/rig.js";

const MARKUP = "<img src=x id=injected>";

describe("the dashboard in Chromium", function () {
  this.timeout(90_000);
  let browser, monitor, page, problems;

  before(async function () {
    browser = await launchBrowser(this);
  });
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    await monitor?.stop();
  });

  async function open(...args) {
    monitor = await startMonitor(...args);
    await openPage();
  }
  async function openPage() {
    page = await browser.newPage();
    problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().startsWith(monitor.url) || problems.push(request.url()));
    await page.goto(monitor.url);
  }
  const shows = (selector, pattern) => waitForText(page, selector, pattern);

  const lengthOf = (path) =>
    path.slice(1).reduce((sum, [x, y], index) => sum + Math.hypot(x - path[index][0], y - path[index][1]), 0);

  /** Serves a robot that runs `code`, and that the test drives. */
  async function serveRobot(code = () => {}, options = {}) {
    const parts = rig({ rest: 0, ...options });
    code(parts.robot);
    const source = new LiveSource(openVirtualWire(parts.virtual, 3), { rate: 20, virtual: parts.virtual });
    const dashboard = await serveDashboard(source, 0);
    monitor = { url: dashboard.url, stop: () => Promise.all([dashboard.close(), source.close()]) };
    return { ...parts, source };
  }

  it("shows a live robot and sends its commands, with nothing from outside and names as text", async () => {
    const config = defaultConfig();
    config.dials[0].name = config.gyro.name = MARKUP;
    await open("--sim", "--config", scratch("robot.json", JSON.stringify(config)));
    await shows("#status", /^ok, heading from the gyro/);
    await shows("#dials", /<img src=x id=injected>\d of 4side\d of 2/);
    await shows("#notes", /<img src=x/);
    await shows("#faults", /bad frames0/);

    await page.fill("[name=x]", "100");
    await page.click("#pose-form button");
    await shows("#position", /^x (9|10)\d\./);
    await page.click("summary");
    await page.getByLabel("full turn cw").fill("1");
    await page.click("text=Apply");
    await shows("#outcome", /fullTurnCw must be a number from 270 to 450/);
    await page.click("#save");
    await shows("#notes", /Using the stored calibration/);
    assert.deepEqual(
      [await page.locator(".uplot canvas").count(), await page.locator("#injected").count(), problems],
      [2, 0, []],
    );

    await monitor.stop();
    await shows("#status", /has stopped/);
  });

  it("moves through a recording with the slider, with the truth overlaid", async () => {
    await open(scratch(`${MARKUP}.csv`, csvOf(arcTable())), "--track-width", "0.3");
    await shows("#heading", /^90.0°/);
    await page.fill("#slider", "175");
    const texts = await Promise.all(
      ["#time", "#heading", "#true-heading", "#title"].map((id) => page.textContent(id)),
    );
    assert.deepEqual(texts, ["3.50 s", "45.0°", "truth 45.0°", `${MARKUP}.csv`]);
    for (const id of ["#path", "#true-path"]) nearAll((await pathOf(page, id)).at(-1), [0.293, 0.707], 0.002);
    await page.click("#play");
    await shows("#time", /^[4-7]\./);
    assert.deepEqual([await page.isVisible("#commands"), problems], [false, []]);
  });

  it("shows what was driven before it opened, and clears it for every page", async () => {
    const { virtual, source } = await serveRobot();
    await until(() => source.history.moments.at(-1)?.status === "ok");
    virtual.drive({ forward: 0.5 });
    await until(() => virtual.truth.y > 1);
    virtual.drive();
    await until(() => source.history.moments.at(-1).y > 1);
    await openPage();
    await shows("#labels", /x \(m\)y \(m\)/);
    assert.ok(lengthOf(await pathOf(page, "#path")) > 0.95);

    await page.click("#clear-path");
    await shows("#outcome", /clear path: done/);
    await page.reload();
    await shows("#labels", /x \(m\)/);
    assert.ok(lengthOf(await pathOf(page, "#path")) < 0.1);
    await shows("#rate-plot .u-legend", /^seconds[\d.]+rate-?\d/);
    assert.deepEqual(problems, []);
  });

  it("sets any part of the pose, and recovers from a huge one", async () => {
    const { robot } = await serveRobot();
    await openPage();
    const setPose = async (pose) => {
      for (const name of ["x", "y", "heading"]) await page.fill(`[name=${name}]`, pose[name] ?? "");
      await page.click("#pose-form button");
    };
    await setPose({});
    await shows("#outcome", /give x, y or the heading/);
    await setPose({ x: "900000", y: "2", heading: "30" });
    await shows("#position", /^x 900000/);
    await setPose({ x: "1" });
    await shows("#position", /^x 1.000 m\ny 2.000 m/);
    nearAll(robot.getPose(), { x: 1, y: 2, heading: 30 }, 0.1);
    assert.match(await page.textContent("#labels"), /0.511.5.*1.52.*x \(m\)/);
    assert.deepEqual(problems, []);
  });

  it("draws the uncertainty as an ellipse, and names a wheel in doubt", async () => {
    const { virtual, robot, move } = await serveRobot();
    virtual.advance(3);
    move({ turn: 60 }, 1);
    move({ forward: 1 }, 4);
    await openPage();
    await shows("#position-sd", /^± 0.0[1-9]/);
    await shows("#heading-sd", /^± [\d.]+°/);
    const { major, minor, direction } = robot.positioner.getErrorEllipse();
    const drawn = await page.locator("#ellipse").evaluate(({ rx, ry, transform }) => ({
      shape: rx.baseVal.value / ry.baseVal.value,
      direction: transform.baseVal[1].angle,
    }));
    nearAll(drawn, { shape: minor / major, direction }, 0.05);

    virtual.wheels[1].unplugged = true;
    virtual.drive({ forward: 0.5 });
    await shows("#wheels", /^wheel 2 is dead$/);
  });

  it("changes a levelled IMU's settings, and leaves its level", async () => {
    const level = [0.6, 0, 0.8];
    const config = { ...defaultConfig(), gyro: { type: "mpu6050" } };
    const { robot } = await serveRobot((robot) => robot.setSettings({ level }), { config });
    await openPage();
    await page.click("summary");
    await page.getByLabel("full turn cw").fill("355");
    await page.click("text=Apply");
    await shows("#outcome", /set settings: done/);
    assert.equal(robot.getSettings().fullTurnCw, 355);
    nearAll(robot.getSettings().level, level);
  });

  it("turns the virtual robot's dials", async () => {
    const { robot } = await serveRobot();
    await openPage();
    await shows("#dials", /routine1 of 4/);
    await page.locator("#dials input").first().fill("3");
    await shows("#dials", /routine3 of 4/);
    assert.equal(robot.getDial("routine").getAmnt(), 3);
  });

  it("shows the robot's own numbers, lines and errors, all as text", async () => {
    await serveRobot((robot) => {
      robot.log(MARKUP);
      const stop = robot.onTick(() => {
        stop();
        robot.publish(MARKUP, 2.5);
        robot.publish("__proto__", 7);
        throw new Error(MARKUP);
      });
    });
    await openPage();
    await shows("#published", /^<img src=x id=injected>.*injected>2.5__proto__.*__proto__7$/);
    await shows("#log", /s<img src=x id=injected>.* s<img src=x id=injected> \(page.slow.js:\d+\)$/);
    await shows("#error", /^Error at .*: <img src=x/);
    assert.deepEqual([await page.locator("#injected").count(), problems], [0, []]);
  });

  it("shows when a recorded robot was enabled, and its tunables, with nothing to press", async () => {
    const rows = ['0,0,0,"{""gain"":2}"', "1,0,1,", "2,0,,", '3,0,0,"{""gain"":3}"'];
    await open(scratch("tuned.csv", `time_s,gyro_z_dps,enabled,tunables\n${rows.join("\n")}\n`));
    await shows("#log", /^0.00 sgain = 23.00 sgain = 3$/);
    await shows("#enabled", /Disabled/);
    await page.fill("#slider", "2");
    await shows("#enabled", /Enabled/);
    assert.deepEqual(
      [await page.isVisible("#enabled"), await page.isVisible("#stop"), problems],
      [true, false, []],
    );
  });

  it("says that a long recording is thinned, and keeps its end, its numbers and its log", async () => {
    const rows = Array.from({ length: 7000 }, (_, index) => [
      index / 100,
      0,
      index === 3001 ? "info: half way" : "",
      index,
    ]);
    await open(scratch("long.csv", csvOf([["time_s", "gyro_z_dps", "log", "user:row"], ...rows])));
    await shows("#time", /^69.99 s/);
    await shows("#published", /row6999$/);
    const texts = await Promise.all(["#thinned", "#log"].map((id) => page.textContent(id)));
    assert.deepEqual([texts, problems], [["thinned to 1 row in 2", "30.01 shalf way"], []]);
  });
});
