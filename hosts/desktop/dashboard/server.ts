import { once } from "node:events";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { asSection, checkChoice, messageOf } from "../../../modules/core/checks.js";
import { MAX_COMMAND } from "../../../modules/robot/link/frames.js";
import { PACKAGE_ROOT } from "../files/config-file.js";
import type { Message } from "./page/messages.js";
import type { Source } from "./source.js";

const COMMANDS = [
  "enable",
  "disable",
  "setJoystick",
  "setTunable",
  "zero",
  "setPose",
  "calibrate",
  "getSettings",
  "setSettings",
  "save",
  "forget",
  "clearPath",
  "setDial",
];
/** Bytes waiting for a page beyond which it misses news, rather than filling memory. */
const MAX_BACKLOG = 1_000_000;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
};
const HEADERS = {
  "Content-Security-Policy":
    "default-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

function pageFiles(): Map<string, string> {
  const inPackage = (path: string): string => fileURLToPath(new URL(path, PACKAGE_ROOT));
  const library = createRequire(import.meta.url);
  const page = "hosts/desktop/dashboard/page";
  const scripts = readdirSync(inPackage(`dist/${page}`)).filter((name) => name.endsWith(".js"));
  return new Map([
    ["/", inPackage(`${page}/index.html`)],
    ["/style.css", inPackage(`${page}/style.css`)],
    ["/driving.css", inPackage(`${page}/driving.css`)],
    ["/uplot.js", library.resolve("uplot/dist/uPlot.iife.min.js")],
    ["/uplot.css", library.resolve("uplot/dist/uPlot.min.css")],
    ...scripts.map((name) => [`/${name}`, inPackage(`dist/${page}/${name}`)] as const),
  ]);
}

export interface Dashboard {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the page on loopback. Port 0 takes any free port. */
export async function serveDashboard(source: Source, port: number): Promise<Dashboard> {
  const files = pageFiles();
  const pages = new Set<ServerResponse>();
  const send = (page: ServerResponse, message: Message): void => {
    if ("description" in message || page.writableLength < MAX_BACKLOG)
      page.write(`data: ${JSON.stringify(message)}\n\n`);
  };
  source.onMessage = (message): void => pages.forEach((page) => send(page, message));

  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const route = `${request.method} ${request.url?.split("?")[0]}`;
    const file = route.startsWith("GET ") ? files.get(route.slice(4)) : undefined;
    if (!isOwnPage(request))
      reply(response, 403, { error: "only the dashboard's own page may use this server" });
    else if (route === "POST /command") reply(response, 200, { result: await runCommand(source, request) });
    else if (route === "GET /events") {
      response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
      pages.add(response.on("close", () => pages.delete(response)));
      send(response, { description: source.description });
      send(response, { history: source.history });
    } else if (file) {
      const body = await readFile(file);
      response
        .writeHead(200, { ...HEADERS, "Content-Type": `${TYPES[extname(file)]}; charset=utf-8` })
        .end(body);
    } else reply(response, 404, { error: "not found" });
  };
  const server = createServer((request, response) => {
    handle(request, response).catch((error: unknown) => reply(response, 400, { error: messageOf(error) }));
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Error(`cannot serve on port ${port} (${error.code}); choose another with --http-port`);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** The Host header stops a name that has been pointed at loopback, and Origin stops a page from another site. */
function isOwnPage({ headers, method, socket }: IncomingMessage): boolean {
  const hosts = ["127.0.0.1", "localhost"].map((name) => `${name}:${socket.localPort}`);
  if (!hosts.includes(headers.host ?? "")) return false;
  return headers.origin === undefined ? method === "GET" : headers.origin === `http://${headers.host}`;
}

async function runCommand(source: Source, request: IncomingMessage): Promise<unknown> {
  if (request.headers["content-type"] !== "application/json")
    throw new Error("a command must be application/json");
  if (!(Number(request.headers["content-length"]) <= MAX_COMMAND - 16))
    throw new Error("the command is too long");
  const { command, ...args } = asSection("the command", await json(request));
  return source.command(checkChoice("command", command, COMMANDS), args);
}

function reply(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": "application/json" }).end(JSON.stringify(body));
}
