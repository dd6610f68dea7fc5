import { Robot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { withMotors } from "../../../support/configs.js";
import { defaultConfig } from "../../../support/files.js";

/** A robot with two motors. Pass `{ enable: undefined }` for one that starts enabled. */
export function driven(more = {}, type = "two-input") {
  const config = { ...withMotors(defaultConfig(), type), enable: {}, ...more };
  const virtual = new VirtualRobot({ config });
  const robot = new Robot({ host: virtual.host, config }).start();
  const isPowered = () => [13, 27, 16, 17].some((pin) => virtual.board.getDuty(pin) > 0);
  return { config, virtual, board: virtual.board, robot, isPowered };
}

export function setBoth(robot, power) {
  for (const name of ["left", "right"]) robot.getMotor(name).set(power);
}

/** A robot whose code never stops asking for power. */
export function eager(more, type) {
  const rig = driven(more, type);
  rig.robot.onTick(() => setBoth(rig.robot, 0.5));
  return rig;
}

/** A helper as the docs teach them, which never arrives. */
export async function driveOn(robot, power = 0.5) {
  for (;;) {
    setBoth(robot, power);
    await robot.nextTick();
  }
}
