import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { serveDashboard } from "#dist/hosts/desktop/dashboard/server.js";
import { near, nearAll } from "../../../support/assert.js";
import { launchBrowser, waitForText } from "../../../support/browser.js";
import { until } from "../../../support/cli.js";
import { drivenSource, powerOf } from "./driven.js";

describe("driving from the dashboard in Chromium", function () {
  this.timeout(90_000);
  let browser, context, dashboard, page, problems, robot, source, virtual;

  before(async function () {
    browser = await launchBrowser(this);
  });
  after(() => browser?.close());
  beforeEach(async () => {
    ({ virtual, robot, source } = await drivenSource());
    dashboard = await serveDashboard(source, 0);
    context = await browser.newContext();
    problems = [];
    page = await openPage();
  });
  afterEach(async () => {
    await context.close();
    await Promise.all([dashboard.close(), source.close()]);
    assert.deepEqual(problems, []);
  });

  async function openPage() {
    const opened = await context.newPage();
    opened.on("pageerror", (error) => problems.push(error.message));
    await opened.goto(dashboard.url);
    await waitForText(opened, "#enabled", /Disabled/);
    return opened;
  }
  const shows = (selector, pattern) => waitForText(page, selector, pattern);
  async function enable() {
    await page.getByRole("button", { name: "Enable", exact: true }).click();
    await shows("#enabled", /Enabled/);
    await until(() => powerOf(virtual) > 0);
  }
  async function assertStopped() {
    await until(() => !robot.isEnabled(), 2);
    assert.equal(powerOf(virtual), 0);
  }
  const joystickIs = (expected) =>
    until(() => Object.entries(expected).every(([name, value]) => robot.getJoystick()[name] === value), 5);

  it("enables, drives by keys, tunes, stops at the space bar in a text field, and stops when closed", async () => {
    await page.keyboard.press("w");
    assert.equal(powerOf(virtual), 0);
    await enable();
    await page.keyboard.down("w");
    await until(() => virtual.truth.y > 0.3);
    await shows("#published .u-legend", /power0\.4$/);

    await page.getByLabel("gain").fill("0.7");
    await page.keyboard.press("Enter");
    await shows("#published .u-legend", /power0\.7$/);
    near(powerOf(virtual), 0.7, 0.01);
    await page.keyboard.up("w");
    await page.keyboard.down("ArrowRight");
    await until(() => virtual.truth.angle > 20);

    await page.focus("[name=x]");
    await page.keyboard.press("Space");
    await assertStopped();
    await shows("#enabled", /Disabled/);

    await enable();
    await sleep(1000);
    assert.deepEqual([robot.isEnabled(), robot.getJoystick().turn], [true, 0], "a key from before the stop");
    await page.close();
    await assertStopped();
  });

  it("stops at Stop, and never takes the space bar for a press of Enable", async () => {
    await enable();
    await page.click("#stop");
    await assertStopped();
    await shows("#enabled", /Disabled/);
    await page.focus("#enable");
    await page.keyboard.press("Space");
    await sleep(300);
    await assertStopped();
  });

  it("stops when the page freezes, although a second one is busy, and does not start again", async () => {
    const second = await openPage();
    await second.evaluate(() => {
      const request = { method: "POST", headers: { "Content-Type": "application/json" } };
      setInterval(() => fetch("command", { ...request, body: '{"command":"getSettings"}' }), 100);
    });
    await enable();
    await waitForText(second, "#driving-note", /Another page has enabled it/);
    await page.keyboard.down("w");
    const frozen = page.evaluate(() => {
      for (const end = Date.now() + 3000; Date.now() < end;);
    });
    await assertStopped();
    await frozen;
    await shows("#enabled", /Disabled/);
    await sleep(300);
    await assertStopped();
  });

  // Under automation a page always has the focus, so the browser's events are made by hand.
  const LEAVINGS = {
    "loses the focus": 'dispatchEvent(new Event("blur"))',
    "is hidden": `Object.defineProperty(document, "hidden", { value: true });
      document.dispatchEvent(new Event("visibilitychange"))`,
  };
  for (const [name, script] of Object.entries(LEAVINGS)) {
    it(`stops when the page ${name} with a key held`, async () => {
      await enable();
      await page.keyboard.down("w");
      await joystickIs({ forward: 1 });
      await page.evaluate(script);
      await assertStopped();
    });
  }

  it("steers by the stick and by a gamepad, and not by what is typed in a box", async () => {
    await enable();
    const { x, y, width, height } = await page.locator("#stick").boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x - 50, y - 50);
    await joystickIs({ forward: 1, turn: -1 });
    await page.mouse.up();
    await joystickIs({ forward: 0, turn: 0 });

    await page.focus("[name=x]");
    await page.keyboard.down("1");
    await sleep(300);
    assert.deepEqual([robot.getJoystick().buttons, await page.inputValue("[name=x]")], [0, "1"]);

    const plugIn = (mapping) =>
      page.evaluate(`navigator.getGamepads = () => [null, {
        mapping: "${mapping}", axes: [0.05, 1, -0.56], buttons: [{ pressed: false }, { pressed: true }],
      }]`);
    await plugIn("standard");
    await joystickIs({ forward: -1, right: 0, turn: -0.5, buttons: 2 });
    await plugIn("");
    await joystickIs({ forward: -1, turn: 0 });
  });

  it("lets a gamepad steer a robot that its code enabled, but only while the page has the focus", async () => {
    robot.enable();
    await page.evaluate(
      'navigator.getGamepads = () => [{ mapping: "standard", axes: [0, -1], buttons: [] }]',
    );
    await joystickIs({ forward: 1 });
    await page.evaluate("void (document.hasFocus = () => false)");
    await joystickIs({ forward: 0 });
    await sleep(300);
    assert.deepEqual([robot.getJoystick().forward, robot.isEnabled()], [0, true]);
  });

  it("saves a tunable, and puts back a value that the robot refuses", async () => {
    await page.getByLabel("gain").fill("0.25");
    await page.click("#save-tunables");
    await shows("#tunables-outcome", /^Saved/);
    await shows("#tunables", /code: 0.4/);
    const restarted = await drivenSource({ flash: virtual.board.flash });
    await restarted.source.close();
    nearAll(restarted.source.description.tunables[0], { initial: 0.4, value: 0.25 });

    await page.getByLabel("gain").fill("");
    await page.keyboard.press("Enter");
    await shows("#tunables-outcome", /the value of "gain" must be/);
    assert.equal(await page.getByLabel("gain").inputValue(), "0.25");
  });

  it("keeps Stop in view on a phone, with nothing off the side", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await page.locator("#forget").scrollIntoViewIfNeeded();
    const { x, y, width, height } = await page.locator("#stop").boundingBox();
    assert.ok(y >= 0 && y < 150 && x + width <= 360 && width > 90 && height > 44);
    await until(async () => (await page.evaluate("document.documentElement.scrollWidth")) === 360, 5);
  });

  it("is not enabled by a page from another site", async () => {
    const site = createServer((_, response) => response.end("another site")).listen(0, "127.0.0.1");
    await once(site, "listening");
    await page.goto(`http://127.0.0.1:${site.address().port}/`);
    site.close().closeAllConnections();
    let wasEnabled = false;
    robot.onTick(() => (wasEnabled ||= robot.isEnabled()));
    const outcomes = await page.evaluate((url) => {
      const request = { method: "POST", body: '{"command":"enable","page":"other"}' };
      const ways = [{ mode: "no-cors" }, { headers: { "Content-Type": "application/json" } }];
      return Promise.all(ways.map((way) => fetch(url, { ...request, ...way }).catch(() => "blocked")));
    }, `${dashboard.url}command`);
    await sleep(300);
    assert.deepEqual([outcomes, wasEnabled], [["blocked", "blocked"], false]);
  });
});
