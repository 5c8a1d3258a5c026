import type { Picture } from "../../emu/picture.ts";

/** What all the frames of a movie have in common. */
export interface MovieShape {
  width: number;
  height: number;
  /** Frames a second. */
  rate: number;
  sampleRate: number;
}

/** A movie format. The file is the header, each frame's bytes and the trailer; the header is then written again. */
export interface MovieEncoder {
  /** Always of the same length. */
  header(): Uint8Array;
  /** `samples` is the frame's sound, left and right in turn. */
  frame(picture: Picture, samples: Int16Array): Uint8Array;
  trailer(): Uint8Array;
  /** Whether the format can take no more. */
  readonly isFull: boolean;
}
