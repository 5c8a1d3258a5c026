/**
 * The SM83's machine cycles. `elapsed` counts clock periods, as MAME does, and an access is timed at the start of its
 * machine cycle.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import type { Device } from "../../../src/emu/device.ts";
import { AddressSpace } from "../../../src/emu/memory/address-space.ts";
import { HL, Sm83Registers } from "./registers.ts";

/** Clock periods in a machine cycle. */
export const M_CYCLE = 4;

/** The chip's own RAM is from here up to IE, the last address. */
export const HIGH_RAM = 0xff80;

const OBJECT_PAGE = 0xfe;
/** The last place in a page at which the longest instruction fits. */
const LAST_WHOLE_FETCH = 0xfd;

/** The rest of the chip, where it takes part in a machine cycle. */
export interface BusBoard {
  /** The incrementer put an address in the page of object memory on the bus, alone or along with an access. */
  steppedInObjectPage(withAccess: boolean): void;
  /** The accesses that are made while `contended` is set. */
  readContended(address: number): number;
  writeContended(address: number, data: number): void;
}

/** An instruction is passed around as its `code`: its bytes in one number, with the opcode lowest. */
export abstract class Sm83Bus extends Sm83Registers {
  readonly program = new AddressSpace(this, { name: "program", addressBits: 16 });
  /** Where in the arena the chip's own RAM is, if it has any. Its page is shared with registers, and so not plain. */
  highRam = -1;
  /** The next opcode fetch will fail to advance the program counter. */
  protected haltBug = false;
  /** `contended`, as a mask that makes every offset in the arena negative. */
  private barred = 0;
  private readonly words = new DataView(this.program.arena.buffer);

  protected abstract readonly board: BusBoard;

  /** `operandBytes` says, for each opcode, how many bytes follow it. */
  constructor(
    parent: Device,
    private readonly operandBytes: Uint8Array,
  ) {
    super(parent);
    compileApart(this.fetchSlowly, this.readSlowly, this.writeSlowly, this.readDevice, this.writeDevice);
    this.program.openBus = () => 0xff;
    this.saves("contended", "haltBug");
  }

  /** Set while a DMA transfer shares the bus. */
  get contended(): boolean {
    return this.barred !== 0;
  }

  set contended(contended: boolean) {
    this.barred = contended ? -1 : 0;
  }

  read(address: number): number {
    const at = this.program.offsetOf(address);
    const data = (at | this.barred) >= 0 ? this.program.arena[at] : this.readSlowly(address);
    this.elapsed = (this.elapsed + M_CYCLE) | 0;
    return data;
  }

  write(address: number, data: number): void {
    const at = this.program.writeOffsetOf(address);
    if ((at | this.barred) >= 0) this.program.arena[at] = data;
    else this.writeSlowly(address, data);
    this.elapsed = (this.elapsed + M_CYCLE) | 0;
  }

  idle(): void {
    this.elapsed = (this.elapsed + M_CYCLE) | 0;
  }

  /** A machine cycle in which a 16-bit register passes through the incrementer, and so appears on the bus. */
  idleAt(address: number): void {
    if (address >> 8 === OBJECT_PAGE) this.board.steppedInObjectPage(false);
    this.idle();
  }

  /** The address of `(hl+)` or `(hl-)`. */
  stepHl(step: number): number {
    const address = this.hl;
    if (address >> 8 === OBJECT_PAGE) this.board.steppedInObjectPage(true);
    this.setPair(HL, address + step);
    return address;
  }

  /** Gives the next instruction's code, and moves past its opcode. The `take` methods move past the rest. */
  fetch(): number {
    const { pc } = this;
    const at = this.program.offsetOf(pc);
    if ((at | this.barred) < 0 || (pc & 0xff) > LAST_WHOLE_FETCH || this.haltBug) return this.fetchSlowly();
    this.pc = (pc + 1) | 0;
    this.idle();
    return this.words.getInt32(at, true);
  }

  takeByte(code: number): number {
    this.pc = (this.pc + 1) & 0xffff;
    this.idle();
    return (code >> 8) & 0xff;
  }

  takeSigned(code: number): number {
    return (this.takeByte(code) << 24) >> 24;
  }

  takeWord(code: number): number {
    this.pc = (this.pc + 2) & 0xffff;
    this.elapsed = (this.elapsed + 2 * M_CYCLE) | 0;
    return (code >> 8) & 0xffff;
  }

  push(value: number): void {
    this.idleAt(this.sp);
    this.pushByte(value >> 8);
    this.pushByte(value & 0xff);
  }

  pop(): number {
    const { sp } = this;
    if (sp >> 8 === OBJECT_PAGE) this.board.steppedInObjectPage(true);
    this.sp = (sp + 2) & 0xffff;
    return this.read(sp) | (this.read((sp + 1) & 0xffff) << 8);
  }

  jump(target: number): void {
    this.pc = target;
    this.idle();
  }

  protected pushByte(value: number): void {
    const address = (this.sp - 1) & 0xffff;
    this.sp = address;
    this.write(address, value);
  }

  /**
   * `fetch`, with each byte read in its own cycle. No instruction does anything before it has read its operand, so that
   * can be done here, and the counters put back for the instruction to advance.
   */
  private readonly fetchSlowly = (): number => {
    const { pc } = this;
    if (!this.haltBug) this.pc = (pc + 1) & 0xffff;
    this.haltBug = false;
    let code = this.read(pc);
    const count = this.operandBytes[code];
    for (let i = 1; i <= count; i++) {
      const address = this.pc;
      this.pc = (address + 1) & 0xffff;
      code |= this.read(address) << (8 * i);
    }
    this.pc = (this.pc - count) & 0xffff;
    this.elapsed -= count * M_CYCLE;
    return code;
  };

  /** Programs keep their busiest variables in high RAM, and often their stack, so it gets a short way of its own. */
  private readonly readSlowly = (address: number): number => {
    const { program } = this;
    if (this.isHighRam(address) && !program.isWatched(address)) return program.arena[this.highRam + address - HIGH_RAM];
    return this.readDevice(address);
  };

  private readonly writeSlowly = (address: number, data: number): void => {
    const { program } = this;
    if (!this.isHighRam(address) || program.isWriteWatched(address)) this.writeDevice(address, data);
    else program.arena[this.highRam + address - HIGH_RAM] = data;
  };

  private readonly readDevice = (address: number): number =>
    this.contended ? this.board.readContended(address) : this.program.read8(address);

  private readonly writeDevice = (address: number, data: number): void => {
    if (this.contended) this.board.writeContended(address, data);
    else this.program.write8(address, data);
  };

  private isHighRam(address: number): boolean {
    return address >= HIGH_RAM && address !== 0xffff && this.highRam >= 0;
  }
}
