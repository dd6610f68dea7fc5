import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { ROOT, scratch } from "../support/files.js";

/** How many of these files the project's ESLint config finds in a circle. */
async function filesInCircles(name, files) {
  const cwd = scratch(name);
  mkdirSync(cwd);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
  const results = await new ESLint({ cwd, overrideConfigFile: join(ROOT, "eslint.config.js") }).lintFiles(
    ".",
  );
  return results.filter(({ messages }) => messages.some(({ ruleId }) => ruleId === "import-x/no-cycle"))
    .length;
}

describe("ESLint", () => {
  const chain = {
    "a.ts": 'import type { B } from "./b.js";\nexport type A = B[];',
    "b.ts": 'export type { C as B } from "./c.js";',
    "c.ts": "export type C = number;",
  };

  it("passes a chain of imports", async () => {
    assert.equal(await filesInCircles("chain", chain), 0);
  });

  it("finds a circle that is made of type imports alone", async () => {
    const circle = { ...chain, "c.ts": 'import { type A } from "./a.js";\nexport type C = { a: A };' };
    assert.equal(await filesInCircles("circle", circle), 3);
  });
});
