/** MNG: PNG images one after another, without sound. */
import { encodePng, pngChunk } from "../image/png.ts";
import type { MovieEncoder, MovieShape } from "./movie.ts";

const SIGNATURE = Buffer.from("\x8aMNG\r\n\x1a\n", "latin1");
/** The profile of a file that has nothing but whole frames. */
const SIMPLEST = 1;

/** Encodes one movie. */
export function mngEncoder({ width, height, rate }: MovieShape): MovieEncoder {
  const fields = Buffer.from(Uint32Array.of(width, height, Math.round(rate), 0, 0, 0, SIMPLEST).buffer).swap32();
  return {
    header: () => Buffer.concat([SIGNATURE, pngChunk("MHDR", fields)]),
    frame: (picture) => encodePng(picture).subarray(SIGNATURE.length),
    trailer: () => pngChunk("MEND", Buffer.alloc(0)),
    isFull: false,
  };
}
