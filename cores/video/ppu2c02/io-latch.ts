/** The groups of bits that are ever driven apart. */
const GROUPS = [0x1f, 0x20, 0xc0];
/** An undriven bit holds its charge for about 0.6 seconds. */
const DECAY_FRAMES = 36;

/** The capacitance of the PPU's data lines, which supplies the bits that a read does not. */
export class IoLatch {
  readonly saved = ["value", "idleFrames"];
  value = 0;
  private readonly idleFrames = new Uint8Array(GROUPS.length);

  /** Drives some of the lines, and returns all of them. */
  drive(data: number, lines: number): number {
    for (let group = 0; group < GROUPS.length; group++) if (lines & GROUPS[group]) this.idleFrames[group] = 0;
    this.value = this.mixed(data, lines);
    return this.value;
  }

  /** What `drive` would return. */
  mixed(data: number, lines: number): number {
    return (data & lines) | (this.value & ~lines);
  }

  /** Called once a frame. */
  decay(): void {
    for (let group = 0; group < GROUPS.length; group++) {
      if (++this.idleFrames[group] === DECAY_FRAMES) this.value &= ~GROUPS[group];
    }
  }
}
