import { VirtualOperator } from "#dist/hosts/desktop/calibration/virtual-operator.js";
import { until } from "./cli.js";

/** What a person would do on reading an instruction. */
function taskIn(instruction) {
  const [, turns, counter] = /Turn it (\d+) times (counter-)?/.exec(instruction) ?? [];
  const [, distance] = /Push it (?:about )?([\d.]+) m/.exec(instruction) ?? [];
  const [, name, end] = /dial "(\w+)".* its (\w+) position/.exec(instruction) ?? [];
  if (instruction.startsWith("Turn it once")) return { kind: "spin" };
  if (turns) return { kind: "turn", turns: counter ? -turns : +turns };
  if (distance) return { kind: "push", distance: +distance, direction: 0 };
  return name ? { kind: "dial", index: name === "routine" ? 0 : 1, end } : { kind: "square" };
}

/** Follows the prompts of `reckon calibrate` or `doctor`. `meddle` runs after each task, before Enter. */
export async function follow(command, robot, meddle, beforeSaving) {
  let [seen, ended] = [0, false];
  command.exit.then(() => (ended = true));
  command.child.stdin.on("error", () => {});
  for (;;) {
    const prompt = await until(
      () => ended || /(.*)\n {2}Then let go.*\n|\[Y\/n\]\n/.exec(command.output.slice(seen)),
    );
    if (prompt === true) return command.exit;
    seen += prompt.index + prompt[0].length;
    if (prompt[1]) await new VirtualOperator(robot.virtual).perform(taskIn(prompt[1]));
    if (prompt[1]) await meddle(taskIn(prompt[1]));
    else await beforeSaving?.();
    command.child.stdin.write("\n");
  }
}
