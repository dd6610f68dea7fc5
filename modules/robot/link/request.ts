import { describe, messageOf, type Section } from "../../core/checks.js";
import { CHECKSUM } from "../crc32.js";
import type { Job } from "../../core/job.js";
import { utf8Text } from "../text-bytes.js";
import { checkCommand, type Command, COMMAND_KEYS } from "./commands.js";
import { HEADER, PROTOCOL_VERSION, VERSION } from "./frames.js";
import { parseRequest } from "./request-json.js";

/** A sound frame from a client. Once it has been read, it has either a command or a refusal. */
export class Request {
  readonly text: string;
  /** By the robot's clock. */
  readonly arrivedAt: number;
  /** The supervisor's count when it arrived. */
  readonly stops: number;
  /** Null if it has none that can be read. */
  id: number | null = null;
  command: Command | undefined;
  args: Section = {};
  refusal: string | undefined;
  /** Set if it was obeyed ahead of its turn, and only its reply is owed. */
  isDone = false;

  constructor(frame: Uint8Array, arrivedAt: number, stops: number) {
    this.arrivedAt = arrivedAt;
    this.stops = stops;
    this.text = utf8Text(frame, HEADER, frame.length - CHECKSUM) ?? "";
    if (frame[VERSION] !== PROTOCOL_VERSION)
      this.refusal = `the robot speaks protocol ${PROTOCOL_VERSION}, not ${frame[VERSION]}`;
  }

  *read(): Job {
    if (this.command ?? this.refusal) return;
    try {
      const { value, unknownKey } = yield* parseRequest(this.text, COMMAND_KEYS);
      const id = (value as { id?: unknown } | null)?.id;
      if (typeof id === "number") this.id = id;
      if (unknownKey !== undefined)
        throw new RangeError(`the request has an unknown key ${describe(unknownKey)}`);
      this.command = checkCommand(value);
      this.args = value as Section;
    } catch (error) {
      this.refusal = messageOf(error);
    }
  }
}
