/**
 * A pipe to a player that never holds much.
 *
 * An ordinary pipe would store a third of a second while the player starts or stalls, and that delay would stay for
 * good. This one is a FIFO that is open for reading here too, so what the player has not taken can be taken back.
 */
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { errorCode } from "../file-errors.ts";

/** Two channels of 16 bits. */
const SAMPLE_BYTES = 4;
/** When more than the first is waiting, the oldest is dropped down to the second. */
const MOST_MS = 60;
const TRIMMED_MS = 35;
const LARGEST_PIPE = 1 << 16;

function unlessBlocked(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    if (errorCode(error) !== "EAGAIN") throw error;
    return 0;
  }
}

/** Making one throws if the system will not give a FIFO. */
export class SamplePipe {
  /** The descriptor for the player's stdin. */
  readonly outlet: number;
  private readonly inlet: number;
  private readonly unplayed = Buffer.alloc(LARGEST_PIPE);

  constructor(private readonly rate: number) {
    const folder = mkdtempSync(join(tmpdir(), "vblank-"));
    try {
      const path = join(folder, "sound");
      Bun.spawnSync([Bun.which("mkfifo") ?? "/usr/bin/mkfifo", path]);
      this.inlet = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
      this.outlet = openSync(path, constants.O_RDONLY);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  /** Queues samples, left and right in turn, without ever waiting. */
  write(samples: Int16Array): void {
    const waiting = unlessBlocked(() => readSync(this.inlet, this.unplayed));
    const fresh = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    const bytes = Buffer.concat([this.unplayed.subarray(0, waiting), fresh]);
    // Only whole samples go, since the player may have stopped in the middle of one.
    const queued = Math.floor(bytes.length / SAMPLE_BYTES);
    const samplesPerMs = this.rate / 1000;
    const dropped = queued > MOST_MS * samplesPerMs ? Math.floor(queued - TRIMMED_MS * samplesPerMs) : 0;
    unlessBlocked(() => writeSync(this.inlet, bytes.subarray(dropped * SAMPLE_BYTES)));
  }

  /** The player sees the end of its input. */
  close(): void {
    closeSync(this.inlet);
    closeSync(this.outlet);
  }
}
