import Listener from "embedded:io/socket/listener";
import TCP from "embedded:io/socket/tcp";
import config from "mc/config";
import WiFi from "wifi";
import type { Radio } from "../../../modules/core/radio.js";

/** The ESP32's radio, which stays off until a robot with `wifi` starts it. `npm run flash` supplies the password. */
export function createRadio(): Radio {
  const getPassword = (): string | undefined => config.wifiPassword as string | undefined;
  // The SDK's typings differ from the classes themselves in small ways.
  return { WiFi, Listener, TCP, getPassword } as unknown as Radio;
}
