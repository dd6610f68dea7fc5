import { toHeading } from "../../../modules/index.js";
import { messageOf, type Section } from "../../../modules/core/checks.js";
import type { Info } from "../../../modules/robot/link/commands.js";
import type { HealthMessage, StateMessage } from "../../../modules/robot/link/stream-frames.js";
import type { Values } from "../serial/message-reader.js";
import { RobotClient } from "../serial/robot-client.js";
import type { Wire } from "../serial/wire.js";
import { Deadman } from "./deadman.js";
import { LinkMeter } from "./link-meter.js";
import { emptyHistory, remember } from "./page/history.js";
import type { Description, Message, News, Place, Tunable } from "./page/messages.js";
import type { Source } from "./source.js";

const CHECK_MS = 500;
const SILENCE_MS = 1500;

/** What only the virtual robot offers. */
export interface VirtualControls {
  readonly truth: Place;
  setDial(index: number, position: number): void;
}

export interface LiveOptions {
  /** Opens the wire again after it has been lost. */
  readonly reopen: () => Promise<Wire>;
  /** States a second. */
  readonly rate: number;
  readonly virtual?: VirtualControls;
  /** Told each new reason why there is no stream. */
  readonly onProblem?: (problem: string) => void;
  /** Told whether a page is keeping the robot enabled. */
  readonly onDriver?: (hasDriver: boolean) => void;
}

function checkPage(page: unknown): string {
  if (typeof page !== "string") throw new Error("a command that drives must say which page it is from");
  return page;
}

/** A robot on a wire. Through resets, silence and pulled cables, it keeps trying to get the stream going again. */
export class LiveSource implements Source {
  readonly history = emptyHistory();
  description: Description;
  onMessage: ((message: Message) => void) | undefined;

  readonly #options: LiveOptions;
  readonly #timer = setInterval(() => {
    this.onMessage?.({ link: this.#meter.read(this.#client) });
    void this.#check();
  }, CHECK_MS);
  readonly #meter = new LinkMeter();
  readonly #deadman = new Deadman(
    (name, args) => this.#request(name, args),
    () => this.#showDriver(),
  );
  #client: RobotClient | undefined;
  #heardAt = -Infinity;
  #busy = false;
  #closed = false;
  #last: StateMessage | undefined;
  #health: HealthMessage | undefined;
  #time = 0;

  constructor(wire: Wire, options: LiveOptions) {
    this.#options = options;
    const isVirtual = options.virtual !== undefined;
    this.description = { title: wire.name, live: true, connected: false, dials: [], isVirtual, notes: [] };
    this.#attach(wire);
    void this.#check();
  }

  async command(name: string, { page, ...args }: Section): Promise<unknown> {
    if (name === "disable") return this.#deadman.stop();
    if (name === "enable") return this.#deadman.enable(checkPage(page));
    if (name === "setJoystick") return this.#deadman.steer(checkPage(page), args);
    if (name === "clearPath") return this.#clearPath();
    if (name === "setDial") return this.#setDial(args);
    const result = await this.#request(name, args);
    if (name === "save" || name === "forget") this.#refresh();
    return result;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#deadman.letGo();
    await this.#client?.close();
  }

  async #request(name: string, args?: Section): Promise<unknown> {
    if (!this.#client) throw new Error("the robot is not connected");
    const result = await this.#client.request<unknown>(name, args);
    // The next health would say so too, but up to a quarter of a second later.
    if (name === "enable" || name === "disable") this.#describe({ enabled: name === "enable" });
    return result;
  }

  #clearPath(): void {
    this.history.path.length = 0;
    this.onMessage?.({ history: this.history });
  }

  #setDial({ index, position }: Section): void {
    const { virtual } = this.#options;
    if (!virtual) throw new Error("a real robot's dials are turned by hand");
    virtual.setDial(Number(index), Number(position));
  }

  #attach(wire: Wire): RobotClient {
    const client = (this.#client = new RobotClient(wire));
    client.on("state", (state) => this.#show(state));
    client.on("health", (health) => this.#showHealth(health));
    client.on("tunable", (tunable) => this.#showTunable(tunable));
    client.on("log", ({ time, level, text }) => this.#tell({ entry: { time, level, text } }));
    client.on("hello", () => (this.#heardAt = -Infinity));
    client.on("drop", (reason) => {
      this.#heardAt = -Infinity;
      this.#report(reason);
    });
    client.on("lost", (error) => {
      this.#client = undefined;
      this.#report(error);
      void client.close();
    });
    if (this.#closed) void client.close();
    return client;
  }

  async #check(): Promise<void> {
    const quiet = performance.now() - this.#heardAt > SILENCE_MS;
    if (this.#busy) return;
    if (this.#client && !quiet) return this.#ping(this.#client);
    this.#busy = true;
    try {
      if (Number.isFinite(this.#heardAt)) this.#disconnect();
      const client = this.#client ?? this.#attach(await this.#options.reopen());
      await client.request("stream", { stream: "state", rate: this.#options.rate });
      this.#heardAt = performance.now();
      await this.#askAbout(client);
    } catch (error) {
      this.#report(error);
    }
    this.#busy = false;
  }

  /** While a page drives, its own commands give the round trip, and the robot must hear nothing else. */
  #ping(client: RobotClient): void {
    if (this.#deadman.driver === undefined) this.#meter.ping(client);
  }

  async #askAbout(client: RobotClient): Promise<void> {
    const { devices, dials, motors, tunables, stored, warnings } = await client.request<Info>("info");
    const notes = devices.map(
      ({ subsystem, name, error }) => `${subsystem} / ${name}${error ? `: ${error}` : ""}`,
    );
    notes.push(stored ? "Using the stored calibration" : "Using the config's values", ...warnings);
    this.#describe({ connected: true, problem: undefined, dials, motors, tunables, notes });
  }

  #refresh(): void {
    if (this.#client) this.#askAbout(this.#client).catch(() => undefined);
  }

  #showHealth(health: HealthMessage): void {
    const { status, enabled } = health;
    // A new status may come with a new error to show.
    if (this.#health && this.#health.status !== status) this.#refresh();
    this.#health = health;
    this.#meter.hear();
    if (!enabled) this.#deadman.noteDisabled();
    if (enabled !== this.description.enabled) this.#describe({ enabled });
  }

  #showTunable({ name, initial, value }: Tunable): void {
    const tunables = [...(this.description.tunables ?? [])];
    const index = tunables.findIndex((other) => other.name === name);
    tunables[index < 0 ? tunables.length : index] = { name, initial, value };
    this.#describe({ tunables });
  }

  #showDriver(): void {
    const { driver } = this.#deadman;
    this.#options.onDriver?.(driver !== undefined);
    this.#describe({ driver });
  }

  #show(state: StateMessage & Values & Pick<HealthMessage, "uncertainty">): void {
    if (!this.#health) return;
    const { status, source, faults, wheels } = this.#health;
    const { x, y, angle, rate, bias, dials, values, uncertainty, microseconds } = state;
    // The time starts as the robot's own, and goes on rising when that wraps or starts again.
    const last = this.#last;
    this.#time += (last ? Math.max((microseconds - last.microseconds) | 0, 1000) : microseconds) / 1e6;
    this.#last = state;
    if (Number.isFinite(this.#heardAt)) this.#heardAt = performance.now();
    const place = { time: this.#time, x, y, heading: toHeading(angle), truth: this.#options.virtual?.truth };
    const health = { status, source, faults: { ...faults }, wheels };
    this.#tell({ moment: { ...place, rate, bias, ...health, uncertainty, dials, values } });
  }

  #tell(news: News): void {
    remember(this.history, news);
    this.onMessage?.(news);
  }

  #report(error: unknown): void {
    const problem = messageOf(error);
    if (problem !== this.description.problem && !this.#closed) this.#options.onProblem?.(problem);
    this.#disconnect(problem);
  }

  #disconnect(problem = this.description.problem): void {
    this.#deadman.letGo();
    this.#describe({ connected: false, problem });
  }

  #describe(changes: Partial<Description>): void {
    this.description = { ...this.description, ...changes };
    this.onMessage?.({ description: this.description });
  }
}
