import { describeDials, showDials } from "./dials.js";
import { byId, element, figure, inWords } from "./dom.js";
import type { Description, LinkReport, Moment } from "./messages.js";

function degrees(heading: number): string {
  return `${((Math.round(heading * 10) % 3600) / 10).toFixed(1)}°`;
}

function metres(value: number | null): string {
  return `${value !== null && Math.abs(value) < 1e6 ? value.toFixed(3) : figure(value, 4)} m`;
}

export function showStatus(status: string, text = status): void {
  byId("status").dataset.status = status;
  byId("status").textContent = text;
}

export function showLink(report: LinkReport | undefined): void {
  const link = byId("link");
  link.hidden = !report;
  if (!report) return;
  const { state, roundTripMs } = report;
  link.dataset.state = state;
  link.textContent = `link ${state}${roundTripMs === undefined ? "" : `, ${Math.ceil(roundTripMs)} ms`}`;
}

export function showDescription(description: Description): void {
  const { title, live, connected, problem = "", notes, stride = 1 } = description;
  byId("title").textContent = title;
  byId("problem").textContent = problem;
  byId("problem").hidden = problem === "";
  for (const id of ["commands", "clear-path", "enable", "stop"]) byId(id).hidden = !live;
  byId("drive-panel").hidden = description.motors === undefined;
  byId("playback").hidden = live;
  byId("thinned").textContent = stride > 1 ? `thinned to 1 row in ${stride}` : "";
  byId("notes").replaceChildren(...notes.map((note) => element("li", { textContent: note })));
  describeDials(description);
  if (!connected) showStatus("not connected");
}

function showPose({ x, y, heading, truth, uncertainty }: Moment): void {
  byId("heading").textContent = degrees(heading);
  byId("heading-sd").textContent = uncertainty ? `± ${figure(uncertainty.heading, 2)}°` : "";
  byId("position").textContent = `x ${metres(x)}\ny ${metres(y)}`;
  byId("position-sd").textContent = uncertainty?.position ? `± ${metres(uncertainty.position)}` : "";
  byId("needle").setAttribute("transform", `rotate(${heading})`);
  const trueHeading = truth?.heading;
  byId("true-needle").setAttribute(
    "transform",
    trueHeading === undefined ? "scale(0)" : `rotate(${trueHeading})`,
  );
  byId("true-heading").textContent = trueHeading === undefined ? "" : `truth ${degrees(trueHeading)}`;
}

function showHealth({ faults, wheels }: Moment): void {
  const doubts = wheels.flatMap((state, index) =>
    state === "ok" ? [] : element("li", { textContent: `wheel ${index + 1} is ${state}` }),
  );
  byId("wheels").replaceChildren(...doubts);
  const counts = Object.entries(faults).flatMap(([name, count]) => [
    element("dt", { textContent: inWords(name) }),
    element("dd", { textContent: String(count), className: count > 0 ? "raised" : "" }),
  ]);
  byId("faults").replaceChildren(...counts);
}

export function showMoment(moment: Moment, description: Description): void {
  const { status, source } = moment;
  if (description.connected)
    showStatus(status, `${status}, heading from ${source === "none" ? "nothing" : `the ${source}`}`);
  showPose(moment);
  showDials(moment.dials);
  showHealth(moment);
}
