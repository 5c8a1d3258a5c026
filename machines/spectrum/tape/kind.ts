import type { MediaFile } from "../../../src/emu/media.ts";
import { isTap } from "./tap.ts";
import { isTzx } from "./tzx.ts";

/** The formats of tape, by their extensions. */
export type TapeKind = "tap" | "tzx" | "wav" | "flac";

/** What a file's content shows it to be. */
export function kindByContent(bytes: Uint8Array): TapeKind | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (isTzx(bytes)) return "tzx";
  if (start.startsWith("RIFF") && start.endsWith("WAVE")) return "wav";
  if (start.startsWith("fLaC") || start.startsWith("ID3")) return "flac";
  return isTap(bytes) ? "tap" : undefined;
}

/** The same, or else what its name says: a blank tape has no content. */
export function tapeKind({ name, bytes }: MediaFile): TapeKind | undefined {
  const named = /\.(tap|tzx|wav|flac)$/.exec(name.toLowerCase().replace(/\.blk$/, ".tap"))?.[1];
  return kindByContent(bytes) ?? (named as TapeKind | undefined);
}
