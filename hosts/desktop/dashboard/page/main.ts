import { connectCommands } from "./commands.js";
import { byId } from "./dom.js";
import { connectDriving, describeDriving, showEnabled } from "./driving.js";
import { drawField } from "./field.js";
import { emptyHistory, remember } from "./history.js";
import { showLog } from "./log.js";
import type { Description, Message, Moment } from "./messages.js";
import { showDescription, showLink, showMoment, showStatus } from "./panels.js";
import { Plots } from "./plots.js";
import { connectTunables, describeTunables } from "./tunables.js";

const PLAYBACK_MS = 40;

const plots = new Plots();
const slider = byId<HTMLInputElement>("slider");
let description: Description;
let history = emptyHistory();
let shown: Moment | undefined;
let drawPending = false;
let playback: number | undefined;

function show(moment: Moment | undefined): void {
  shown = moment;
  if (!moment) return;
  showMoment(moment, description);
  if (!description.live) showEnabled(moment.enabled);
  drawField(description.live ? history.path : history.moments, moment);
}

function showLatest(): void {
  if (drawPending) return;
  drawPending = true;
  requestAnimationFrame(() => {
    drawPending = false;
    show(history.moments.at(-1));
    plots.show(history.moments);
    showLog(history.log);
  });
}

function seek(index: number): void {
  const { moments, log } = history;
  const { time } = moments[index];
  slider.valueAsNumber = index;
  byId("time").textContent = `${time.toFixed(2)} s`;
  show(moments[index]);
  plots.point(time);
  showLog(log.filter((entry) => entry.time <= time));
}

function pause(): void {
  clearInterval(playback);
  playback = undefined;
  byId("play").textContent = "Play";
}

function play(): void {
  const { moments } = history;
  const from = slider.valueAsNumber === moments.length - 1 ? 0 : moments[slider.valueAsNumber].time;
  const started = performance.now();
  byId("play").textContent = "Pause";
  playback = setInterval(() => {
    const next = moments.findIndex(({ time }) => time >= from + (performance.now() - started) / 1000);
    seek(next < 0 ? moments.length - 1 : next);
    if (next < 0) pause();
  }, PLAYBACK_MS);
}

function showRecording(): void {
  slider.max = String(history.moments.length - 1);
  plots.show(history.moments);
  seek(history.moments.length - 1);
}

function describe(latest: Description): void {
  description = latest;
  showDescription(description);
  describeTunables(description);
  if (description.live) describeDriving(description);
}

function receive(message: Message): void {
  if ("description" in message) return describe(message.description);
  if ("link" in message) return showLink(message.link);
  if ("history" in message) history = message.history;
  else remember(history, message);
  if (description.live) showLatest();
  else showRecording();
}

const events = new EventSource("events");
events.onmessage = (event: MessageEvent<string>): void => receive(JSON.parse(event.data) as Message);
events.onerror = (): void => {
  if (description) describe({ ...description, connected: false, driver: undefined });
  showLink(undefined);
  showStatus("not connected", "reckon monitor has stopped");
};
slider.oninput = (): void => {
  pause();
  seek(slider.valueAsNumber);
};
byId("play").onclick = (): void => (playback === undefined ? play() : pause());
new ResizeObserver(() => show(shown)).observe(byId("field"));
connectCommands();
connectDriving();
connectTunables();
