// A browser, `reckon monitor` and `reckon sim --serve`, each in its own process.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { launchBrowser, waitForText } from "../../../support/browser.js";
import { startMonitor, startReckon, until } from "../../../support/cli.js";
import { scratch } from "../../../support/files.js";
import { FlakyProxy } from "../../../support/flaky-proxy.js";
import { drivenConfig } from "./driven.js";

const MAIN = fileURLToPath(new URL("driven-main.js", import.meta.url));

describe("the dashboard on a served virtual robot, in Chromium", function () {
  this.timeout(120_000);
  let browser, monitor, page, port, proxy, server;

  async function serve() {
    const config = scratch("driven.json", JSON.stringify(drivenConfig()));
    server = startReckon("sim", "--serve", `${port}`, "--config", config, "--main", MAIN);
    port = Number(await until(() => /tcp:\/\/127\.0\.0\.1:(\d+)/.exec(server.output)?.[1]));
  }
  before(async function () {
    browser = await launchBrowser(this);
    port = 0;
    await serve();
    proxy = await new FlakyProxy().listen(port);
    monitor = await startMonitor("--port", proxy.url);
    page = await browser.newPage();
    await page.goto(monitor.url);
  });
  after(() => Promise.all([browser?.close(), monitor?.stop(), proxy?.close(), server?.stop()]));

  const shows = (selector, pattern) => waitForText(page, selector, pattern);
  async function driveAhead() {
    await page.click("#enable");
    await shows("#enabled", /Enabled/);
    await page.keyboard.up("w");
    await page.keyboard.down("w");
  }
  async function assertStandsStill() {
    await shows("#enabled", /Disabled/);
    await until(async () => {
      const position = await page.textContent("#position");
      await sleep(700);
      return position === (await page.textContent("#position"));
    }, 10);
    assert.equal(await page.textContent("#enabled"), "Disabled");
  }

  it("drives, tunes and stops it", async () => {
    await shows("#link", /^link up, \d+ ms$/);
    await shows("#status", /^ok/);
    await driveAhead();
    await shows("#position", /y 0\.[3-9]/);
    await page.getByLabel("gain").fill("0.6");
    await page.keyboard.press("Enter");
    await shows("#published .u-legend", /power0\.6$/);
    await page.getByLabel("gain").focus();
    await page.keyboard.press("Space");
    await assertStandsStill();
  });

  it("shows a stall, and leaves the robot stopped after it", async () => {
    await driveAhead();
    await Promise.all([shows("#link", /link silent/), shows("#enabled", /Unknown/), proxy.stall(3)]);
    await shows("#link", /link up/);
    await assertStandsStill();
  });

  it("says what to do while the robot is away, and finds it disabled when it is back", async () => {
    await driveAhead();
    await server.stop();
    await shows("#link", /link down/);
    await shows("#problem", /join the robot's Wi-Fi network/);
    assert.equal(await page.isEnabled("#enable"), false);
    await serve();
    await shows("#link", /link up/);
    await assertStandsStill();
    assert.deepEqual(
      [await page.getByLabel("gain").inputValue(), await page.isVisible("#problem")],
      ["0.4", false],
    );
  });
});
