// The firmware on a virtual robot, served on loopback behind a flaky proxy.
import { Robot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { runInRealTime } from "#dist/hosts/desktop/serial/real-time.js";
import { serveVirtual } from "#dist/hosts/desktop/serial/virtual-server.js";
import { defaultConfig } from "./files.js";
import { FlakyProxy } from "./flaky-proxy.js";

const plainMain = (host, config) => new Robot({ host, config }).start();

export async function wifiRobot({ config = defaultConfig(), main = plainMain, speed = 1, ...options } = {}) {
  const whole = { ...config, wifi: { name: "test" } };
  const virtual = new VirtualRobot({ config: whole, ...options });
  const robot = main(virtual.host, whole);
  virtual.advance(3);
  const server = await serveVirtual(virtual, 0);
  const proxy = await new FlakyProxy().listen(server.port);
  const stop = runInRealTime(virtual, speed);
  return {
    virtual,
    robot,
    proxy,
    url: proxy.url,
    restart() {
      virtual.restart();
      this.robot = main(virtual.host, whole);
    },
    close: () => Promise.all([proxy.close(), server.close(), stop()]),
  };
}
