import type UPlot from "uplot";
import { byId } from "./dom.js";
import type { Moment } from "./messages.js";

declare const uPlot: typeof UPlot;

const HEIGHT = 190;
const AXIS = { stroke: "#93a4b7", grid: { stroke: "#303c4b", width: 1 }, ticks: { show: false } };

/** One quantity against time. */
export class Plot {
  readonly #quantity: "rate" | "bias";
  readonly #chart: UPlot;

  constructor(quantity: "rate" | "bias", stroke: string) {
    const holder = byId(`${quantity}-plot`);
    const options: UPlot.Options = {
      width: holder.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false } },
      axes: [
        { ...AXIS, size: 30 },
        { ...AXIS, size: 55 },
      ],
      series: [{ label: "seconds" }, { label: quantity, stroke, width: 1.5, points: { show: false } }],
    };
    this.#quantity = quantity;
    this.#chart = new uPlot(options, [[], []], holder);
    new ResizeObserver(() => this.#chart.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(
      holder,
    );
  }

  show(moments: readonly Moment[]): void {
    this.#chart.setData([moments.map(({ time }) => time), moments.map((moment) => moment[this.#quantity])]);
  }

  point(time: number): void {
    this.#chart.setCursor({ left: this.#chart.valToPos(time, "x"), top: -10 });
  }
}
