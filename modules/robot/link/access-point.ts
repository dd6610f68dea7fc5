import { messageOf } from "../../core/checks.js";
import type { Timer } from "../../core/clock.js";
import type { Host } from "../../core/host.js";
import type { Radio } from "../../core/radio.js";
import { checkPassword, type WifiConfig } from "../config/wifi-config.js";
import type { Served } from "./link.js";
import { TcpServer } from "./tcp-server.js";

/** The network comes up a moment after the radio has been started. */
const RETRY_MS = 100;
const TRIES = 30;
const RADIO_OFF = 0;

/** The config's password, or else the build's. */
export function passwordOf(host: Host, config: WifiConfig | undefined): string | undefined {
  return config && (config.password ?? host.radio?.getPassword());
}

/** The robot's own Wi-Fi network, with the link's server on it. It is never open. If it fails, it says why. */
export class AccessPoint {
  readonly #host: Host;
  readonly #config: WifiConfig;
  readonly #served: Served;
  readonly #warn: (message: string) => void;
  #server: TcpServer | undefined;
  #timer: Timer | undefined;
  /** Set while it may be on. */
  #radio: Radio | undefined;

  constructor(host: Host, config: WifiConfig, served: Served, warn: (message: string) => void) {
    this.#host = host;
    this.#config = config;
    this.#served = served;
    this.#warn = warn;
    // Starting the radio blocks for a while, so it does not share the watchdog's second with the rest of the start.
    this.#later(() => this.#start(), 0);
  }

  close(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#server?.close();
    this.#server = undefined;
    if (this.#radio) this.#radio.WiFi.mode = RADIO_OFF;
    this.#radio = undefined;
  }

  #start(): void {
    const { radio } = this.#host;
    if (!radio) throw new Error("this host has no radio");
    const given = passwordOf(this.#host, this.#config);
    if (given === undefined) throw new Error("it needs wifi.password, or RECKON_WIFI_PASSWORD when flashing");
    const password = checkPassword("RECKON_WIFI_PASSWORD", given);
    this.#radio = radio;
    radio.WiFi.accessPoint({ ssid: this.#config.name, password });
    this.#listen(radio, TRIES);
  }

  #listen(radio: Radio, triesLeft: number): void {
    try {
      this.#server = new TcpServer(this.#host.clock, radio, this.#config.port, this.#served);
    } catch (error) {
      if (triesLeft === 1 || !messageOf(error).includes("no network")) throw error;
      this.#later(() => this.#listen(radio, triesLeft - 1), RETRY_MS);
    }
  }

  /** After a failure the radio is turned off, because the SDK would leave it on with no password. */
  #later(step: () => void, delayMs: number): void {
    this.#timer = this.#host.clock.after(() => {
      this.#timer = undefined;
      try {
        step();
      } catch (error) {
        this.close();
        this.#warn(`Wi-Fi did not start: ${messageOf(error)}`);
      }
    }, delayMs);
  }
}
