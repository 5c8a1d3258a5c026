/**
 * Mapper 69, Sunsoft's FME-7. A write to $8000 picks one of sixteen registers, and one to $A000 sets it.
 * Not emulated: the sound channels of the 5B.
 */
import type { Device } from "../../../src/emu/device.ts";
import { NEVER } from "../../../src/emu/scheduler.ts";
import { IrqSource } from "../../cpu/rp2a03/rp2a03.ts";
import { HORIZONTAL, SINGLE, VERTICAL } from "./cartridge.ts";
import { KB, Mapper, type MapperOptions } from "./mapper.ts";

const Register = { WORK: 8, PROGRAM: 9, MIRRORING: 12, IRQ: 13, COUNT_LOW: 14, COUNT_HIGH: 15 } as const;
const Work = { BANK: 0x3f, IS_RAM: 0x40, RAM_ENABLED: 0x80 } as const;
const Irq = { ENABLED: 0x01, COUNTING: 0x80 } as const;
/**
 * In doubt. Descriptions of the chip put the interrupt where the count passes zero. The Holy Diver Batman board test
 * accepts nothing later than two cycles before that, and its timing is the one followed.
 */
const IRQ_LEAD = 2;
const MIRRORINGS = [VERTICAL, HORIZONTAL, ...SINGLE];

/** Banks of 8 KB and 1 KB, and a counter of CPU cycles that interrupts as it passes zero. */
export class Fme7 extends Mapper {
  private readonly values = new Uint8Array(16);
  private selected = 0;
  /** The counter as it was in cycle `countedAt`. */
  private counter = 0;
  private countedAt = 0;
  private readonly alarm = this.timer("alarm", () => {
    this.runCounter();
    this.planAlarm();
  });

  constructor(slot: Device, options: MapperOptions) {
    super(slot, options);
    this.saves("values", "selected", "counter", "countedAt");
  }

  protected write(address: number, data: number): void {
    if (address < 0xa000) this.selected = data & 0x0f;
    else if (address >= 0xc000) return;
    else if (this.selected < Register.IRQ) this.values[this.selected] = data;
    else this.writeCounter(data);
  }

  protected remap(): void {
    const { values } = this;
    const work = values[Register.WORK];
    const ram = work & Work.RAM_ENABLED ? this.workRam : undefined;
    this.workWindow.select(work & Work.IS_RAM ? ram : this.program, work & Work.BANK);
    for (let i = 0; i < 8; i++) this.selectPatterns(i * KB, KB, values[i]);
    for (let i = 0; i < 3; i++) this.selectProgram(0x8000 + i * 8 * KB, 8 * KB, values[Register.PROGRAM + i]);
    this.selectProgram(0xe000, 8 * KB, -1);
    this.selectMirroring(MIRRORINGS[values[Register.MIRRORING] & 3]);
  }

  private writeCounter(data: number): void {
    this.runCounter();
    if (this.selected === Register.COUNT_LOW) this.counter = (this.counter & 0xff00) | data;
    else if (this.selected === Register.COUNT_HIGH) this.counter = (this.counter & 0xff) | (data << 8);
    else {
      this.values[Register.IRQ] = data;
      this.cpu.setIrq(IrqSource.CARTRIDGE, false, this.machine.now);
    }
    this.planAlarm();
  }

  private runCounter(): void {
    const { cpu } = this;
    const control = this.values[Register.IRQ];
    const due = this.irqCycle();
    if (due <= cpu.cycles && control & Irq.ENABLED) {
      cpu.setIrq(IrqSource.CARTRIDGE, true, cpu.timeOfCycle(due));
    }
    if (control & Irq.COUNTING) this.counter = (this.counter - (cpu.cycles - this.countedAt)) & 0xffff;
    this.countedAt = cpu.cycles;
  }

  private irqCycle(): number {
    return this.values[Register.IRQ] & Irq.COUNTING ? this.countedAt + Math.max(1, this.counter + 1 - IRQ_LEAD) : NEVER;
  }

  private planAlarm(): void {
    this.alarm.at(this.cpu.timeOfCycle(this.irqCycle()));
  }
}
