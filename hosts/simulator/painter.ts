import { Outline } from "commodetto/outline";
import parseBMF from "commodetto/parseBMF";
import Poco from "commodetto/Poco";
import Resource from "Resource";

export const Color = Object.freeze({
  background: 0x10151c,
  panel: 0x1e2733,
  line: 0x3a4858,
  text: 0xe8edf2,
  dim: 0x8fa0b3,
  accent: 0x4cc2ff,
  good: 0x56d364,
  warning: 0xe3b341,
  bad: 0xf85149,
});

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

/** Draws on the simulator's screen, with colours as 0xRRGGBB. */
export class Painter {
  readonly #poco = new Poco(screen, { displayListLength: 16_384 });
  readonly #small = parseBMF(new Resource("OpenSans-Semibold-16.bf4"));
  readonly #large = parseBMF(new Resource("OpenSans-Semibold-28.bf4"));

  frame(draw: () => void): void {
    const poco = this.#poco;
    poco.begin();
    this.fill({ x: 0, y: 0, width: poco.width, height: poco.height }, Color.background);
    draw();
    poco.end();
  }

  fill(box: Box, color: number): void {
    this.#poco.fillRectangle(this.#ink(color), box.x, box.y, box.width, box.height);
  }

  text(text: string, [x, y]: Point, color: number, style?: "large" | "centred"): void {
    const font = style === "large" ? this.#large : this.#small;
    const left = style === "centred" ? x - this.#poco.getTextWidth(text, font) / 2 : x;
    this.#poco.drawText(text, font, this.#ink(color), Math.round(left), y);
  }

  line(points: readonly Point[], color: number, weight: number): void {
    // The SDK's stroker crashes on a path of no length.
    const onward = points.filter(([x, y]) => Math.hypot(x - points[0][0], y - points[0][1]) >= 1);
    if (onward.length === 0) return;
    const path = new Outline.CanvasPath();
    path.moveTo(...points[0]);
    for (const [x, y] of onward) path.lineTo(x, y);
    this.#poco.blendOutline(this.#ink(color), 255, Outline.stroke(path, weight), 0, 0);
  }

  disc([x, y]: Point, radius: number, color: number): void {
    const path = new Outline.CanvasPath();
    path.arc(x, y, radius, 0, 2 * Math.PI);
    this.#poco.blendOutline(this.#ink(color), 255, Outline.fill(path), 0, 0);
  }

  /** A line from a centre, at some degrees clockwise from up. */
  needle(centre: Point, length: number, degrees: number, color: number, weight: number): void {
    const radians = (degrees * Math.PI) / 180;
    this.line(
      [centre, [centre[0] + length * Math.sin(radians), centre[1] - length * Math.cos(radians)]],
      color,
      weight,
    );
  }

  #ink(color: number): number {
    return this.#poco.makeColor(color >> 16, (color >> 8) & 255, color & 255);
  }
}
