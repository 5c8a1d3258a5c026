/** Mapper 28, the Action 53 multicart: it imitates the discrete boards within an outer bank. */
import type { Device } from "../../../src/emu/device.ts";
import { HORIZONTAL, SINGLE, VERTICAL } from "./cartridge.ts";
import { KB, Mapper, type MapperOptions } from "./mapper.ts";

const Register = { PATTERNS: 0, INNER: 1, MODE: 2, OUTER: 3 } as const;
const Mode = { SCREEN: 0x01, TWO_SCREENS: 0x02, FIX_SECOND: 0x04, SPLIT: 0x08 } as const;
const MIRRORINGS = [...SINGLE, VERTICAL, HORIZONTAL];

/** A write to $5000 picks a register by its bits 7 and 0, and one to the ROM sets it. */
export class Action53 extends Mapper {
  private readonly values = Uint8Array.of(0, 0, Mode.SPLIT | Mode.FIX_SECOND, 0xff);
  private selected = 0;

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("values", "selected");
    this.listenAt(0x5000, 0x5fff);
  }

  protected write(address: number, data: number): void {
    const { values, selected } = this;
    if (address < 0x8000) {
      this.selected = ((data >> 6) & 2) | (data & 1);
      return;
    }
    values[selected] = data;
    // As on AxROM, bit 4 of a game's own writes picks the single screen.
    if (selected < Register.MODE && (values[Register.MODE] & Mode.TWO_SCREENS) === 0) {
      values[Register.MODE] = (values[Register.MODE] & ~Mode.SCREEN) | ((data >> 4) & 1);
    }
  }

  protected remap(): void {
    this.selectProgram(0x8000, 16 * KB, this.bankOf(0));
    this.selectProgram(0xc000, 16 * KB, this.bankOf(1));
    this.selectPatterns(0, 8 * KB, this.values[Register.PATTERNS] & 3);
    this.selectMirroring(MIRRORINGS[this.values[Register.MODE] & 3]);
  }

  private bankOf(half: number): number {
    const mode = this.values[Register.MODE];
    const outer = this.values[Register.OUTER] << 1;
    if (mode & Mode.SPLIT && half === (mode & Mode.FIX_SECOND ? 1 : 0)) return outer | half;
    const inner = mode & Mode.SPLIT ? this.values[Register.INNER] : (this.values[Register.INNER] << 1) | half;
    const gameSize = 2 << ((mode >> 4) & 3);
    return (outer & ~(gameSize - 1)) | (inner & (gameSize - 1));
  }
}
