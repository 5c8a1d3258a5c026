/**
 * Mapper 4, Nintendo's MMC3: eight bank registers, and a counter of lines that is clocked by the PPU's A12.
 * Submapper 4 is the older MMC3A. Not emulated: the MMC6's RAM protection.
 */
import type { Device } from "../../../src/emu/device.ts";
import { NEVER } from "../../../src/emu/scheduler.ts";
import { IrqSource } from "../../cpu/rp2a03/rp2a03.ts";
import type { A12Watcher } from "../../video/ppu2c02/a12-watcher.ts";
import { HORIZONTAL, VERTICAL } from "./cartridge.ts";
import { KB, Mapper, type MapperOptions } from "./mapper.ts";

const DECODED = 0xe001;
const Port = {
  SELECT: 0x8000,
  BANK: 0x8001,
  MIRRORING: 0xa000,
  PROTECT: 0xa001,
  LATCH: 0xc000,
  RELOAD: 0xc001,
  DISABLE: 0xe000,
  ENABLE: 0xe001,
} as const;
const Select = { REGISTER: 0x07, SWAP_PROGRAM: 0x40, SWAP_PATTERNS: 0x80 } as const;
const Protect = { READ_ONLY: 0x40, ENABLED: 0x80 } as const;
const MMC3A = 4;

/** The TxROM boards. */
export class Mmc3 extends Mapper {
  private readonly banks = Uint8Array.of(0, 2, 4, 5, 6, 7, 0, 1);
  private select = 0;
  private horizontal = !this.cartridge.verticalMirroring;
  private protect: number = Protect.ENABLED;
  private latch = 0;
  private counter = 0;
  private reloading = false;
  private irqEnabled = false;
  private readonly a12: A12Watcher = this.ppu.watchA12((time) => this.count(time));
  /** The PPU is lazy, so this wakes it whenever the counter might reach zero. */
  private readonly alarm = this.timer("alarm", () => {
    this.ppu.finishCycle();
    this.planAlarm();
  });

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("banks", "select", "horizontal", "protect", "latch", "counter", "reloading", "irqEnabled");
    this.ppu.onFetchesChanged = () => this.planAlarm();
  }

  protected write(address: number, data: number): void {
    switch (address & DECODED) {
      case Port.SELECT:
        this.select = data;
        return;
      case Port.BANK:
        this.banks[this.select & Select.REGISTER] = data;
        return;
      case Port.MIRRORING:
        this.horizontal = (data & 1) !== 0;
        return;
      case Port.PROTECT:
        // An old header cannot tell an MMC3 from an MMC6, whose bits here mean other things.
        if (this.cartridge.isExact && this.cartridge.submapper !== 1) this.protect = data;
        return;
      case Port.LATCH:
        this.latch = data;
        break;
      case Port.RELOAD:
        this.counter = 0;
        this.reloading = true;
        break;
      case Port.DISABLE:
        this.irqEnabled = false;
        this.cpu.setIrq(IrqSource.CARTRIDGE, false, this.machine.now);
        break;
      case Port.ENABLE:
        this.irqEnabled = true;
    }
    this.planAlarm();
  }

  protected remap(): void {
    const { banks, protect } = this;
    const programSwap = this.select & Select.SWAP_PROGRAM ? 0x4000 : 0;
    this.selectProgram(0x8000 ^ programSwap, 8 * KB, banks[6]);
    this.selectProgram(0xa000, 8 * KB, banks[7]);
    this.selectProgram(0xc000 ^ programSwap, 8 * KB, -2);
    this.selectProgram(0xe000, 8 * KB, -1);

    const patternSwap = this.select & Select.SWAP_PATTERNS ? 0x1000 : 0;
    for (let i = 0; i < 2; i++) this.selectPatterns((i * 2 * KB) ^ patternSwap, 2 * KB, banks[i] >> 1);
    for (let i = 0; i < 4; i++) this.selectPatterns((0x1000 + i * KB) ^ patternSwap, KB, banks[2 + i]);
    this.selectMirroring(this.horizontal ? HORIZONTAL : VERTICAL);
    this.workWindow.select(protect & Protect.ENABLED ? this.workRam : undefined, 0, !(protect & Protect.READ_ONLY));
  }

  private count(time: number): void {
    // The MMC3A does not fire when a latch of zero is merely reloaded again.
    const mayFire = this.counter > 0 || this.reloading || this.cartridge.submapper !== MMC3A;
    this.counter = this.counter === 0 ? this.latch : this.counter - 1;
    this.reloading = false;
    if (this.counter === 0 && this.irqEnabled && mayFire) this.cpu.setIrq(IrqSource.CARTRIDGE, true, time);
  }

  private planAlarm(): void {
    this.alarm.at(this.irqEnabled ? this.a12.soonest(this.counter === 0 ? this.latch + 1 : this.counter) : NEVER);
  }
}
