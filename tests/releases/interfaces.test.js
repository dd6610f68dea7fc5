// What a program can use besides the library: the command's flags, the config's keys and the serial commands.
import assert from "node:assert/strict";
import { Option } from "commander";
import { parseConfig } from "reckon-xs";
import { connect } from "../modules/robot/link/client.js";
import { readJson, RELEASES } from "./releases.js";

/** Each plain value within some JSON, under a path such as `.wheels.0.offset`. */
function leavesOf(value, path = "") {
  if (typeof value !== "object" || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, item]) => leavesOf(item, `${path}.${key}`));
}

function assertOffers(now, choices = []) {
  for (const choice of choices) assert.ok(now.argChoices?.includes(choice) ?? true, `${choice} is refused`);
}

function assertTakes(command, released) {
  for (const flags of released.flags) {
    const then = new Option(flags);
    const now = command.options.find((option) => option.long === then.long);
    assert.ok(now, `${flags} is gone`);
    assert.deepEqual([now.required, then.short && now.short], [then.required, then.short], flags);
    assertOffers(now, released.choices[then.long]);
  }
  released.arguments.forEach((then, index) => {
    const now = command.registeredArguments[index];
    assert.ok(now && (now.variadic || !then.variadic), `${then.name} is gone`);
    assertOffers(now, then.choices);
  });
  command.registeredArguments.forEach((now, index) =>
    assert.ok(!now.required || released.arguments[index]?.required, `${now.name()} is newly required`),
  );
}

for (const release of RELEASES) {
  describe(`a user of release ${release}`, () => {
    for (const [name, released] of Object.entries(readJson(release, "flags.json"))) {
      it(`can still give each flag and argument of reckon ${name}`, async () => {
        const module = await import(`#dist/hosts/desktop/cli/${name}-command.js`);
        assertTakes(module[`${name}Command`](), released);
      });
    }

    it("can still set each key of the config, and gets the same values and defaults", () => {
      for (const { config, parsed } of readJson(release, "configs.json")) {
        const found = new Map(leavesOf(parseConfig(config)));
        for (const [path, value] of leavesOf(parsed)) assert.equal(found.get(path), value, path);
      }
    });

    it("can still send each serial command, and finds each key of its reply", () => {
      const { config, exchanges } = readJson(release, "commands.json");
      const { ask } = connect({ config });
      for (const { request, reply } of exchanges) {
        const answer = ask(request.command, request);
        assert.equal(answer.error, undefined, request.command);
        const found = new Map(leavesOf(answer));
        for (const [path, value] of leavesOf(reply))
          assert.equal(typeof found.get(path), typeof value, `${request.command}: ${path}`);
      }
    });
  });
}
