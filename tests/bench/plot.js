/* global uPlot, document */
import { createRequire } from "node:module";
import { chromium } from "playwright-core";
import { findChromium } from "../support/cli.js";

function draw({ files, series }) {
  const colors = ["#0969da", "#afb8c1", "#d4a72c"];
  const bars = (index) => {
    const left = { unit: 1, values: () => files.map((_, file) => file - 0.39 + 0.26 * index) };
    return uPlot.paths.bars({ disp: { x0: left, size: { unit: 1, values: () => [0.24] } } });
  };
  const options = {
    title: "Heading RMSE on each BROAD trial",
    width: 860,
    height: 330,
    legend: { live: false },
    scales: {
      x: { time: false, range: [-0.6, files.length - 0.4] },
      y: { range: (_, __, max) => [0, max * 1.05] },
    },
    axes: [
      {
        label: "trial",
        grid: { show: false },
        splits: () => files.map((_, index) => index),
        values: () => files.map((name) => name.split("-")[0]),
      },
      { label: "degrees" },
    ],
    series: [
      {},
      ...series.map(([label], index) => ({
        label,
        fill: colors[index],
        width: 0,
        paths: bars(index),
        points: { show: false },
      })),
    ],
  };
  new uPlot(options, [files.map((_, index) => index), ...series.map(([, values]) => values)], document.body);
}

export async function plot(headings, path) {
  const library = createRequire(import.meta.url);
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  await page.addStyleTag({ path: library.resolve("uplot/dist/uPlot.min.css") });
  await page.addScriptTag({ path: library.resolve("uplot/dist/uPlot.iife.min.js") });
  await page.evaluate(draw, headings);
  await page.locator(".uplot").screenshot({ path });
  await browser.close();
}
