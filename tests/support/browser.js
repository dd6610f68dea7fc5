// A real browser on the dashboard.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { findChromium, skipWithout, until } from "./cli.js";

/** Skips the suite if there is none. */
export function launchBrowser(suite) {
  const executablePath = findChromium();
  skipWithout(suite, executablePath, "Chromium on PATH, or named by CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Waits until an element's text matches. */
export function waitForText(page, selector, pattern) {
  return until(async () => pattern.test(await page.textContent(selector))).catch(async () =>
    assert.match(await page.textContent(selector), pattern),
  );
}
