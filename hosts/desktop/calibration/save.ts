import { isDeepStrictEqual } from "node:util";
import type { Settings } from "../../../modules/index.js";
import { Dropped, type RobotClient } from "../serial/robot-client.js";

/** Minutes of work are at stake, so after a dropped link it looks at what the robot has, and goes on from there. */
export async function saveSettings(client: RobotClient, settings: Settings): Promise<void> {
  const hasThem = async (): Promise<boolean> =>
    isDeepStrictEqual(await client.request<Settings>("getSettings"), settings);
  try {
    if (!(await hasThem())) await client.request("setSettings", { settings });
    await client.request("save");
  } catch (error) {
    if (error instanceof Dropped) return saveSettings(client, settings);
    throw error;
  }
  if (await hasThem()) return;
  throw new Error(
    "the robot restarted while saving, and has its old values; enter the ones above in the dashboard",
  );
}
