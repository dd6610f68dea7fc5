// A camera on a virtual robot, in the shape of an IO class, so that its fixes go on the tape.
import { Random } from "#dist/hosts/desktop/virtual/random.js";

const FRAMES_PER_SECOND = 30;
const STEP_MS = 10;
const LATE_STEPS = 5;

export function cameraClass(virtual) {
  return class {
    constructor({ onFix }) {
      const random = new Random(5);
      const past = [];
      let frames = 0;
      virtual.host.clock.repeat(() => {
        past.push(virtual.truth);
        if (past.length <= LATE_STEPS || frames > (FRAMES_PER_SECOND * past.length * STEP_MS) / 1000) return;
        frames++;
        const { x, y, heading } = past.at(-1 - LATE_STEPS);
        const seen = [
          x + 0.02 * random.normal(),
          y + 0.02 * random.normal(),
          heading + 0.5 * random.normal(),
        ];
        onFix(...seen, (LATE_STEPS * STEP_MS) / 1000);
      }, STEP_MS);
    }
  };
}
