import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { findChromium, skipWithout, startMonitor, until } from "../../../support/cli.js";
import { defaultConfig, scratch } from "../../../support/files.js";
import { arcTable, csvOf } from "../../../support/recordings.js";

const MARKUP = "<img src=x id=injected>";

describe("the dashboard in Chromium", function () {
  this.timeout(90_000);
  let browser, monitor, page, problems;

  before(async function () {
    const executablePath = findChromium();
    skipWithout(this, executablePath, "Chromium on PATH, or named by CHROMIUM");
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    await monitor?.stop();
  });

  async function open(...args) {
    monitor = await startMonitor(...args);
    page = await browser.newPage();
    problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().startsWith(monitor.url) || problems.push(request.url()));
    await page.goto(monitor.url);
  }
  const shows = (selector, pattern) => until(async () => pattern.test(await page.textContent(selector)));

  it("shows a live robot and sends its commands, with nothing from outside and names as text", async () => {
    const config = defaultConfig();
    config.dials[0].name = config.gyro.name = MARKUP;
    await open("--sim", "--config", scratch("robot.json", JSON.stringify(config)));
    await shows("#status", /^ok, heading from the gyro/);
    await shows("#dials", /<img src=x id=injected>\d of 4side\d of 2/);
    await shows("#notes", /<img src=x/);
    await shows("#faults", /bad frames0/);

    await page.fill("[name=x]", "100");
    await page.click("text=Set pose");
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
    for (const id of ["#path", "#true-path"])
      assert.match(await page.getAttribute(id, "points"), / 0.293,0.707$/);
    await page.click("#play");
    await shows("#time", /^[4-7]\./);
    assert.deepEqual([await page.isVisible("#commands"), problems], [false, []]);
  });
});
