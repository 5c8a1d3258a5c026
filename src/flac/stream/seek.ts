/** Finding the frame that holds a sample. */
import { type Frame, FrameReader, type StreamShape } from "../codec/frame-reader.ts";
import type { SeekPoint } from "../metadata/blocks.ts";
import type { Input } from "./input.ts";

/** Decoding so many bytes costs less than another probe. */
const NEAR = 1 << 16;

/** The first sound frame from `start` that begins before `end`. */
function probe(
  input: Input,
  { shape, start, end }: { shape: StreamShape; start: number; end: number },
): Frame | undefined {
  input.seek(start);
  const reader = new FrameReader(input.window, { shape });
  while (input.position < end) {
    const found = reader.next();
    if (found && "header" in found) return found.offset < end ? found : undefined;
    if (!found && input.window.ended) break;
    if (!found) input.fill();
  }
  return undefined;
}

/**
 * Moves an input that stands at its first frame to a frame at or shortly before `sample`, and gives that frame's first
 * sample. The search is by halving. Seek points only suggest the first two probes, so a wrong table does no harm.
 */
export function seekFrame(
  input: Input,
  { shape, sample, points }: { shape: StreamShape; sample: number; points: readonly SeekPoint[] },
): number | undefined {
  const first = input.position;
  const around = [points.findLast((point) => point.sample <= sample), points.find((point) => point.sample > sample)];
  const hints = around.flatMap((point) => (point ? [first + Number(point.offset)] : []));
  let best: Frame | undefined;
  for (let low = first, high = input.size ?? first; high - low > NEAR; ) {
    const start = hints.shift() ?? Math.floor((low + high) / 2);
    if (start <= low || start >= high) continue;
    const frame = probe(input, { shape, start, end: high });
    if (frame && frame.firstSample <= sample) [best, low] = [frame, frame.offset];
    else high = start;
  }
  input.seek(best?.offset ?? first);
  return best?.firstSample;
}
