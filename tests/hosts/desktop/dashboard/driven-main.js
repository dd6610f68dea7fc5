// Robot code that follows the joystick, through a gain that can be tuned.
import { Robot } from "reckon-xs";

export function main(host, config) {
  const robot = new Robot({ host, config });
  const gain = robot.tunable("gain", 0.4);
  robot.whileEnabled(async (robot) => {
    for (;;) {
      const { forward, turn } = robot.getJoystick();
      // It never quite rests, so that an enabled robot always has power.
      const power = gain.get() * (forward || 0.05);
      robot.getMotor("left").set(power + 0.2 * turn);
      robot.getMotor("right").set(power - 0.2 * turn);
      robot.publish("power", power);
      await robot.nextTick();
    }
  });
  return robot.start();
}
