import type { Z80 } from "../../cores/cpu/z80/z80.ts";
import type { Ay8910 } from "../../cores/sound/ay8910.ts";
import type { Ula } from "../../cores/video/spectrum-ula/ula.ts";
import { UserError } from "../../src/common/errors.ts";
import { Device } from "../../src/emu/device.ts";
import type { MediaFile } from "../../src/emu/media.ts";
import { PAGING_48K, type SpectrumMemory } from "./memory.ts";
import { parseSnapshot, type Snapshot } from "./snapshot.ts";

/** What a snapshot is put into. */
interface Parts {
  cpu: Z80;
  ula: Ula;
  memory: SpectrumMemory;
  /** Only the 128K has one. */
  psg: Ay8910 | undefined;
}

/** Puts a snapshot into the machine at power-on. It must be added after the parts, so that they reset first. */
export class SnapshotSlot extends Device {
  private waiting: Snapshot | undefined;

  constructor(
    root: Device,
    private readonly parts: Parts,
  ) {
    super(root, { tag: "snapshot", type: "snapsot_image", name: "Snapshot" });
    this.load(this.machine.media.snapshot);
    this.machine.loaders.set("snapshot", (file) => {
      this.load(file);
      if (!file) return;
      this.machine.synchronize();
      for (const device of [parts.cpu, parts.memory, this]) device.reset();
    });
  }

  private load(file: MediaFile | undefined): void {
    const snapshot = file && parseSnapshot(file);
    if (snapshot?.paging !== undefined && !this.parts.psg) {
      throw new UserError("it is a snapshot of a 128K machine, and needs spec128");
    }
    this.waiting = snapshot;
  }

  /** The reset button leads to BASIC, as it would have when the snapshot was taken. */
  override reset(): void {
    if (!this.waiting) return;
    const { cpu, ula, memory, psg } = this.parts;
    const { registers, border, pages, paging = PAGING_48K, sound } = this.waiting;
    this.waiting = undefined;
    Object.assign(cpu, registers);
    ula.setBorder(border);
    for (const [number, bytes] of pages) memory.page(number).set(bytes);
    memory.writePaging(paging);
    for (const [number, value] of sound?.registers.entries() ?? []) {
      psg?.select(number);
      psg?.write(value);
    }
    psg?.select(sound?.selected ?? 0);
  }
}
