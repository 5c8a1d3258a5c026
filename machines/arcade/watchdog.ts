import { Device } from "../../src/emu/device.ts";

/** Counts frames, and resets the board if the program lets it count too far. */
export class Watchdog extends Device {
  private frames = 0;

  constructor(root: Device, { frames: limit }: { frames: number }) {
    super(root, { tag: "watchdog", type: "watchdog", name: "Watchdog Timer" });
    this.machine.frameEnded.on(() => {
      if (++this.frames >= limit) this.machine.softReset();
    });
    this.saves("frames");
  }

  /** The program does this to show that it is alive. */
  override reset(): void {
    this.frames = 0;
  }
}
