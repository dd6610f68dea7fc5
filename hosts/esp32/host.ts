import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import I2C from "embedded:io/i2c";
import PulseCount from "embedded:io/pulsecount";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import keyValue from "embedded:storage/key-value";
import Time from "time";
import Timer from "timer";
import { createClock, Host, type IOClasses, type KeyValueStore } from "../../modules/index.js";

/** The ESP32's own pins, clock and flash. Make one, and pass it to everything. */
export function createHost(): Host {
  // The SDK's typings differ from the classes themselves in small ways, such as lacking close().
  const io = { Analog, Digital, I2C, PulseCount, Serial, SPI } as unknown as IOClasses;
  const storage = keyValue.open({ path: "reckon" }) as unknown as KeyValueStore;
  return new Host({ io, clock: createClock(Time, Timer), storage, log: (message) => trace(`${message}\n`) });
}
