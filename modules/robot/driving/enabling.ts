export type EnableListener = (isEnabled: boolean) => void;

/** Whether the robot may move: the one state that the motors, the joystick and `whileEnabled` obey. */
export class Enabling {
  #isEnabled: boolean;
  #isClosed = false;
  /** Replaced, never changed in place, so that a listener may remove itself. */
  #listeners: readonly EnableListener[] = [];

  constructor(isEnabled: boolean) {
    this.#isEnabled = isEnabled;
  }

  get isEnabled(): boolean {
    return this.#isEnabled;
  }

  enable(): void {
    if (this.#isClosed) throw new Error("the robot is closed");
    this.#change(true);
  }

  disable(): void {
    this.#change(false);
  }

  toggle(): void {
    if (this.#isEnabled) this.disable();
    else this.enable();
  }

  /** Calls the listener at once at each change. Returns a function that removes it. */
  onChange(listener: EnableListener): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  /** Disables the robot for good. */
  close(): void {
    this.#isClosed = true;
    this.disable();
  }

  #change(isEnabled: boolean): void {
    if (isEnabled === this.#isEnabled) return;
    this.#isEnabled = isEnabled;
    for (const listener of this.#listeners) listener(isEnabled);
  }
}
