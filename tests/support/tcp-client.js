import { once } from "node:events";
import { connect } from "node:net";
import { RobotClient } from "#dist/hosts/desktop/serial/robot-client.js";

/** A bare socket to a server that the test started. `ended` resolves however it ends. */
export async function openSocket(port) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true });
  await once(socket, "connect");
  socket.on("error", () => {});
  return Object.assign(socket, { ended: new Promise((resolve) => socket.on("close", resolve)) });
}

/** A RobotClient on such a socket, with none of the commands' reconnecting. */
export async function openClient(port) {
  const socket = await openSocket(port);
  const wire = {
    name: `port ${port}`,
    write: (bytes) => void socket.write(bytes),
    close: () => (socket.destroy(), socket.ended),
  };
  const client = new RobotClient(wire);
  socket.on("data", wire.onData).on("close", wire.onLost);
  return client;
}
