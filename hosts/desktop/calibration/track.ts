import type { Wheel } from "./measurements.js";

/** A tape measure, and the width of a tyre, explain less than this. */
const WIDER = 1.2;

/** Metres across the wheels that face ahead. */
function trackOf(wheels: readonly Wheel[]): number {
  const offsets = wheels
    .filter(({ direction }) => direction % 180 === 0)
    .map(({ direction, offset }) => (direction % 360 === 0 ? offset : -offset));
  return offsets.length === 0 ? 0 : Math.max(...offsets) - Math.min(...offsets);
}

/** Explains offsets that have come out much wider than the robot is, which would otherwise look like a mistake. */
export function explainTrack(before: readonly Wheel[], after: readonly Wheel[]): string | undefined {
  const [given, found] = [trackOf(before), trackOf(after)];
  if (given === 0 || found / given < WIDER) return undefined;
  const mm = (metres: number): string => `${(1000 * metres).toFixed(0)} mm`;
  return (
    `The effective track is ${mm(found)}, which is ${(found / given).toFixed(2)} times the ${mm(given)} that the robot had.\n` +
    "That is normal for a skid-steer or tracked robot, whose wheels slip in a turn. The new offsets allow for it."
  );
}
