/** The config's `wifi` section. No message here shows a value that could be a password. */
import { checkInteger, checkSection } from "../../core/checks.js";
import { adcIndexOf } from "../../core/pins.js";
import { utf8Bytes } from "../text-bytes.js";
import type { PinLedger } from "./config-section.js";

export const DEFAULT_PORT = 7419;
/** The limits of 802.11 and WPA2. */
const MAX_NAME_BYTES = 32;
const PASSWORD_LENGTHS = Object.freeze([8, 63] as const);
const PORTS = Object.freeze([1, 65_535] as const);

export interface WifiConfig {
  /** Of the robot's own network. */
  readonly name: string;
  /** It is not enumerable, so printing or copying a checked config leaves it out. */
  readonly password?: string;
  readonly port: number;
}

export function parseWifi(value: unknown): WifiConfig {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new RangeError('wifi must be an object, such as { "name": "my robot" }');
  const { name, password, port = DEFAULT_PORT } = checkSection("wifi", value, ["name", "password", "port"]);
  if (typeof name !== "string" || name === "" || utf8Bytes(name).length > MAX_NAME_BYTES)
    throw new RangeError(`wifi.name must be text of 1 to ${MAX_NAME_BYTES} bytes`);
  if (typeof port !== "number") throw new RangeError("wifi.port must be a number");
  const wifi = { name, port: checkInteger("wifi.port", port, PORTS) };
  if (password === undefined) return wifi;
  return Object.defineProperty(wifi, "password", { value: checkPassword("wifi.password", password) });
}

export function checkPassword(name: string, value: unknown): string {
  const [shortest, longest] = PASSWORD_LENGTHS;
  const fits = typeof value === "string" && value.length >= shortest && value.length <= longest;
  if (fits && utf8Bytes(value).every((byte) => byte >= 0x20 && byte < 0x7f)) return value;
  throw new RangeError(`${name} must be text of ${shortest} to ${longest} printable ASCII characters`);
}

/** The radio takes ADC2 for itself. */
export function refuseAdc2({ chip, claims }: PinLedger): void {
  const claim = claims.find(({ pin, job }) => job === "analog" && adcIndexOf(pin, chip) === 1);
  if (!claim) return;
  const adc1 = chip.adcUnits[0].pins;
  const free = adc1.filter((pin) => !claims.some((other) => other.pin === pin));
  const remedy = free.length > 0 ? `use one of ${free.join(", ")}` : `free one of ${adc1.join(", ")} for it`;
  throw new RangeError(
    `${claim.path} is pin ${claim.pin}, on ADC2, which gives no readings with Wi-Fi: ${remedy}`,
  );
}
