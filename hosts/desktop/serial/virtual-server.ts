import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { messageOf } from "../../../modules/core/checks.js";
import type { TcpPeer } from "../mock/mock-tcp.js";
import type { VirtualRobot } from "../virtual/virtual-robot.js";

/** Only this computer can reach it, because no password stands before it. */
export const LOOPBACK = "127.0.0.1";
/** Bytes that may wait for the robot before a socket is left unread. */
const MAX_UNSENT = 65_536;
const RESUME_CHECK_MS = 20;

export interface VirtualServer {
  readonly port: number;
  close(): Promise<void>;
}

/**
 * Joins each connection to a real port to the virtual robot's mock sockets, so that the firmware's own TCP code serves
 * it. Port 0 is any that is free. Something else must move the robot's clock.
 */
export async function serveVirtual(virtual: VirtualRobot, port: number): Promise<VirtualServer> {
  const robotPort = virtual.config.wifi?.port;
  if (robotPort === undefined) throw new Error('the config has no "wifi" section');
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    const peer = virtual.board.wifi.connect(robotPort);
    sockets.add(socket);
    socket.on("error", () => undefined).on("close", () => sockets.delete(socket));
    if (peer) join(socket, peer);
    else socket.destroy();
  });
  await once(server.listen(port, LOOPBACK), "listening").catch((error: unknown) => {
    const reason = messageOf(error).includes("EADDRINUSE") ? "it is in use" : messageOf(error);
    throw new Error(`cannot serve on port ${port}: ${reason}`, { cause: error });
  });
  return {
    port: (server.address() as AddressInfo).port,
    close: async (): Promise<void> => {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}

/** Each side holds the other back, as TCP does, so memory stays bounded. */
function join(socket: Socket, peer: TcpPeer): void {
  const resumer = setInterval(() => peer.unsent < MAX_UNSENT && socket.resume(), RESUME_CHECK_MS);
  socket.on("data", (bytes: Buffer) => {
    peer.send(bytes);
    if (peer.unsent >= MAX_UNSENT) socket.pause();
  });
  socket.on("drain", () => peer.setBlocked(false));
  socket.on("close", () => {
    clearInterval(resumer);
    peer.close();
  });
  peer.onData = (bytes): void => peer.setBlocked(!socket.write(bytes));
  peer.onClose = (): void => socket.destroySoon();
}
