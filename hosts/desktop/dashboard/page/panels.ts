import { byId, element, inWords } from "./dom.js";
import type { Description, Moment } from "./messages.js";

function degrees(heading: number): string {
  return `${((Math.round(heading * 10) % 3600) / 10).toFixed(1)}°`;
}

export function showStatus(status: string, text = status): void {
  byId("status").dataset.status = status;
  byId("status").textContent = text;
}

export function showDescription({ title, live, connected, notes }: Description): void {
  byId("title").textContent = title;
  byId("commands").hidden = !live;
  byId("playback").hidden = live;
  byId("notes").replaceChildren(...notes.map((note) => element("li", { textContent: note })));
  if (!connected) showStatus("not connected");
}

export function showMoment(moment: Moment, description: Description): void {
  const { x, y, heading, status, source, truth } = moment;
  if (description.connected)
    showStatus(status, `${status}, heading from ${source === "none" ? "nothing" : `the ${source}`}`);
  byId("heading").textContent = degrees(heading);
  byId("position").textContent = `x ${x.toFixed(3)} m\ny ${y.toFixed(3)} m`;
  byId("needle").setAttribute("transform", `rotate(${heading})`);
  byId("true-needle").setAttribute(
    "transform",
    truth?.heading === undefined ? "scale(0)" : `rotate(${truth.heading})`,
  );
  byId("true-heading").textContent = truth?.heading === undefined ? "" : `truth ${degrees(truth.heading)}`;

  const dials = description.dials.map(({ name, count }, index) => {
    const position = moment.dials[index] ?? 0;
    const meter = element("meter", { max: Number(count) || 1, value: position });
    return element("label", {}, element("span", { textContent: name }), meter, `${position} of ${count}`);
  });
  byId("dials").replaceChildren(...dials);
  const faults = Object.entries(moment.faults).flatMap(([name, count]) => [
    element("dt", { textContent: inWords(name) }),
    element("dd", { textContent: String(count), className: count > 0 ? "raised" : "" }),
  ]);
  byId("faults").replaceChildren(...faults);
}
