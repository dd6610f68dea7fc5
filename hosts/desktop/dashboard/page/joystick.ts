/** The keys, the gamepads and the stick on the screen, as one joystick. */
import { byId } from "./dom.js";

export interface Joystick {
  readonly forward: number;
  readonly right: number;
  readonly turn: number;
  readonly buttons: number;
}

type Input = Partial<Joystick>;

/** By their places on the keyboard, whatever its layout. */
const KEYS: Readonly<Record<string, Input | undefined>> = {
  KeyW: { forward: 1 },
  KeyS: { forward: -1 },
  KeyA: { turn: -1 },
  KeyD: { turn: 1 },
  KeyQ: { right: -1 },
  KeyE: { right: 1 },
  ArrowUp: { forward: 1 },
  ArrowDown: { forward: -1 },
  ArrowLeft: { turn: -1 },
  ArrowRight: { turn: 1 },
  ...Object.fromEntries(Array.from({ length: 9 }, (_, bit) => [`Digit${bit + 1}`, { buttons: 1 << bit }])),
};
/** A gamepad's stick does not come back exactly to its middle. */
const DEAD_ZONE = 0.12;
const MAX_BUTTONS = 31;

const heldKeys = new Map<string, Input>();
let dragged: Input | undefined;

function beyondDeadZone(axis = 0): number {
  return (Math.sign(axis) * Math.max(Math.abs(axis) - DEAD_ZONE, 0)) / (1 - DEAD_ZONE);
}

function readGamepad({ axes, buttons, mapping }: Gamepad): Input {
  const [across, down, secondAcross] = [0, 1, 2].map((index) => beyondDeadZone(axes[index]));
  const held = buttons
    .slice(0, MAX_BUTTONS)
    .reduce((bits, { pressed }, bit) => bits | (Number(pressed) << bit), 0);
  // In an unknown layout the third axis may be a throttle, which rests at one end.
  if (mapping !== "standard") return { forward: -down, turn: across, buttons: held };
  return { forward: -down, right: across, turn: secondAcross, buttons: held };
}

export function readJoystick(): Joystick {
  const gamepads = navigator.getGamepads().flatMap((gamepad) => (gamepad ? readGamepad(gamepad) : []));
  const inputs = [...heldKeys.values(), dragged ?? {}, ...gamepads];
  const axis = (name: keyof Joystick): number => {
    const sum = inputs.reduce((total, input) => total + (input[name] ?? 0), 0);
    return Math.round(100 * Math.min(Math.max(sum, -1), 1)) / 100;
  };
  const buttons = inputs.reduce((bits, input) => bits | (input.buttons ?? 0), 0);
  return { forward: axis("forward"), right: axis("right"), turn: axis("turn"), buttons };
}

export function showJoystick({ forward, turn }: Joystick): void {
  const reach = Math.max(Math.hypot(forward, turn), 1);
  byId("knob").setAttribute("transform", `translate(${turn / reach} ${-forward / reach})`);
}

/** Whatever is still held must be pressed again before it counts. */
export function releaseJoystick(): void {
  heldKeys.clear();
  dragged = undefined;
}

function connectKeys(isWanted: () => boolean): void {
  addEventListener("keydown", (event) => {
    const input = KEYS[event.code];
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === "number";
    // A shortcut can swallow the release of a key that is held.
    if (event.ctrlKey || event.metaKey || event.altKey) return heldKeys.clear();
    if (!input || isTyping || !isWanted()) return;
    event.preventDefault();
    if (!event.repeat) heldKeys.set(event.code, input);
  });
  addEventListener("keyup", ({ code }) => heldKeys.delete(code));
}

function connectStick(): void {
  const stick = byId<SVGSVGElement>("stick");
  const drag = ({ clientX, clientY }: PointerEvent): void => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(stick.getScreenCTM()?.inverse());
    dragged = { forward: -y, turn: x };
  };
  stick.onpointerdown = (event): void => {
    if (event.button !== 0) return;
    stick.setPointerCapture(event.pointerId);
    drag(event);
  };
  stick.onpointermove = (event): void => dragged && drag(event);
  stick.onlostpointercapture = (): void => (dragged = undefined);
}

/** While the joystick is not wanted, the keys keep their usual uses. */
export function connectJoystick(isWanted: () => boolean): void {
  connectKeys(isWanted);
  connectStick();
  // A menu takes the keyboard, and the page would not hear a key come up.
  addEventListener("contextmenu", releaseJoystick);
}
