import type { Description, Message } from "./page/messages.js";

/** What the dashboard shows. */
export interface Source {
  readonly description: Description;
  onMessage?: (message: Message) => void;
  command(name: string, args: object): Promise<unknown>;
  close(): Promise<void>;
}
