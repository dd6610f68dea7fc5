// The access point: its config, its password, and its failures.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { Host, parseConfig, Robot, startRobot } from "reckon-xs";
import { MockBoard, VirtualRobot } from "reckon-xs/testing";
import { loopbackOnly } from "#dist/hosts/desktop/mock/loopback.js";
import { defaultConfig } from "../../../support/files.js";
import { command, connect, dial, listenTo, LOG } from "./client.js";

const PASSWORD = 'open "sesame" 42';
const withWifi = (wifi) => ({ ...defaultConfig(), wifi: { name: "rover", ...wifi } });

function start(config, prepare) {
  const virtual = new VirtualRobot({ config });
  const client = listenTo(virtual.board);
  prepare?.(virtual.board.wifi);
  const robot = new Robot({ host: virtual.host, config }).start();
  virtual.advance(4);
  return { board: virtual.board, wifi: virtual.board.wifi, robot, ...client };
}

describe("the wifi section", () => {
  it("refuses what is wrong by name, and never shows what could be a password", () => {
    const refusals = [
      [{ name: "" }, /wifi.name must be text of 1 to 32 bytes/],
      [{ name: "é".repeat(17) }, /wifi.name/],
      [{ name: "a", port: 0 }, /wifi.port must be a whole number from 1 to 65535/],
      [{ name: "a", port: "hunter2" }, /wifi.port/],
      [{ name: "a", pasword: "hunter2hunter2" }, /unknown key "pasword"/],
      [{ name: "a", "password: hunter2hunter2": "" }, /wifi has an unknown key .*it takes name, password/],
      ["rover:hunter2", /wifi must be an object/],
      ...["hunter2", "hunter2".repeat(9) + "!", "hunter2é", "hunter2\n", 12345678, null, ""].map(
        (password) => [
          { name: "a", password },
          /wifi.password must be text of 8 to 63 printable ASCII characters$/,
        ],
      ),
    ];
    for (const [wifi, message] of refusals)
      assert.throws(
        () => parseConfig({ ...defaultConfig(), wifi }),
        (error) => message.test(error.message) && !inspect(error).includes("hunter2"),
      );
    for (const password of ["8 chars!", "x".repeat(63)])
      assert.equal(parseConfig(withWifi({ password })).wifi.password, password);
  });

  it("is not quoted when a config is given as text, or when code fails over a section that is refused", () => {
    const text = JSON.stringify(withWifi({ password: PASSWORD }));
    for (const use of [parseConfig, (config) => new VirtualRobot({ config }), (config) => new Robot(config)])
      assert.throws(() => use(text), /must be an object; got text with a password$/);

    const quotes = (_, { wifi }) => assert.fail(`cannot use ${JSON.stringify(wifi)}`);
    const failure = startRobot(new MockBoard().host, { wifi: { ssid: "a", password: PASSWORD } }, quotes);
    assert.match(failure.message, /cannot use {"ssid":"a","password":"\*\*\*"}/);
  });

  it("refuses an analog pin on ADC2, and names the free ones on ADC1", () => {
    const dials = [{ pin: 4, count: 2 }];
    assert.throws(
      () => parseConfig({ ...withWifi(), dials }),
      /dials\[0\].pin is pin 4, on ADC2, which gives no readings with Wi-Fi: use one of 34, 35, 36, 37, 38, 39$/,
    );
    assert.throws(
      () => parseConfig({ chip: "esp32s3", gyro: { type: "analog", pin: 11 }, wifi: { name: "a" } }),
      /gyro.pin is pin 11, on ADC2.*use one of 1, 2, 3/,
    );
    assert.equal(parseConfig({ ...defaultConfig(), dials }).dials[0].pin, 4);
  });
});

describe("the robot's own network", () => {
  it("is off without the section, and goes off when the robot closes", () => {
    assert.equal(start(defaultConfig()).wifi.network, undefined);
    const { wifi, board, robot } = start(withWifi({ port: 9000 }));
    const { peer, ask } = dial(board, 9000);
    assert.deepEqual([wifi.network, wifi.connect(7419)], [{ name: "rover", isOpen: false }, undefined]);
    assert.equal(ask("zero").result, null);
    assert.equal(new board.host.io.Analog({ pin: 4 }).read(), undefined);
    robot.close();
    board.advance(0.1);
    assert.deepEqual([wifi.network, peer.isOpen, wifi.connect(9000)], [undefined, false, undefined]);
  });

  it("takes the config's password, or else the build's", () => {
    const fromBuild = (wifi) => (wifi.buildPassword = "from the build");
    const accepted = ({ wifi }) => [PASSWORD, "from the build"].map((password) => wifi.accepts(password));
    assert.deepEqual(accepted(start(withWifi({ password: PASSWORD }), fromBuild)), [true, false]);
    assert.deepEqual(accepted(start(withWifi(), fromBuild)), [false, true]);
  });

  it("is never open: with no password or a failed start, the robot runs without it and says so", () => {
    for (const [prepare, reason] of [
      [(wifi) => (wifi.buildPassword = undefined), /needs wifi.password, or RECKON_WIFI_PASSWORD/],
      [(wifi) => (wifi.buildPassword = "short"), /RECKON_WIFI_PASSWORD must be text of 8 to 63/],
      [(wifi) => (wifi.fails = true), /esp_wifi_set_config failed/],
    ]) {
      const { wifi, robot, ask } = start(withWifi(), prepare);
      const { status, log } = robot.getHealth();
      assert.deepEqual([wifi.network, status], [undefined, "ok"]);
      assert.match(log[0].text, reason);
      assert.match(ask("info").result.warnings.join(), /^Wi-Fi did not start: /);
    }
  });

  it("says so on a host with no radio", () => {
    const board = new MockBoard();
    const { io, clock, log } = board.host;
    new Robot({ host: new Host({ io, clock, log }), config: withWifi() });
    board.advance(0.1);
    assert.match(board.messages.join(), /Wi-Fi did not start: this host has no radio/);
  });

  it("keeps the password out of the config, replies, the log and errors", () => {
    const config = withWifi({ password: PASSWORD });
    const { robot, board, ask, take } = connect({ config });
    robot.log(JSON.stringify(config.wifi));
    robot.log(`${"x".repeat(108)}${PASSWORD}`);
    const once = robot.onTick(() => (once(), assert.fail(`wrong: ${PASSWORD}`)));
    ask("stream", { stream: "raw" });
    const lines = take(LOG).map(String);
    const shown = [robot.config, robot.getHealth(), robot, board.messages, lines, ask("info"), ask("read")];
    assert.equal(lines.length, 3);
    assert.doesNotMatch(inspect(shown, { depth: 8 }) + JSON.stringify(robot.config), /sesam/);
  });

  it("reports a failure at start, whether of the code or of the rest of the config", () => {
    const throwsLate = (host, config) => {
      new Robot({ host, config }).start();
      throw new Error(`no arm, and ${config.wifi.password}`);
    };
    for (const [more, message] of [
      [{}, /did not start: no arm, and \*\*\*/],
      [{ gyro: { type: "compass" } }, /did not start: config: gyro.type/],
    ]) {
      const board = new MockBoard();
      const failure = startRobot(board.host, { ...withWifi({ password: PASSWORD }), ...more }, throwsLate);
      board.advance(0.2);
      const { error, started } = dial(board).ask("info");
      assert.match(error, message);
      assert.deepEqual([started, board.wifi.accepts(PASSWORD)], [false, true]);
      failure.close();
      assert.equal(board.wifi.network, undefined);
    }
  });

  it("is for this computer alone in the simulator", () => {
    const board = new MockBoard();
    const { io, clock, radio } = board.host;
    new Robot({
      host: new Host({ io, clock, radio: { ...radio, ...loopbackOnly(radio) } }),
      config: withWifi(),
    });
    board.advance(0.2);
    const answers = ["10.0.0.7", "127.0.0.1"].map((address) => {
      const peer = board.wifi.connect(7419, address);
      return [listenTo(board, peer).send(command("zero")).length, peer.isOpen];
    });
    assert.deepEqual(answers, [
      [0, false],
      [1, true],
    ]);
  });
});
