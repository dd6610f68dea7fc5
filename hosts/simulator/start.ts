import config from "mc/config";
import { startSimulator } from "reckon-xs/hosts/simulator/simulator";

/** The platform calls this once its screen is ready. */
export default function start(): void {
  startSimulator(config.robot, config.match !== undefined);
}
