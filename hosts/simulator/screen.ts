import type { Robot } from "../../modules/index.js";
import type { VirtualRobot } from "../desktop/testing.js";
import type { Button, Controls } from "./controls.js";
import { Color, type Painter, type Point } from "./painter.js";

const FIELD = Object.freeze({ x: 4, y: 110, width: 232, height: 102 });
const COMPASS: Point = Object.freeze([38, 40] as const);
/** The path keeps this many points, this many metres apart. */
const PATH_POINTS = 150;
const PATH_STEP = 0.1;
const STATUS_COLORS = Object.freeze({
  calibrating: Color.accent,
  ok: Color.good,
  degraded: Color.warning,
  failed: Color.bad,
});

/** The simulator's 240 × 320 screen: heading and status, the path, the dials and the buttons. */
export class Screen {
  readonly #painter: Painter;
  readonly #robot: Robot;
  readonly #virtual: VirtualRobot;
  readonly #controls: Controls;
  readonly #path: Point[] = [[0, 0]];

  constructor(painter: Painter, robot: Robot, virtual: VirtualRobot, controls: Controls) {
    this.#painter = painter;
    this.#robot = robot;
    this.#virtual = virtual;
    this.#controls = controls;
  }

  draw(): void {
    this.#painter.frame(() => {
      this.#drawHeading();
      this.#drawEnable();
      this.#drawField();
      this.#controls.dials.forEach((button, index) => this.#drawDial(button, index));
      this.#controls.buttons.forEach((button) => this.#drawButton(button));
    });
  }

  #drawHeading(): void {
    const painter = this.#painter;
    const heading = this.#robot.getHeading();
    const truth = this.#virtual.truth.heading;
    const { status, source } = this.#robot.getHealth();
    painter.disc(COMPASS, 34, Color.panel);
    painter.needle(COMPASS, 33, truth, Color.dim, 1);
    painter.needle(COMPASS, 28, heading, Color.accent, 4);
    painter.text(headingText(heading), [84, 0], Color.text, "large");
    painter.text(`true ${headingText(truth)}`, [84, 34], Color.dim);
    painter.text(`${status}, ${source}`, [84, 54], STATUS_COLORS[status]);
  }

  #drawEnable(): void {
    const { box } = this.#controls.enable;
    const isEnabled = this.#robot.isEnabled();
    const label = isEnabled ? "enabled: tap to stop" : "disabled: tap to enable";
    this.#painter.fill(box, isEnabled ? Color.good : Color.warning);
    this.#painter.text(label, [box.x + box.width / 2, box.y + 2], Color.background, "centred");
  }

  #drawField(): void {
    const painter = this.#painter;
    const path = this.#path;
    const { x, y, heading } = this.#robot.getPose();
    const last = path[path.length - 1];
    if (Math.hypot(x - last[0], y - last[1]) > PATH_STEP) path.push([x, y]);
    if (path.length > PATH_POINTS) path.shift();

    const reach = (axis: number): number =>
      path.reduce((far, point) => Math.max(far, Math.abs(point[axis])), 1) + 0.5;
    const scale = Math.min(FIELD.width / 2 / reach(0), FIELD.height / 2 / reach(1));
    const place = (point: Point): Point => [
      FIELD.x + FIELD.width / 2 + point[0] * scale,
      FIELD.y + FIELD.height / 2 - point[1] * scale,
    ];
    painter.fill(FIELD, Color.panel);
    painter.fill({ ...FIELD, x: FIELD.x + FIELD.width / 2, width: 1 }, Color.line);
    painter.fill({ ...FIELD, y: FIELD.y + FIELD.height / 2, height: 1 }, Color.line);
    painter.text(`${x.toFixed(2)}, ${y.toFixed(2)} m`, [FIELD.x + 4, FIELD.y], Color.dim);
    painter.line([...path, [x, y] as const].map(place), Color.good, 1.5);
    painter.disc(place([x, y]), 4, Color.accent);
    painter.needle(place([x, y]), 12, heading, Color.accent, 2);
  }

  #drawDial({ box, label }: Button, index: number): void {
    const painter = this.#painter;
    const dial = this.#robot.dials[index];
    const position = dial.getAmnt();
    painter.fill(box, Color.panel);
    if (box.width < 70)
      return painter.text(`${position}`, [box.x + box.width / 2, box.y + 9], Color.text, "centred");
    const centre: Point = [box.x + 20, box.y + 20];
    painter.disc(centre, 16, Color.line);
    painter.needle(centre, 15, ((position - 0.5) / dial.count) * 250 - 125, Color.warning, 3);
    painter.text(label.slice(0, (box.width - 40) / 9), [box.x + 42, box.y], Color.dim);
    painter.text(`${position}/${dial.count}`, [box.x + 42, box.y + 18], Color.text);
  }

  #drawButton(button: Button): void {
    const { box, label } = button;
    const lit = button === this.#controls.held || button.isOn?.();
    this.#painter.fill(box, lit ? Color.accent : Color.line);
    this.#painter.text(
      label,
      [box.x + box.width / 2, box.y + 2],
      lit ? Color.background : Color.text,
      "centred",
    );
  }
}

function headingText(heading: number): string {
  return ((Math.round(heading * 10) % 3600) / 10).toFixed(1);
}

export function showError(painter: Painter, message: string): void {
  const lines = [""];
  for (const word of message.split(" ")) {
    if (lines[lines.length - 1].length + word.length > 26) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  painter.frame(() => lines.forEach((line, index) => painter.text(line, [6, 6 + 20 * index], Color.bad)));
}
