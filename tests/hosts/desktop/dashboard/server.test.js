import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { serveDashboard } from "#dist/hosts/desktop/dashboard/server.js";

describe("the dashboard's server", () => {
  let dashboard, commands, origin;
  beforeEach(async () => {
    commands = [];
    dashboard = await serveDashboard({ description: {}, command: async (name) => commands.push(name) }, 0);
    origin = dashboard.url.slice(0, -1);
  });
  afterEach(() => dashboard.close());

  async function status(path, headers, body) {
    const options = {
      method: body ? "POST" : "GET",
      path,
      headers: { "Content-Type": "application/json", ...headers },
    };
    const [response] = await once(request(origin, options).end(body), "response");
    response.resume();
    return response.statusCode;
  }

  it("listens on loopback, and runs its own page's commands", async () => {
    assert.match(origin, /^http:\/\/127\.0\.0\.1:\d+$/);
    assert.deepEqual(
      [await status("/command", { Origin: origin }, '{"command":"zero"}'), commands],
      [200, ["zero"]],
    );
  });

  it("runs no command from another origin or under another host name", async () => {
    const rebound = `other.example:${new URL(origin).port}`;
    for (const headers of [
      {},
      { Origin: "null" },
      { Origin: "http://other.example" },
      { Origin: "http://127.0.0.1:1" },
      { Host: rebound, Origin: `http://${rebound}` },
    ]) {
      assert.equal(await status("/command", headers, '{"command":"save"}'), 403);
    }
    assert.equal(await status("/events", { Host: rebound }), 403);
    assert.deepEqual(commands, []);
  });

  it("refuses a malformed command, and serves no file but its own", async () => {
    for (const body of ["{", "[]", '{"command":"stream"}', `{"command":"zero"${" ".repeat(800)}}`]) {
      assert.equal(await status("/command", { Origin: origin }, body), 400);
    }
    assert.equal(
      await status("/command", { Origin: origin, "Content-Type": "text/plain" }, '{"command":"zero"}'),
      400,
    );
    assert.deepEqual([await status("/../package.json"), commands], [404, []]);
  });

  it("says when its port is taken", () =>
    assert.rejects(serveDashboard({}, Number(new URL(origin).port)), /choose another with --http-port/));
});
