/** The input recording, a text file. `docs/file-formats.md` describes it. */
import { deflateSync, inflateSync } from "node:zlib";
import { UserError } from "../../common/errors.ts";
import { decodeText } from "../../common/text.ts";

const MAGIC = "vblank input";
const FORMAT_VERSION = 1;
const LARGEST_BATTERY = 16 << 20;

/** Something that happens as a frame begins, other than a change of input. */
export type Jump = { kind: "reset"; hard: boolean } | { kind: "state" | "battery"; bytes: Uint8Array };

/** A port's value from some frame on. */
export interface Change {
  frame: number;
  value: number;
}

/** What a recording is of. */
export interface Subject {
  system: string;
  /** The SHA-1 of the media: `Machine.mediaHash`. */
  media: string;
}

/** A whole recording. Frames count from 0, and go on counting through resets and loaded states. */
export interface Recording extends Subject {
  /** By port tag, in order of time. */
  changes: Map<string, Change[]>;
  jumps: (Jump & { frame: number })[];
  /** Frames in all. */
  length: number;
}

/** The lines that open a recording. */
export function formatHeader({ system, media }: Subject): string {
  return `${MAGIC} ${FORMAT_VERSION}\nsystem ${system}\nmedia ${media}\n`;
}

/** The line for a port's new value. */
export function formatChange(tag: string, { frame, value }: Change): string {
  return `${frame} port ${tag} ${(value >>> 0).toString(16)}\n`;
}

/** The line for a reset, a loaded state or the battery's content. */
export function formatJump(frame: number, jump: Jump): string {
  if (jump.kind === "reset") return `${frame} reset ${jump.hard ? "hard" : "soft"}\n`;
  const packed = jump.kind === "battery" ? deflateSync(jump.bytes) : Buffer.from(jump.bytes);
  return `${frame} ${jump.kind} ${packed.toString("base64")}\n`;
}

/** The line that closes a recording of so many frames. */
export function formatEnd(length: number): string {
  return `${length} end\n`;
}

function parseJump(kind: string, detail: string): Jump | undefined {
  if (kind === "reset" && (detail === "hard" || detail === "soft")) return { kind, hard: detail === "hard" };
  const bytes = Buffer.from(detail, "base64");
  if (kind === "state") return { kind, bytes };
  if (kind !== "battery") return undefined;
  try {
    return { kind, bytes: inflateSync(bytes, { maxOutputLength: LARGEST_BATTERY }) };
  } catch {
    return undefined;
  }
}

/** Adds a line's event to a recording, unless it is malformed. */
function addEvent(recording: Recording, { frame, words }: { frame: number; words: string[] }): boolean {
  const [kind, detail, value] = words;
  if (kind === "port" && words.length === 3 && /^[0-9a-f]{1,8}$/i.test(value)) {
    const changes = recording.changes.get(detail) ?? [];
    changes.push({ frame, value: Number.parseInt(value, 16) | 0 });
    recording.changes.set(detail, changes);
    return true;
  }
  const jump = words.length === 2 ? parseJump(kind, detail) : undefined;
  // A battery's content is only ever a starting condition, which also bounds what a recording can unpack to.
  if (!jump || (jump.kind === "battery" && recording.jumps.length > 0)) return false;
  recording.jumps.push({ frame, ...jump });
  return true;
}

/** Reads a recording. Anything else, or a damaged one, is refused. */
export function parseRecording(bytes: Uint8Array): Recording {
  const { text } = decodeText(bytes);
  const version = new RegExp(`^${MAGIC} (\\d+)\\s`).exec(text)?.[1];
  if (version === undefined) throw new UserError("it is not a vblank input recording");
  if (Number(version) !== FORMAT_VERSION) {
    throw new UserError(`the recording has format version ${version}, and this vblank reads version ${FORMAT_VERSION}`);
  }
  const recording: Recording = { system: "", media: "", changes: new Map(), jumps: [], length: 0 };
  let ended = false;
  for (const [index, line] of text.split("\n").entries()) {
    const [first, ...words] = line.trim().split(/\s+/);
    if (index === 0 || first === "" || first.startsWith("#")) continue;
    if ((first === "system" || first === "media") && words.length === 1) {
      recording[first] = words[0];
      continue;
    }
    const frame = /^\d{1,15}$/.test(first) ? Number(first) : Number.NaN;
    const inOrder = !ended && frame >= recording.length;
    ended = words.join(" ") === "end";
    if (!inOrder || !(ended || addEvent(recording, { frame, words }))) {
      throw new UserError(`the recording is damaged at line ${index + 1}`);
    }
    recording.length = frame;
  }
  if (!ended) throw new UserError("the recording is damaged: it is cut short");
  if (!recording.system || !recording.media) throw new UserError("the recording does not name its system and media");
  return recording;
}
