import { showOutcome } from "./commands.js";
import { byId, element } from "./dom.js";
import type { Description, Tunable } from "./messages.js";
import { post } from "./post.js";

let shown = "";
let rows: Row[] = [];

async function sendAndTell(command: string, args: object, success: string): Promise<boolean> {
  const { error } = await post(command, args);
  showOutcome(error ?? success, error !== undefined, byId("tunables-outcome"));
  return error === undefined;
}

/** One tunable's box. It shows the robot's own value, except while it is being edited. */
class Row {
  readonly label: HTMLLabelElement;

  readonly #input = element("input", { type: "number", step: "any" });
  readonly #initial = element("small", {});
  #tunable: Tunable;

  constructor(tunable: Tunable) {
    const input = this.#input;
    this.#tunable = tunable;
    this.label = element("label", {}, element("span", {}, tunable.name, this.#initial), input);
    input.valueAsNumber = tunable.value;
    input.onchange = (): void => void this.#send();
    // The keys drive again once the box has let go of them.
    input.onkeydown = ({ key }): void => void (key === "Enter" && input.blur());
  }

  show(tunable: Tunable): void {
    if (tunable.value !== this.#tunable.value) this.#input.valueAsNumber = tunable.value;
    this.#initial.textContent = tunable.value === tunable.initial ? "" : `code: ${tunable.initial}`;
    this.#tunable = tunable;
  }

  async #send(): Promise<void> {
    const { name } = this.#tunable;
    const value = this.#input.valueAsNumber;
    const isSet = await sendAndTell("setTunable", { name, value }, "Not saved yet");
    if (!isSet) this.#input.valueAsNumber = this.#tunable.value;
  }
}

/** The rows are made again only when the names change, so that one can be edited while the robot runs. */
export function describeTunables({ tunables = [] }: Description): void {
  const names = JSON.stringify(tunables.map(({ name }) => name));
  if (names !== shown) {
    shown = names;
    rows = tunables.map((tunable) => new Row(tunable));
    byId("tunables").replaceChildren(...rows.map(({ label }) => label));
    byId("tunables-panel").hidden = rows.length === 0;
  }
  rows.forEach((row, index) => row.show(tunables[index]));
}

export function connectTunables(): void {
  byId("save-tunables").onclick = (): void => void sendAndTell("save", {}, "Saved");
}
