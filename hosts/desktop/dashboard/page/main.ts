import { connectCommands } from "./commands.js";
import { byId } from "./dom.js";
import { drawField } from "./field.js";
import type { Description, Message, Moment } from "./messages.js";
import { showDescription, showMoment, showStatus } from "./panels.js";
import { Plot } from "./plots.js";

const MAX_LIVE_MOMENTS = 3600;
const LIVE_PLOT_SECONDS = 30;

const plots = [new Plot("rate", "#4cc2ff"), new Plot("bias", "#e3b341")];
const slider = byId<HTMLInputElement>("slider");
let description: Description;
let moments: Moment[] = [];
let drawPending = false;
let playback: number | undefined;

function show(index: number): void {
  showMoment(moments[index], description);
  drawField(moments, index);
}

function addLive(moment: Moment): void {
  if (moments.push(moment) > MAX_LIVE_MOMENTS) moments.shift();
  if (drawPending) return;
  drawPending = true;
  requestAnimationFrame(() => {
    drawPending = false;
    show(moments.length - 1);
    const recent = moments.filter(({ time }) => time > moment.time - LIVE_PLOT_SECONDS);
    for (const plot of plots) plot.show(recent);
  });
}

function seek(index: number): void {
  slider.valueAsNumber = index;
  byId("time").textContent = `${moments[index].time.toFixed(2)} s`;
  show(index);
  for (const plot of plots) plot.point(moments[index].time);
}

function pause(): void {
  clearInterval(playback);
  playback = undefined;
  byId("play").textContent = "Play";
}

function play(): void {
  const from = slider.valueAsNumber === moments.length - 1 ? 0 : moments[slider.valueAsNumber].time;
  const started = performance.now();
  byId("play").textContent = "Pause";
  playback = setInterval(() => {
    const next = moments.findIndex(({ time }) => time >= from + (performance.now() - started) / 1000);
    seek(next < 0 ? moments.length - 1 : next);
    if (next < 0) pause();
  }, 40);
}

function describe(next: Description): void {
  showDescription((description = next));
  if (!next.moments) return;
  moments = [...next.moments];
  slider.max = String(moments.length - 1);
  for (const plot of plots) plot.show(moments);
  seek(moments.length - 1);
}

const events = new EventSource("events");
events.onmessage = (event: MessageEvent<string>): void => {
  const message = JSON.parse(event.data) as Message;
  if ("moment" in message) addLive(message.moment);
  else describe(message.description);
};
events.onerror = (): void => showStatus("not connected", "reckon monitor has stopped");
slider.oninput = (): void => {
  pause();
  seek(slider.valueAsNumber);
};
byId("play").onclick = (): void => (playback === undefined ? play() : pause());
connectCommands();
