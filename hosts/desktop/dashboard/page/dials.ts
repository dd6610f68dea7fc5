import { send } from "./commands.js";
import { byId, element } from "./dom.js";
import type { Description } from "./messages.js";

let shown = "";
let rows: { gauge: HTMLMeterElement | HTMLInputElement; output: HTMLOutputElement; count: number }[] = [];

function knob(index: number, count: number): HTMLInputElement {
  const input = element("input", { type: "range", min: "1", max: String(count) });
  input.onchange = (): void => {
    void send("setDial", { index, position: input.valueAsNumber });
  };
  return input;
}

/** The rows are made again only when the dials change, so that one can be dragged while the robot runs. */
export function describeDials({ dials, isVirtual }: Description): void {
  if (JSON.stringify(dials) === shown) return;
  shown = JSON.stringify(dials);
  rows = dials.map(({ count }, index) => ({
    gauge: isVirtual ? knob(index, count) : element("meter", { max: Number(count) || 1 }),
    output: element("output", {}),
    count,
  }));
  const labels = rows.map(({ gauge, output }, index) =>
    element("label", {}, element("span", { textContent: dials[index].name }), gauge, output),
  );
  byId("dials").replaceChildren(...labels);
}

export function showDials(positions: readonly number[]): void {
  rows.forEach(({ gauge, output, count }, index) => {
    const position = positions[index] ?? 0;
    const text = `${position} of ${count}`;
    if (output.textContent === text) return;
    output.textContent = text;
    if (gauge instanceof HTMLMeterElement) gauge.value = position;
    else gauge.valueAsNumber = position;
  });
}
