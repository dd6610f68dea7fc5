import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import I2C from "embedded:io/i2c";
import PulseCount from "embedded:io/pulsecount";
import PWM from "embedded:io/pwm";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import keyValue from "embedded:storage/key-value";
import chip from "reckon-xs/hosts/esp32/chip";
import Time from "time";
import Timer from "timer";
import {
  createClock,
  Host,
  type HostOptions,
  type IOClasses,
  type KeyValueStore,
} from "../../modules/index.js";
import { abortHook } from "../../modules/robot/start.js";

/** The ESP32's own pins, clock and flash, with the pin rules of the chip that the build is for. */
export function createHost({ radio }: Pick<HostOptions, "radio"> = {}): Host {
  // The SDK's typings differ from the classes themselves in small ways, such as lacking close().
  const io = { Analog, Digital, I2C, PulseCount, PWM, Serial, SPI } as unknown as IOClasses;
  const storage = keyValue.open({ path: "reckon" }) as unknown as KeyValueStore;
  const host = new Host({
    io,
    chip,
    clock: createClock(Time, Timer),
    storage,
    radio,
    log: (message) => trace(`${message}\n`),
  });
  // An app may have one of its own.
  (globalThis as { abort?: unknown }).abort ??= abortHook(host);
  return host;
}
