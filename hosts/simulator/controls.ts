import type { Robot } from "../../modules/index.js";
import type { Motion, VirtualRobot } from "../desktop/testing.js";
import { Driver } from "../desktop/virtual/driver.js";
import type { Box } from "./painter.js";

const WIDTH = 240;
const TURN_RATE = 90;
const SPEED = 1;

export interface Button {
  readonly box: Box;
  readonly label: string;
  press(): void;
  isOn?(): boolean;
}

function cell(column: number, columns: number, y: number, height: number): Box {
  const width = (WIDTH - 4) / columns;
  return { x: Math.round(4 + column * width), y, width: Math.round(width) - 4, height };
}

/** What a touch does: hold a button to move the robot, and tap a dial to turn it to its next position. */
export class Controls {
  readonly buttons: readonly Button[];
  /** Does what the robot's own button does. */
  readonly enable: Button;
  readonly dials: readonly Button[];
  held: Button | undefined;

  readonly #virtual: VirtualRobot;
  #driver: Driver | undefined;

  constructor(robot: Robot, virtual: VirtualRobot) {
    this.#virtual = virtual;
    const { gyro } = virtual;
    const actions: Omit<Button, "box">[] = [
      { label: "left", press: () => this.#drive({ turn: -TURN_RATE }) },
      { label: "ahead", press: () => this.#drive({ forward: SPEED }) },
      { label: "right", press: () => this.#drive({ turn: TURN_RATE }) },
      { label: "zero", press: () => void robot.zero() },
      { label: "match", press: () => this.toggleMatch(), isOn: () => this.#driver !== undefined },
      { label: "unplug", press: () => void (gyro.unplugged = !gyro.unplugged), isOn: () => gyro.unplugged },
    ];
    this.buttons = actions.map((action, index) => ({
      ...action,
      box: cell(index % 3, 3, index < 3 ? 260 : 290, 26),
    }));
    this.enable = {
      label: "enable",
      box: cell(0, 1, 80, 26),
      press: (): void => (robot.isEnabled() ? robot.disable() : robot.enable()),
    };
    this.dials = robot.dials.map((dial, index) => ({
      label: robot.config.dials[index].name,
      box: cell(index, robot.dials.length, 216, 40),
      press: (): void => virtual.setDial(index, (dial.getAmnt() % dial.count) + 1),
    }));
    screen.context = this;
  }

  toggleMatch(): void {
    this.#driver?.stop();
    this.#driver = this.#driver ? undefined : new Driver(this.#virtual, 1);
  }

  onTouchBegan(_finger: number, x: number, y: number): void {
    const isTouched = ({ box }: Button): boolean =>
      x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
    this.held = [this.enable, ...this.buttons, ...this.dials].find(isTouched);
    this.held?.press();
  }

  onTouchMoved(): void {
    // A button stays held until the finger lifts.
  }

  onTouchEnded(): void {
    this.held = undefined;
    if (!this.#driver) this.#virtual.drive();
  }

  #drive(motion: Motion): void {
    if (this.#driver) this.toggleMatch();
    this.#virtual.drive(motion);
  }
}
