import { byId } from "./dom.js";
import type { Moment, Place } from "./messages.js";

const MIN_SPAN = 2;

type Point = Pick<Place, "x" | "y">;

function pointsOf(places: readonly (Partial<Place> | undefined)[]): Point[] {
  return places.filter((place): place is Place => Number.isFinite(place?.x) && Number.isFinite(place?.y));
}

function draw(id: string, points: readonly Point[]): void {
  byId(id).setAttribute("points", points.map(({ x, y }) => `${x.toFixed(3)},${y.toFixed(3)}`).join(" "));
}

/** Draws the path up to one moment, in a view that holds all of them. */
export function drawField(moments: readonly Moment[], index: number): void {
  const truths = moments.map((moment) => moment.truth);
  const all = [{ x: 0, y: 0 }, ...pointsOf(moments), ...pointsOf(truths)];
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const span = Math.max(right - left, top - bottom, MIN_SPAN) * 1.15;
  const [middleX, middleY] = [(left + right) / 2, (bottom + top) / 2];
  byId("field").setAttribute("viewBox", `${middleX - span / 2} ${-middleY - span / 2} ${span} ${span}`);

  const step = 10 ** Math.floor(Math.log10(span / 2));
  const reach = 3 * span;
  let grid = "";
  for (let line = -Math.ceil(reach / step); line <= reach / step; line++) {
    grid += `M${line * step} ${-reach}V${reach}M${-reach} ${line * step}H${reach}`;
  }
  byId("grid").setAttribute("d", grid);
  byId("axes").setAttribute("d", `M0 ${-reach}V${reach}M${-reach} 0H${reach}`);
  byId("grid-step").textContent = `grid ${step} m`;

  const truePath = pointsOf(truths.slice(0, index + 1));
  draw("path", pointsOf(moments.slice(0, index + 1)));
  draw("true-path", truePath);
  byId("truth-key").hidden = truePath.length === 0;
  const { x, y, heading } = moments[index];
  byId("marker").setAttribute("transform", `translate(${x} ${y}) rotate(${-heading}) scale(${span / 30})`);
}
