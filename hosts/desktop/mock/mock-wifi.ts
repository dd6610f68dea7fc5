/**
 * The ESP32's access point and its listeners, after modules/network/wifi/esp32/xs6wifi.c and
 * modules/io/socket/lwip/tcp.c in the Moddable SDK 8.2.3.
 */
import type { Clock, Timer } from "../../../modules/core/clock.js";
import type { ListenerOptions, Radio, Sockets, TcpIO } from "../../../modules/core/radio.js";
import { utf8Bytes } from "../../../modules/robot/text-bytes.js";
import { Channel, MockTcp, type TcpPeer } from "./mock-tcp.js";

/** The ESP-IDF brings the network up from an event, after `accessPoint` has returned. The delay is a guess. */
const START_MS = 20;
const FIRST_STATION = "192.168.4.2";
const [RADIO_OFF, ACCESS_POINT] = [0, 2];

export interface MockNetwork {
  readonly name: string;
  readonly isOpen: boolean;
}

/** A board's Wi-Fi, as a computer on its network sees it. */
export class MockWifi {
  /** There is one while the radio is on. */
  network: MockNetwork | undefined;
  /** Set it to make the radio fail part of the way through its start. */
  fails = false;
  /** Stands for RECKON_WIFI_PASSWORD. No radio sends it, and a peer needs none. */
  buildPassword: string | undefined = "the virtual robot needs none";

  #isUp = false;
  #password: string | undefined;
  #starting: Timer | undefined;
  #channels: Channel[] = [];
  readonly #listeners = new Map<number, (address: string) => Channel>();

  /** Connections that the board has not closed. */
  get connections(): number {
    return this.#channels.filter((channel) => !channel.hasEnded).length;
  }

  accepts(password: string): boolean {
    return this.network !== undefined && (this.network.isOpen || password === this.#password);
  }

  /** Gives `undefined` if nothing listens on the port. */
  connect(port: number, address = FIRST_STATION): TcpPeer | undefined {
    const channel = this.#listeners.get(port)?.(address);
    if (channel) this.#channels = [...this.#channels.filter((other) => !other.hasEnded), channel];
    return channel?.peer;
  }

  /** @internal What a board that has just started has. `afterCallback` lets it charge for a callback's time. */
  boot(clock: Pick<Clock, "after">, afterCallback: () => void): Radio {
    this.#stop();
    this.#listeners.clear();
    for (const channel of this.#channels.splice(0)) channel.end();
    const stop = (): void => this.#stop();
    const isOn = (): boolean => this.network !== undefined;
    return {
      WiFi: {
        accessPoint: (options): void => this.#start(clock, options),
        get mode(): number {
          return isOn() ? ACCESS_POINT : RADIO_OFF;
        },
        set mode(mode) {
          if (mode === RADIO_OFF) stop();
        },
      },
      Listener: this.#listenerClass(clock, afterCallback),
      TCP: MockTcp,
      getPassword: () => this.buildPassword,
    };
  }

  #start(clock: Pick<Clock, "after">, { ssid, password }: { ssid: string; password?: string }): void {
    // The SDK starts the radio, with the ESP-IDF's open network, before it looks at the options.
    this.network = { name: "ESP_000000", isOpen: true };
    const length = password === undefined ? undefined : utf8Bytes(password).length;
    if (utf8Bytes(ssid).length > 32) throw new Error("ssid too long - 32 bytes max");
    if (length !== undefined && length > 64) throw new Error("password too long - 64 bytes max");
    if (length !== undefined && length < 8) throw new Error("password too short - 8 bytes min");
    if (this.fails) throw new Error("esp_wifi_set_config failed");
    this.network = { name: ssid, isOpen: password === undefined };
    this.#password = password;
    this.#starting = clock.after(() => (this.#isUp = true), START_MS);
  }

  #stop(): void {
    this.#starting?.cancel();
    this.#starting = undefined;
    this.network = undefined;
    this.#isUp = false;
  }

  #listenerClass(clock: Pick<Clock, "after">, afterCallback: () => void): Sockets["Listener"] {
    const listeners = this.#listeners;
    const isUp = (): boolean => this.#isUp;
    return class {
      readonly #options: ListenerOptions;
      readonly #pending: Channel[] = [];
      #isTriggered = false;
      #isClosed = false;

      constructor(options: ListenerOptions) {
        if (!isUp()) throw new Error("no network");
        if (!(options.port >= 0 && options.port <= 65_535)) throw new RangeError("invalid port");
        if (listeners.has(options.port)) throw new Error("socket bind");
        this.#options = options;
        listeners.set(options.port, (address) => this.#accept(address));
      }

      read(): TcpIO | undefined {
        const channel = this.#pending.shift();
        return channel && new MockTcp(channel);
      }

      close(): void {
        if (!this.#isClosed) listeners.delete(this.#options.port);
        this.#isClosed = true;
        for (const channel of this.#pending.splice(0)) channel.closeOnBoard();
      }

      #accept(address: string): Channel {
        const channel = new Channel(address, clock, afterCallback);
        this.#pending.push(channel);
        if (!this.#isTriggered) clock.after(() => this.#announce(), 0);
        this.#isTriggered = true;
        return channel;
      }

      #announce(): void {
        this.#isTriggered = false;
        if (this.#pending.length === 0) return;
        this.#options.onReadable?.(this.#pending.length);
        afterCallback();
      }
    };
  }
}
