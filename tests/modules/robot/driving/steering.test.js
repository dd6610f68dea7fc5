import assert from "node:assert/strict";
import { driven } from "./driven.js";

const CENTRED = { forward: 0, right: 0, turn: 0, buttons: 0 };

describe("the joystick", () => {
  it("gives the last command for 0.25 s", () => {
    const { virtual, robot } = driven();
    robot.enable();
    robot.internals.joystick.set({ forward: 1, turn: 1 });
    robot.internals.joystick.set({ forward: -0.5, buttons: 5 });
    virtual.advance(0.24);
    assert.deepEqual(robot.getJoystick(), { ...CENTRED, forward: -0.5, buttons: 5 });
    virtual.advance(0.011);
    assert.deepEqual(robot.getJoystick(), CENTRED);
  });

  it("reads zero while the robot is disabled, and enabling brings back no command", () => {
    const { robot } = driven();
    robot.enable();
    robot.internals.joystick.set({ forward: 1 });
    robot.disable();
    robot.internals.joystick.set({ turn: 1 });
    assert.deepEqual(robot.getJoystick(), CENTRED);
    robot.enable();
    assert.deepEqual(robot.getJoystick(), CENTRED);
  });

  it("refuses a bad command whole, by name", () => {
    const { robot } = driven();
    const { joystick } = robot.internals;
    robot.enable();
    assert.throws(() => joystick.set({ forward: 1, turn: 2 }), /turn must be a number from -1 to 1; got 2/);
    assert.throws(() => joystick.set({ buttons: 0.5 }), /buttons must be a whole number/);
    assert.deepEqual(robot.getJoystick(), CENTRED);
  });
});

describe("a tunable", () => {
  it("is the same wherever its name is declared", () => {
    const { robot } = driven();
    const gain = robot.tunable("gain", 0.01);
    robot.internals.tunables.set("gain", 0.035);
    assert.deepEqual([gain.get(), robot.tunable("gain", 0.01).get()], [0.035, 0.035]);
    assert.deepEqual(robot.internals.tunables.list(), [{ name: "gain", initial: 0.01, value: 0.035 }]);
  });

  it("refuses a wrong name or value by name", () => {
    const { robot } = driven();
    const { tunables } = robot.internals;
    const gain = robot.tunable("gain", 1);
    assert.throws(() => tunables.set("other", 1), /there is no tunable "other"/);
    assert.throws(() => tunables.set("gain", "high"), /the value of "gain" must be a finite number/);
    assert.throws(() => robot.tunable("gain", 2), /the initial value of "gain" must be 1, as it was before/);
    assert.throws(() => robot.tunable("speed", NaN), /the initial value of "speed" must be a finite/);
    assert.throws(() => robot.tunable("", 1), /a tunable's name must be text/);
    for (let count = 1; count < 16; count++) robot.tunable(`gain ${count}`, 1);
    assert.throws(() => robot.tunable("last", 1), /room for 16 tunables, and "last" is one more/);
    assert.equal(gain.get(), 1);
  });

  it("takes a stored value only while its initial value is unchanged, and keeps one that is yet to be declared", () => {
    const { robot } = driven();
    const { tunables } = robot.internals;
    const stored = ["same", "edited", "late"].map((name) => ({ name, initial: 1, value: 5 }));
    tunables.restore(stored);
    const [same, edited] = [robot.tunable("same", 1), robot.tunable("edited", 2)];
    assert.deepEqual([same.get(), edited.get(), tunables.toStore()], [5, 2, [stored[0], stored[2]]]);
    tunables.restore([]);
    assert.deepEqual([same.get(), tunables.toStore()], [1, []]);
  });
});
