/**
 * Intel 8080, exact to the state. A board maps `program` and `io`, drives `setIrq`, and answers `acknowledge` with an
 * instruction, which in practice is an `rst`.
 *
 * Not emulated: the status byte, HOLD, and an interrupting instruction of more than one byte.
 */
import type { Device } from "../../../src/emu/device.ts";
import { lazyHandlers, specialise } from "../../../src/emu/specialise.ts";
import { I8080_INSTRUCTIONS } from "./instruction-set.ts";
import { decode } from "./opcodes.ts";
import * as operations from "./operations.ts";
import { CARRY, type I8080Options, I8080Registers, PARITY, SIGN, ZERO } from "./registers.ts";

const PARTS = { ...operations, CARRY, PARITY, SIGN, ZERO };
const handlersFor = lazyHandlers<I8080Registers>((opcode) => {
  const { syntax, glue } = decode(opcode);
  return specialise(`i8080_${syntax}`, { glue, parts: PARTS });
});

/** The CPU. */
export class I8080 extends I8080Registers {
  readonly instructionSet = I8080_INSTRUCTIONS;
  private readonly handlers = handlersFor(this);
  private irq = false;
  acknowledge: () => number = () => 0xff;

  constructor(parent: Device, options: I8080Options) {
    super(parent, options);
    this.saves("irq");
  }

  override reset(): void {
    this.pc = this.inte = 0;
    this.halted = false;
  }

  /** The interrupt, which is taken for as long as it is asserted. */
  setIrq(asserted: boolean): void {
    this.irq = asserted;
  }

  protected execute(): void {
    while (this.elapsed < this.limit) if (!this.between()) this.instruction();
  }

  protected instruction(): void {
    this.justEnabled = false;
    // An opcode fetch takes a state more than a read.
    this.idle(1);
    this.handlers[this.fetch()]();
  }

  protected between(): boolean {
    if (this.irq && this.inte !== 0 && !this.justEnabled) {
      this.onInterrupt?.(0);
      this.inte = 0;
      this.halted = false;
      this.idle(4);
      this.handlers[this.acknowledge()]();
    } else if (this.halted) this.elapsed = this.limit;
    else return false;
    return true;
  }
}
