/**
 * What the SM83's instructions do. There is a case for each kind, which takes its registers from the opcode's bits.
 * That is little enough code to be optimised as one function, so going on to the next instruction takes no call.
 */
import { compileApart } from "../../../src/common/compile-apart.ts";
import * as alu from "./arithmetic.ts";
import type { Sm83Bus } from "./bus.ts";
import { A, AT_HL, HL } from "./registers.ts";

/** The kinds of instruction. Only an enum in the same file becomes the literals that a jump table needs. */
export enum Operation {
  NOP,
  LOAD,
  LOAD_IMMEDIATE,
  LOAD_FROM_HL,
  LOAD_FROM_PAIR,
  LOAD_AND_STEP,
  LOAD_HIGH,
  LOAD_ABSOLUTE,
  STORE_AT_HL,
  STORE_AT_PAIR,
  STORE_AND_STEP,
  STORE_HIGH,
  STORE_ABSOLUTE,
  LOAD_PAIR,
  STEP_PAIR,
  ADD_PAIR,
  LOAD_STACK_ADDRESS,
  PUSH,
  POP,
  COUNT,
  ADD,
  SUBTRACT,
  AND,
  XOR,
  OR,
  COMPARE,
  BRANCH,
  JUMP,
  CALL,
  RETURN,
  BITS,
  ROTATE_A,
  // The rest are rare.
  STORE_IMMEDIATE,
  STORE_SP,
  LOAD_SP,
  ADD_SP,
  COUNT_AT_HL,
  DAA,
  CPL,
  SCF,
  CCF,
  JUMP_TO_HL,
  RETI,
  DI,
  EI,
  HALT,
  STOP,
  MARK,
  ILLEGAL,
}

/** What the instructions that steer the processor ask of it. */
export interface Control extends Sm83Bus {
  ime: boolean;
  branch(distance: number): void;
  returnFromInterrupt(): void;
  enableInterrupts(): void;
  halt(): void;
  stop(): void;
  lockUp(): void;
}

const HIGH_PAGE = 0xff00;
const JR = 0x18;
const PUSH_AF = 0xf5;
const POP_AF = 0xf1;

/** Bits that tell apart the opcodes of one `Operation`. */
const UNCONDITIONAL = 0x01;
const IS_RST = 0x02;
const THROUGH_C = 0x02;
const IMMEDIATE = 0x40;
/** And the numbers of such bits. */
const DEC_BIT = 0;
const DEC_PAIR_BIT = 3;
const DEC_HL_BIT = 4;
const WITH_CARRY_BIT = 3;

/** The top bits of the byte after the prefix. */
const SHIFT = 0;
const TEST = 1;
const SET = 3;

/** The field in the middle of an opcode, which is usually the register that gets the result. */
function target(code: number): number {
  return (code >> 3) & 7;
}

/** 1, or -1 if a bit is set. */
function step(code: number, bit: number): number {
  return 1 - (((code >> bit) & 1) << 1);
}

/**
 * Makes a processor's loop, which runs one instruction and then more until `horizon`. It captures the processor,
 * which the compiler can then take for a constant.
 */
export function interpreter(cpu: Control, operations: Uint8Array): () => void {
  const { bytes } = cpu;

  /** The second operand of arithmetic. */
  function source(code: number): number {
    if ((code & 7) !== AT_HL) return bytes[code & 7];
    return (code & IMMEDIATE) !== 0 ? cpu.takeByte(code) : cpu.read(cpu.hl);
  }

  /** The address of `ldh`: a byte, or C. */
  function high(code: number): number {
    return HIGH_PAGE | ((code & THROUGH_C) === 0 ? cpu.takeByte(code) : cpu.c);
  }

  function run(): void {
    do {
      const code = cpu.fetch();
      const opcode = code & 0xff;
      switch (operations[opcode]) {
        case Operation.NOP:
          break;
        case Operation.LOAD:
          bytes[target(code)] = bytes[code & 7];
          break;
        case Operation.LOAD_IMMEDIATE:
          bytes[target(code)] = cpu.takeByte(code);
          break;
        case Operation.LOAD_FROM_HL:
          bytes[target(code)] = cpu.read(cpu.hl);
          break;
        case Operation.LOAD_FROM_PAIR:
          bytes[A] = cpu.read(cpu.pair(code));
          break;
        case Operation.LOAD_AND_STEP:
          bytes[A] = cpu.read(cpu.stepHl(step(code, DEC_HL_BIT)));
          break;
        case Operation.LOAD_HIGH:
          bytes[A] = cpu.read(high(code));
          break;
        case Operation.LOAD_ABSOLUTE:
          bytes[A] = cpu.read(cpu.takeWord(code));
          break;
        case Operation.STORE_AT_HL:
          cpu.write(cpu.hl, bytes[code & 7]);
          break;
        case Operation.STORE_AT_PAIR:
          cpu.write(cpu.pair(code), bytes[A]);
          break;
        case Operation.STORE_AND_STEP:
          cpu.write(cpu.stepHl(step(code, DEC_HL_BIT)), bytes[A]);
          break;
        case Operation.STORE_HIGH:
          cpu.write(high(code), bytes[A]);
          break;
        case Operation.STORE_ABSOLUTE:
          cpu.write(cpu.takeWord(code), bytes[A]);
          break;
        case Operation.LOAD_PAIR:
          cpu.setPair(code, cpu.takeWord(code));
          break;
        case Operation.STEP_PAIR: {
          const value = cpu.pair(code);
          cpu.idleAt(value);
          cpu.setPair(code, (value + step(code, DEC_PAIR_BIT)) & 0xffff);
          break;
        }
        case Operation.ADD_PAIR:
          cpu.setPair(HL, alu.addWords(cpu, cpu.hl, cpu.pair(code)));
          cpu.idle();
          break;
        case Operation.LOAD_STACK_ADDRESS:
          cpu.setPair(HL, alu.addOffset(cpu, cpu.sp, cpu.takeSigned(code)));
          cpu.idle();
          break;
        case Operation.PUSH:
          cpu.push(opcode === PUSH_AF ? cpu.af : cpu.pair(code));
          break;
        case Operation.POP: {
          const value = cpu.pop();
          if (opcode === POP_AF) cpu.setAf(value);
          else cpu.setPair(code, value);
          break;
        }
        case Operation.COUNT:
          bytes[target(code)] = alu.count(cpu, bytes[target(code)], step(code, DEC_BIT));
          break;
        case Operation.ADD:
          bytes[A] = alu.add(cpu, bytes[A], source(code), cpu.carry & (code >> WITH_CARRY_BIT));
          break;
        case Operation.SUBTRACT:
          bytes[A] = alu.subtract(cpu, bytes[A], source(code), cpu.carry & (code >> WITH_CARRY_BIT));
          break;
        case Operation.AND:
          bytes[A] = alu.and(cpu, bytes[A], source(code));
          break;
        case Operation.XOR:
          bytes[A] = alu.logic(cpu, bytes[A] ^ source(code), 0);
          break;
        case Operation.OR:
          bytes[A] = alu.logic(cpu, bytes[A] | source(code), 0);
          break;
        case Operation.COMPARE:
          alu.subtract(cpu, bytes[A], source(code), 0);
          break;
        case Operation.BRANCH: {
          const distance = cpu.takeSigned(code);
          if (opcode === JR || cpu.holds(code)) cpu.branch(distance);
          break;
        }
        case Operation.JUMP: {
          const address = cpu.takeWord(code);
          if ((code & UNCONDITIONAL) !== 0 || cpu.holds(code)) cpu.jump(address);
          break;
        }
        case Operation.CALL: {
          const address = (code & IS_RST) !== 0 ? 8 * target(code) : cpu.takeWord(code);
          if ((code & UNCONDITIONAL) === 0 && !cpu.holds(code)) break;
          cpu.push(cpu.pc);
          cpu.pc = address;
          break;
        }
        case Operation.RETURN:
          if ((code & UNCONDITIONAL) === 0) cpu.idle();
          if ((code & UNCONDITIONAL) !== 0 || cpu.holds(code)) cpu.jump(cpu.pop());
          break;
        case Operation.BITS:
          runBitOperation(cpu.takeByte(code));
          break;
        case Operation.ROTATE_A:
          runBitOperation(opcode);
          cpu.result = 1;
          break;
        default:
          runRare(code);
      }
    } while (cpu.elapsed < cpu.horizon);
  }

  /** `code` is the byte after the prefix. */
  function runBitOperation(code: number): void {
    const kind = code >> 6;
    const register = code & 7;
    const mask = 1 << target(code);
    let value = register === AT_HL ? cpu.read(cpu.hl) : bytes[register];
    if (kind === TEST) {
      alu.testBit(cpu, value, mask);
      return;
    }
    if (kind === SHIFT) value = alu.shift(cpu, value, target(code));
    else value = kind === SET ? value | mask : value & ~mask;
    if (register === AT_HL) cpu.write(cpu.hl, value);
    else bytes[register] = value;
  }

  /** Apart, so that the loop takes less time to compile. */
  function runRare(code: number): void {
    switch (operations[code & 0xff]) {
      case Operation.STORE_IMMEDIATE:
        cpu.write(cpu.hl, cpu.takeByte(code));
        break;
      case Operation.STORE_SP: {
        const address = cpu.takeWord(code);
        cpu.write(address, cpu.sp & 0xff);
        cpu.write((address + 1) & 0xffff, cpu.sp >> 8);
        break;
      }
      case Operation.LOAD_SP:
        cpu.idleAt(cpu.hl);
        cpu.sp = cpu.hl;
        break;
      case Operation.ADD_SP:
        cpu.sp = alu.addOffset(cpu, cpu.sp, cpu.takeSigned(code));
        cpu.idle();
        cpu.idle();
        break;
      case Operation.COUNT_AT_HL:
        cpu.write(cpu.hl, alu.count(cpu, cpu.read(cpu.hl), step(code, DEC_BIT)));
        break;
      case Operation.DAA:
        bytes[A] = alu.adjustDecimal(cpu, bytes[A]);
        break;
      case Operation.CPL:
        bytes[A] = alu.complement(cpu, bytes[A]);
        break;
      case Operation.SCF:
        alu.setCarry(cpu, 1);
        break;
      case Operation.CCF:
        alu.setCarry(cpu, cpu.carry ^ 1);
        break;
      case Operation.JUMP_TO_HL:
        cpu.pc = cpu.hl;
        break;
      case Operation.RETI:
        cpu.returnFromInterrupt();
        break;
      case Operation.DI:
        cpu.ime = false;
        break;
      case Operation.EI:
        cpu.enableInterrupts();
        break;
      case Operation.HALT:
        cpu.halt();
        break;
      case Operation.STOP:
        cpu.stop();
        break;
      case Operation.MARK:
        cpu.machine.diagnostics.marked.emit();
        break;
      default:
        cpu.lockUp();
    }
  }

  compileApart(run, runBitOperation, runRare);
  return run;
}
