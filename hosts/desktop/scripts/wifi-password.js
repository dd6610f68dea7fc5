// Gets RECKON_WIFI_PASSWORD into a build without putting it in the checkout or on a command line.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkPassword } from "#dist/modules/robot/config/wifi-config.js";

/** Throws if the config has `wifi` and no password can be found. hosts/esp32/wifi/manifest.json reads what this writes. */
export function supplyPassword({ wifi }) {
  if (!wifi || wifi.password !== undefined) return;
  const given = process.env.RECKON_WIFI_PASSWORD;
  if (!given) {
    throw new Error(
      "the robot's Wi-Fi needs a password of 8 to 63 characters. Set the environment variable " +
        'RECKON_WIFI_PASSWORD and flash again, or give "wifi" a "password" in a manifest.json that you do not share',
    );
  }
  const wifiPassword = checkPassword("RECKON_WIFI_PASSWORD", given);
  const folder = mkdtempSync(join(tmpdir(), "reckon-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  // With no listener, Ctrl-C would end this process before it could remove the file.
  process.on("SIGINT", () => process.exit(130));
  process.env.RECKON_SECRETS = join(folder, "secrets.json");
  writeFileSync(process.env.RECKON_SECRETS, JSON.stringify({ config: { wifiPassword } }), { mode: 0o600 });
}
