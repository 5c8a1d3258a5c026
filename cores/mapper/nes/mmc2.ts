/**
 * Mappers 9 and 10, Nintendo's MMC2 and MMC4. Each pattern table has two banks, and the PPU itself switches between
 * them by fetching tile $FD or $FE. Registers: program at $A000, patterns at $B000 to $E000, mirroring at $F000.
 */
import type { Device } from "../../../src/emu/device.ts";
import { HORIZONTAL, VERTICAL } from "./cartridge.ts";
import { KB, Mapper, type MapperOptions } from "./mapper.ts";

const Register = { PROGRAM: 0, PATTERNS: 1, MIRRORING: 5 } as const;
const FIRST_REGISTER = 0xa;
/** The second bit plane of tiles $FD and $FE. */
const TRIGGERS = [0x0fd8, 0x0fe8];
const MMC4 = 10;

/** The PxROM and FxROM boards. */
export class Mmc2 extends Mapper {
  private readonly values = new Uint8Array(6);
  private readonly latches = Uint8Array.of(1, 1);

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("values", "latches");
    for (const table of [0, 1]) for (const choice of [0, 1]) this.watchTile(table, choice);
  }

  protected write(address: number, data: number): void {
    if (address >> 12 >= FIRST_REGISTER) this.values[(address >> 12) - FIRST_REGISTER] = data;
  }

  protected remap(): void {
    const { values } = this;
    const switched = this.cartridge.mapper === MMC4 ? 16 * KB : 8 * KB;
    this.selectProgram(0x8000, switched, values[Register.PROGRAM]);
    if (switched < 16 * KB) this.selectProgram(0xa000, 8 * KB, -3);
    this.selectProgram(0xc000, 16 * KB, -1);
    this.selectMirroring(values[Register.MIRRORING] & 1 ? HORIZONTAL : VERTICAL);
    this.remapTable(0);
    this.remapTable(1);
  }

  private remapTable(table: number): void {
    this.selectPatterns(table * 4 * KB, 4 * KB, this.values[Register.PATTERNS + 2 * table + this.latches[table]]);
  }

  /** The MMC2's first latch notices only the tile's top row. */
  private watchTile(table: number, choice: number): void {
    const start = table * 4 * KB + TRIGGERS[choice];
    const rows = table === 0 && this.cartridge.mapper !== MMC4 ? 1 : 8;
    const callback = (): undefined => {
      this.latches[table] = choice;
      this.remapTable(table);
    };
    this.ppu.bus.tap({ access: "read", start, end: start + rows - 1, callback });
  }
}
