/** The command that is running, as the user could paste it into the same shell. */
import { basename, delimiter, dirname, relative, sep } from "node:path";

function quoteForShell(word: string): string {
  if (/^[\w./-][\w+=:./-]*$/.test(word)) return word;
  if (process.platform === "win32") return `"${word.replaceAll('"', '""')}"`;
  return `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

function program(): string {
  const script = process.argv[1];
  const { npm_lifecycle_event: npmScript, PATH = "" } = process.env;
  if (npmScript === "reckon") return "npm run -s reckon --";
  // npm and npx put node_modules/.bin on the path only while they run.
  const folder = dirname(script);
  const isOnPath = PATH.split(delimiter).includes(folder) && basename(folder) !== ".bin";
  if (isOnPath) return basename(script);
  return `node ${quoteForShell(script.startsWith(process.cwd() + sep) ? relative(".", script) : script)}`;
}

/** With more options. They go before any `--`, after which all is a file's name. */
export function typedCommand(options: readonly string[]): string {
  const words = process.argv.slice(2).map(quoteForShell);
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return [program(), ...words.slice(0, end), ...options, ...words.slice(end)].join(" ");
}
