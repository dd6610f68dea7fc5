import { byId, element, inWords } from "./dom.js";
import { post } from "./post.js";

type Values = Record<string, unknown>;

export function showOutcome(text: string, hasFailed: boolean, place = byId("outcome")): void {
  place.textContent = text;
  place.classList.toggle("failed", hasFailed);
}

/** Returns the result, or `undefined` after showing why there is none. */
export async function send(command: string, args: Values = {}): Promise<unknown> {
  const reply = await post(command, args);
  showOutcome(reply.error ?? `${inWords(command)}: done`, reply.error !== undefined);
  return reply.result;
}

/** An input for each number and flag within `values`, which it changes in place. */
function inputsFor(values: Values, prefix: string): HTMLElement[] {
  return Object.entries(values).flatMap(([key, value]) => {
    const label = `${prefix}${Array.isArray(values) ? Number(key) + 1 : inWords(key).replace(/s$/, "")} `;
    if (typeof value === "object") return inputsFor(value as Values, label);
    const input =
      typeof value === "boolean"
        ? element("input", { type: "checkbox", checked: value })
        : element("input", { type: "number", step: "any", required: true, value: String(value) });
    input.addEventListener(
      "input",
      () => (values[key] = typeof value === "boolean" ? input.checked : input.valueAsNumber),
    );
    return [element("label", {}, label, input)];
  });
}

function onSubmit(form: HTMLFormElement, submit: () => Promise<unknown>): void {
  form.onsubmit = (event): void => {
    event.preventDefault();
    void submit();
  };
}

async function showSettings(): Promise<void> {
  const settings = (await send("getSettings")) as Values | undefined;
  if (!settings) return;
  const form = byId<HTMLFormElement>("settings-form");
  // An IMU's level is a direction that only reckon calibrate can measure. Left out, it stays as it is.
  delete settings.level;
  form.replaceChildren(...inputsFor(settings, ""), element("button", { textContent: "Apply" }));
  onSubmit(form, () => send("setSettings", { settings }));
}

/** A box that is left empty keeps its part of the pose. */
async function setPose(form: HTMLFormElement): Promise<void> {
  const parts = [...form.querySelectorAll("input")].filter(({ value }) => value !== "");
  if (parts.length === 0) showOutcome("give x, y or the heading", true);
  else await send("setPose", Object.fromEntries(parts.map((input) => [input.name, input.valueAsNumber])));
}

export function connectCommands(): void {
  for (const command of ["zero", "calibrate", "save"]) byId(command).onclick = (): void => void send(command);
  const settings = byId<HTMLDetailsElement>("settings");
  settings.ontoggle = (): void => void (settings.open && showSettings());
  byId("forget").onclick = (): void => {
    if (!confirm("Erase the robot's saved calibration and tunables?")) return;
    settings.open = false;
    void send("forget");
  };
  byId("clear-path").onclick = (): void => void send("clearPath");
  const pose = byId<HTMLFormElement>("pose-form");
  onSubmit(pose, () => setPose(pose));
}
