import { UserError } from "../../../src/common/errors.ts";
import type { Tape, TapeFile } from "../../../src/emu/cassette.ts";
import type { MediaFile } from "../../../src/emu/media.ts";
import { extendFlac, extendWav, readFlac, readWav } from "./audio.ts";
import { tapeKind } from "./kind.ts";
import { TAPE_CLOCK } from "./pulses.ts";
import { extendTap, readTap } from "./tap.ts";
import { extendTzx, readTzx } from "./tzx.ts";

const FORMATS = {
  tap: { read: readTap, extend: extendTap },
  tzx: { read: readTzx, extend: extendTzx },
  wav: { read: readWav, extend: extendWav },
  flac: { read: readFlac, extend: extendFlac },
};

function scaled({ edges, length }: Tape, factor: number): Tape {
  return { edges: edges.map((edge) => Math.round(edge * factor)), length: Math.round(length * factor) };
}

/** Reads a tape of any format, for a machine with the given crystal. An empty file is a blank tape. */
export function openTape(file: MediaFile, options: { crystal: number; warn: (message: string) => void }): TapeFile {
  const { name, bytes } = file;
  const kind = tapeKind(file);
  if (!kind) throw new UserError("it is not a .tap, .tzx, .wav or .flac tape");
  const { read, extend } = FORMATS[kind];
  const warn = (message: string): void => options.warn(`${name}: ${message}`);
  if (bytes.length === 0) options.warn(`${name} is a new, blank tape`);
  const ticks = options.crystal / TAPE_CLOCK;
  const tape = bytes.length === 0 ? { edges: [], length: 0 } : read(bytes, warn);
  return {
    tape: scaled(tape, ticks),
    extended: (recording) => extend(bytes, { recording: scaled(recording, 1 / ticks), warn }),
  };
}
