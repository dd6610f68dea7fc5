import assert from "node:assert/strict";
import { tcpAddressOf } from "#dist/hosts/desktop/serial/tcp-address.js";

describe("the address in --port", () => {
  it("has the robot's usual port unless it gives one", () => {
    assert.deepEqual(
      ["tcp://127.0.0.1", "TCP://localhost:80/", "tcp://[::1]:9"].map((text) => tcpAddressOf(text)),
      [
        { name: "tcp://127.0.0.1:7419", host: "127.0.0.1", port: 7419 },
        { name: "tcp://localhost:80", host: "localhost", port: 80 },
        { name: "tcp://[::1]:9", host: "::1", port: 9 },
      ],
    );
  });

  it("is none for a serial port", () => {
    for (const path of ["/dev/ttyUSB0", "COM3", "\\\\.\\COM12", "tcp"])
      assert.equal(tcpAddressOf(path), undefined);
  });

  it("is refused when it is malformed, without being repeated", () => {
    const wrong = ["tcp://", "tcp:a", "tcp://a:0", "tcp://a:70000", "tcp://a:b", "tcp://a/b", "http://a"];
    for (const text of [...wrong, "tcp://me:secret@a"])
      assert.throws(() => tcpAddressOf(text), /^Error: --port must be a serial port(?!.*secret)/, text);
    assert.throws(() => tcpAddressOf("127.0.0.1:9"), /give --port tcp:\/\/127.0.0.1:9$/);
  });
});
