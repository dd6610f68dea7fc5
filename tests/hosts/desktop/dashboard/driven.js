import { VirtualRobot } from "reckon-xs/testing";
import { LiveSource } from "#dist/hosts/desktop/dashboard/live-source.js";
import { openVirtualWire } from "#dist/hosts/desktop/serial/virtual-wire.js";
import { until } from "../../../support/cli.js";
import { withMotors } from "../../../support/configs.js";
import { defaultConfig } from "../../../support/files.js";
import { main } from "./driven-main.js";

export const drivenConfig = () => ({ ...withMotors(defaultConfig()), enable: {} });

/** What the left motor's pins say. */
export const powerOf = ({ board }) => board.getDuty(13) - board.getDuty(27);

/** A robot with motors, in real time, as the dashboard's server has it. */
export async function drivenSource(options = {}) {
  const config = drivenConfig();
  const virtual = new VirtualRobot({ config, ...options });
  const robot = main(virtual.host, config);
  const wire = openVirtualWire(virtual, 1);
  const source = new LiveSource(wire, { rate: 20, virtual });
  await until(() => source.description.connected);
  return { virtual, robot, wire, source };
}
