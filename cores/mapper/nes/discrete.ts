/** Boards without a mapper chip: at most a latch or two. */
import type { Device } from "../../../src/emu/device.ts";
import { SINGLE } from "./cartridge.ts";
import { KB, Mapper, type MapperOptions } from "./mapper.ts";

/** The NES 2.0 submapper that asks for bus conflicts. */
const WITH_CONFLICTS = 2;

/** Mapper 0. */
export class Nrom extends Mapper {
  protected write(): void {}
  protected remap(): void {}
}

/** A board that latches any write to its ROM. */
export abstract class Latched extends Mapper {
  protected latch = 0;

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("latch");
  }

  /** In a bus conflict the ROM drives the lines as well, and zeros win. */
  protected write(address: number, data: number): void {
    this.latch = this.cartridge.submapper === WITH_CONFLICTS ? data & this.cpu.program.peek(address) : data;
  }
}

/** Mapper 2: 16 KB switched, and the last 16 KB fixed. */
export class Uxrom extends Latched {
  protected remap(): void {
    this.selectProgram(0x8000, 16 * KB, this.latch);
    this.selectProgram(0xc000, 16 * KB, -1);
  }
}

/** Mapper 3: switched patterns. */
export class Cnrom extends Latched {
  protected remap(): void {
    this.selectPatterns(0, 8 * KB, this.latch);
  }
}

/** Mapper 7: `...MPPPP`, with one screen. */
export class Axrom extends Latched {
  protected remap(): void {
    this.selectProgram(0x8000, 32 * KB, this.latch & 0x0f);
    this.selectMirroring(SINGLE[(this.latch >> 4) & 1]);
  }
}

/** Mapper 11: `CCCC..PP`. */
export class ColorDreams extends Latched {
  protected remap(): void {
    this.selectProgram(0x8000, 32 * KB, this.latch & 3);
    this.selectPatterns(0, 8 * KB, this.latch >> 4);
  }
}

/** Mapper 34 with pattern RAM: 32 KB switched. */
export class Bnrom extends Latched {
  protected remap(): void {
    this.selectProgram(0x8000, 32 * KB, this.latch);
  }
}

/** Mapper 66: `PPPPCCCC`, of which Nintendo's boards use two bits each. */
export class Gxrom extends Latched {
  protected remap(): void {
    this.selectProgram(0x8000, 32 * KB, this.latch >> 4);
    this.selectPatterns(0, 8 * KB, this.latch & 0x0f);
  }
}

const FIRE_HAWK_SCREEN = 0x9000;
const SOLDERED = -1;

/** Mapper 71: like UxROM from $C000 up. One game's board also picks a single screen at $9000. */
export class Camerica extends Uxrom {
  private screen = SOLDERED;

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("screen");
  }

  protected override write(address: number, data: number): void {
    if (address >= 0xc000) this.latch = data;
    else if ((address & 0xf000) === FIRE_HAWK_SCREEN) this.screen = (data >> 4) & 1;
  }

  protected override remap(): void {
    super.remap();
    if (this.screen !== SOLDERED) this.selectMirroring(SINGLE[this.screen]);
  }
}

const NINA_REGISTERS = 0x7ffd;

/** Mapper 34 with pattern ROM: three registers over the last bytes of work RAM. */
export class Nina001 extends Mapper {
  private readonly banks = new Uint8Array(3);

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("banks");
    this.listenAt(NINA_REGISTERS, 0x7fff);
  }

  protected write(address: number, data: number): void {
    if (address >= 0x8000) return;
    this.banks[address - NINA_REGISTERS] = data;
    if (this.workRam) this.workRam.bytes[address & 0x1fff] = data;
  }

  protected remap(): void {
    this.selectProgram(0x8000, 32 * KB, this.banks[0]);
    this.selectPatterns(0x0000, 4 * KB, this.banks[1]);
    this.selectPatterns(0x1000, 4 * KB, this.banks[2]);
  }
}
