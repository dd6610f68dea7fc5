// Robot code that scenarios run, on Node and on XS alike.
const NAMES = "abcdefghijklmnopqrstuvwxyz".split("");

/** Rests for 3 s, and then weaves about x = 0 for six seconds in every nine. */
function steering(robot) {
  const left = robot.getMotor("left");
  const right = robot.getMotor("right");
  let time = 0;
  return (seconds) => {
    time += seconds;
    const pose = robot.getPose();
    const isMoving = time > 3 && (time - 3) % 9 < 6;
    const turn = isMoving ? (pose.x > 0 ? -0.15 : 0.15) : 0;
    const forward = isMoving ? 0.6 : 0;
    left.set(forward + turn);
    right.set(forward - turn);
  };
}

export const tunableName = (index) => `gain ${index}`.padEnd(24, ".");

export const PROGRAMS = {
  tunes: (robot) => {
    for (let index = 0; index < 16; index++) robot.tunable(tunableName(index), 1 / (index + 3));
  },

  steers: (robot) => robot.onTick(steering(robot)),

  steersInRoutine: (robot) =>
    void robot.run(async (own) => {
      const steer = steering(own);
      for (;;) {
        await own.nextTick();
        steer(0.01);
      }
    }),

  /** Each fix is weighed in the next tick, before the robot steers. */
  steersByCamera: (robot, host) => {
    let fix;
    new host.io.Camera({
      onFix: (x, y, heading, age) => (fix = { x, y, heading, age, positionSd: 0.03, headingSd: 1 }),
    });
    robot.onTick(() => {
      if (fix) robot.addMeasurement(fix);
      fix = undefined;
    });
    robot.onTick(steering(robot));
  },

  listens: (robot) => robot.onTick(() => {}),

  waits: (robot) =>
    void robot.run(async () => {
      for (;;) await robot.nextTick();
    }),

  publish: (robot) =>
    robot.onTick((seconds) => {
      for (let index = 0; index < 4; index++) robot.publish(NAMES[index], seconds);
    }),

  /** Every name is taken at the start. Then each tick has two values and two lines, and one value too many. */
  flood: (robot) => {
    for (const name of NAMES) robot.publish(name, 0);
    robot.onTick((seconds) => {
      robot.publish("a", seconds);
      robot.publish("b", seconds);
      robot.publish("z", seconds);
      robot.log("the left wheel is 12° off its target, and this line says so at some length");
      robot.log("so is the right");
    });
  },

  throws: (robot) => robot.onTick(() => robot.getDial("no such dial")),
};
