import { messageOf } from "../../../modules/core/checks.js";
import { paced } from "./paced-writer.js";
import type { Wire } from "./wire.js";

/** An unplugged port does not always end a read that is under way, but it fails any other call. */
const PRESENCE_CHECK_MS = 500;

/**
 * On Windows, `hupcl` turns DTR on with RTS off, and a dev board then holds its BOOT pin low: on a C3 that is the
 * default I2C clock. Other systems turn both lines on, which leaves the pin alone.
 */
export function lineOptions(platform: NodeJS.Platform): { hupcl: boolean } {
  return { hupcl: platform !== "win32" };
}

/** The library is loaded on demand, so that the other commands work where its native part does not. */
export async function openPort(path: string, baudRate: number): Promise<Wire> {
  const { SerialPort } = await import("serialport");
  const port = new SerialPort({ path, baudRate, autoOpen: false, ...lineOptions(process.platform) });
  try {
    await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
  } catch (error) {
    const reason = messageOf(error)
      .replace(/^Error:? /, "")
      .replace(/, cannot open .*/, "");
    throw new Error(`cannot open ${path}: ${reason}`, { cause: error });
  }
  const lost = (): void => wire.onLost?.();
  const check = setInterval(() => port.drain((error) => error && lost()), PRESENCE_CHECK_MS);
  const wire: Wire = {
    name: path,
    write: paced((piece) => port.isOpen && port.write(piece)),
    close: () =>
      new Promise((resolve) => {
        clearInterval(check);
        port.close(() => resolve());
      }),
  };
  port.on("data", (bytes: Buffer) => wire.onData?.(bytes));
  port.on("close", lost).on("error", lost);
  return wire;
}

export async function listPorts(): Promise<string[]> {
  try {
    const { SerialPort } = await import("serialport");
    return (await SerialPort.list()).filter((port) => port.vendorId).map((port) => port.path);
  } catch {
    return [];
  }
}
