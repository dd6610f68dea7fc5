/** `reckon sim --serve`: the virtual robot in real time, as if on its own Wi-Fi. */
import { StartFailure } from "../../../modules/robot/start.js";
import { runInRealTime } from "../serial/real-time.js";
import { LOOPBACK, serveVirtual } from "../serial/virtual-server.js";
import { bootVirtual, letDrive, type VirtualFlags } from "./sim-robot.js";
import { interruption, print } from "./terminal.js";

/** For a config that has no `wifi`. */
const WIFI = { name: "virtual robot" };
/** Of the robot's time: enough for its radio to start. */
const START_SECONDS = 0.2;

/** Like a real one, the robot starts as its config says, and one that fails to start reports why to each client. */
export async function serve(flags: VirtualFlags, port: number): Promise<void> {
  const { virtual, robot } = await bootVirtual(flags, true, { wifi: WIFI });
  if (!(robot instanceof StartFailure)) letDrive(virtual, flags);
  await virtual.advanceAsync(START_SECONDS);
  const interrupted = interruption();
  const server = await serveVirtual(virtual, port);
  const stop = runInRealTime(virtual);
  await print(`Serving the virtual robot on tcp://${LOOPBACK}:${server.port}. Ctrl-C stops.\n`);
  await interrupted;
  await server.close();
  await stop();
}
