import { DEFAULT_PORT } from "../../../modules/robot/config/wifi-config.js";

export interface TcpAddress {
  readonly name: string;
  readonly host: string;
  readonly port: number;
}

/** The address in a `--port`, or `undefined` if it names a serial port. */
export function tcpAddressOf(text: string): TcpAddress | undefined {
  if (/^\d+(\.\d+){3}(:\d+)?$/.test(text)) throw new Error(`for a robot on Wi-Fi, give --port tcp://${text}`);
  if (!/^tcp:|:\/\//i.test(text)) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // The message leaves out what was given, which may have a password in it.
  if (!url?.hostname || url.port === "0" || url.href.replace(/\/$/, "") !== `tcp://${url.host}`)
    throw new Error(
      "--port must be a serial port, tcp://HOST, or tcp://HOST:PORT with a port from 1 to 65535",
    );
  const port = url.port === "" ? DEFAULT_PORT : Number(url.port);
  return { name: `tcp://${url.hostname}:${port}`, host: url.hostname.replace(/^\[|\]$/g, ""), port };
}
