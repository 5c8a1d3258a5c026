/** The order of each instruction's steps, as glue: its bus cycles, its idle cycles and when its results appear. */
import {
  checkAddress,
  hasExtension,
  idle,
  indexOf,
  isIndexed,
  locate,
  peekAddress,
  read,
  readAccess,
  register,
  setData,
  step,
  unused,
  write,
} from "./addressing.ts";
import { Access, SP, Vector } from "./layout.ts";
import { isInMemory, type Operand, type Size } from "./operands.ts";

/** What a sequence is written for. With one operand, that is both the source and the target. */
export interface Shape {
  size: Size;
  source: Operand;
  target: Operand;
}

/** Writes the glue for one shape of an instruction. It may call `operate` and `holds`, the form's own parts. */
export type Sequence = (shape: Shape) => string;

const PREFETCH = "cpu.prefetch();";
/** After a change to SR the chip fetches the queue again, since the address space may be another. */
const REFILL = `cpu.fetchFrom(cpu.fetchAddress); ${PREFETCH}`;

const readSource: Sequence = ({ source, size }) => read(source, { into: "source", size });
const operate = (size: Size): string => `const result = operate(cpu, source, target, ${unused(size)});`;
const signExtended = (size: Size): string => (size === 4 ? "source" : "signedWord(source)");

/** Reads the target, makes `result` and stores it. In a register, that takes `extra` more cycles. */
function modify({ target, size }: Shape, { compute, extra }: { compute: string; extra: number | string }): string {
  const finish = isInMemory(target)
    ? write(size, { value: "result", lowFirst: true })
    : setData(target, { value: "result", size }) + (extra === 0 ? "" : `cpu.idle(${extra});`);
  return read(target, { into: "target", size }) + compute + PREFETCH + finish;
}

/** ADD, SUB, AND, OR, EOR and their immediate forms. */
export const binary: Sequence = (shape) => {
  const extra = shape.size < 4 ? 0 : isInMemory(shape.source) ? 2 : 4;
  return readSource(shape) + modify(shape, { compute: operate(shape.size), extra });
};

/** NEG, NOT, CLR and the like. Even CLR reads its target first. */
export const unary: Sequence = (shape) =>
  `const source = 0; ${modify(shape, { compute: operate(shape.size), extra: shape.size === 4 ? 2 : 0 })}`;

/** NBCD. */
export const unaryDecimal: Sequence = (shape) => unary(shape) + idle(isInMemory(shape.target) ? 0 : 2);

/** ABCD and SBCD between registers. */
export const binaryDecimal: Sequence = (shape) => binary(shape) + idle(2);

/** ADDA and SUBA, which set no flags and change the whole register. */
export function toAddress(operator: "+" | "-"): Sequence {
  return (shape) => {
    const { source, target, size } = shape;
    const extra = size === 4 && isInMemory(source) ? 2 : 4;
    return `${readSource(shape)} ${register(target)} ${operator}= ${signExtended(size)}; ${PREFETCH} ${idle(extra)}`;
  };
}

/** ADDQ and SUBQ. */
export function quick(operator: "+" | "-"): Sequence {
  return (shape) => (shape.target.mode === "An" ? toAddress(operator) : binary)(shape);
}

/** CMP, CMPI and BTST. In a register, a long or a bit takes two more cycles. */
export const compare: Sequence = (shape) => {
  const { target, size } = shape;
  const slow = !isInMemory(target) && (size === 4 || target.mode === "#");
  return readSource(shape) + read(target, { into: "target", size }) + operate(size) + PREFETCH + idle(slow ? 2 : 0);
};

/** CMPA. */
export const compareAddress: Sequence = (shape) =>
  `${readSource(shape)} operate(cpu, ${signExtended(shape.size)}, ${register(shape.target)}, 0); ${PREFETCH} ${idle(2)}`;

/** CMPM. The source's register moves on a word at a time, the target's only after its read. */
export const compareMemory: Sequence = ({ source, target, size }) => {
  const check = checkAddress(size, { access: Access.READ, lead: 2 });
  const load = (into: string, from: Operand): string => read({ ...from, mode: "(An)" }, { into, size });
  const first = `${locate(source)} if (address & 1 && ${size} > 1) ${step(source, { size: 2 })} ${check}`;
  const second = locate(target) + check + load("target", target) + step(target, { size });
  return first + load("source", source) + step(source, { size }) + second + operate(size) + PREFETCH;
};

/** ADDX, SUBX, ABCD and SBCD in memory, which go through a long from its low word. */
export const chained: Sequence = ({ source, target, size }) => {
  const check = checkAddress(size, { access: Access.READ, lead: 2 });
  const load = (into: string, from: Operand): string => {
    const back = step(from, { size, back: true });
    if (size < 4) return back + locate(from) + check + read({ ...from, mode: "(An)" }, { into, size });
    const words = "cpu.readWord(address) | cpu.readWord(address - 2) << 16";
    return `address = ${register(from)} - 2 | 0; ${check} ${back} const ${into} = ${words};`;
  };
  const store =
    size < 4
      ? PREFETCH + write(size, { value: "result" })
      : `cpu.writeWord(address, result); ${PREFETCH} cpu.writeWord(address - 2, result >> 16);`;
  return idle(2) + load("source", source) + load("target", target) + operate(size) + store;
};

/** BTST. A bit in a register is one of 32, in memory one of 8. */
export const testBit: Sequence = (shape) => compare({ ...shape, size: shape.target.mode === "Dn" ? 4 : 1 });

/** BCHG, BCLR and BSET. A bit in the upper word of a register takes two more cycles. */
export function changeBit(cycles: number): Sequence {
  return (shape) => {
    const size = isInMemory(shape.target) ? 1 : 4;
    const extra = `${cycles} + (source >> 3 & 2)`;
    return readSource(shape) + modify({ ...shape, size }, { compute: operate(size), extra });
  };
}

/** Shifts and rotations: two cycles a place in a register, and one place in memory. */
export const shift: Sequence = (shape) => {
  const count = isInMemory(shape.target) ? "const count = 1;" : read(shape.source, { into: "count", size: 1 });
  const extra = `${shape.size === 4 ? 4 : 2} + 2 * source`;
  return `${count} const source = count & 63; ${modify(shape, { compute: operate(shape.size), extra })}`;
};

/** The multiplications, the divisions and CHK. */
export const wordByRegister: Sequence = (shape) =>
  `${readSource(shape)} operate(cpu, source, ${indexOf(shape.target)});`;

/** TST. */
export const tst: Sequence = (shape) => `${readSource(shape)} test(cpu, source, ${unused(shape.size)}); ${PREFETCH}`;

/** TAS, whose read and write are one long bus cycle. */
export const tas: Sequence = (shape) => {
  const value = "source | 0x80";
  const store = isInMemory(shape.target)
    ? `${idle(2)} if (cpu.completesTas) ${write(1, { value })} else ${idle(4)}`
    : setData(shape.target, { value, size: 1 });
  return `${readSource(shape)} test(cpu, source, 24); ${store} ${PREFETCH}`;
};

/** Scc. */
export const setIf: Sequence = (shape) =>
  modify(shape, { compute: "const result = holds(cpu) ? 0xff : 0;", extra: "result & 2" });

/** The flags that MOVE.L has reached when its write meets an odd address: it tests the two words in turn. */
function flagsAtFault({ source, target }: Shape): string {
  const plain = target.mode === "(An)" || target.mode === "(An)+";
  if (isInMemory(source)) return `test(cpu, source, ${plain || target.mode === "abs.l" ? 16 : 0});`;
  if (target.mode.startsWith("(d,")) return "cpu.negative = cpu.nonzero = source & ~0xffff;";
  return plain ? "" : "test(cpu, source, 0);";
}

/** MOVE. Unlike the others it writes before its last prefetch, except to `-(An)`. */
export const move: Sequence = (shape) => {
  const { source, target, size } = shape;
  const flags = `test(cpu, source, ${unused(size)});`;
  const start = readSource(shape);
  if (target.mode === "Dn") return start + flags + setData(target, { value: "source", size }) + PREFETCH;
  const check = (lead: number): string => {
    const fault = checkAddress(size, { access: Access.WRITE, lead });
    return size === 4 ? `if (address & 1) { ${flagsAtFault(shape)} ${fault} } ${flags}` : flags + fault;
  };
  const store = write(size, { value: "source", lowFirst: target.mode === "-(An)" });
  if (target.mode === "-(An)") {
    const back = step(target, { size, back: true }) + locate(target);
    if (size < 4) return start + PREFETCH + back + check(0) + store;
    const lowWord = `address = ${register(target)} - 2 | 0;`;
    return `${start} const next = cpu.extension(); ${lowWord} ${check(0)} ${back} ${store} cpu.ir = next;`;
  }
  if (target.mode === "abs.l" && isInMemory(source)) {
    return `${start} ${peekAddress(target)} ${check(0)} ${store} cpu.extension(); ${PREFETCH}`;
  }
  const after = target.mode === "(An)+" ? step(target, { size }) : "";
  return start + locate(target) + check(hasExtension(target) ? 0 : 2) + store + after + PREFETCH;
};

/** MOVEA. */
export const movea: Sequence = (shape) =>
  `${readSource(shape)} ${register(shape.target)} = ${signExtended(shape.size)}; ${PREFETCH}`;

/** MOVEQ. */
export const moveq: Sequence = ({ target }) => `${register(target)} = test(cpu, signedByte(op), 0); ${PREFETCH}`;

/** MOVEM. */
export const movem: Sequence = ({ source, target, size }) => {
  const memory = source.mode === "list" ? target : source;
  const start = `const list = cpu.extension(); ${locate(memory)}`;
  const update = memory.mode === "(An)+" || memory.mode === "-(An)" ? `${register(memory)} =` : "";
  const check = memory === source ? checkAddress(size, { access: readAccess(source), lead: 2 }) : "";
  const part = memory === source ? "loadRegisters" : update ? "pushRegisters" : "storeRegisters";
  return `${start} ${check} ${update} ${part}(cpu, list, address, ${size}); ${PREFETCH}`;
};

/** MOVEP. */
export const movep: Sequence = ({ source, target, size }) =>
  source.mode === "Dn"
    ? `${locate(target)} storeAlternate(cpu, ${register(source)}, address, ${size}); ${PREFETCH}`
    : locate(source) + setData(target, { value: `loadAlternate(cpu, address, ${size})`, size }) + PREFETCH;

/** MOVE from SR. */
export const fromStatus: Sequence = (shape) => modify(shape, { compute: "const result = cpu.sr;", extra: 2 });

/** MOVE, ANDI, ORI and EORI to SR or CCR. */
export function toStatus(operator: "" | "&" | "|" | "^"): Sequence {
  return (shape) =>
    `${readSource(shape)} ${idle(operator ? 8 : 4)} cpu.${shape.target.mode.toLowerCase()} ${operator}= source; ${REFILL}`;
}

/** MOVE to or from USP. */
export const moveUserStack: Sequence = ({ source, target }) =>
  (source.mode === "An" ? `cpu.otherStack = ${register(source)};` : `${register(target)} = cpu.otherStack;`) + PREFETCH;

/** EXG. */
export const exg: Sequence = ({ source, target }) => {
  const [first, second] = [register(source), register(target)];
  return `const kept = ${first}; ${first} = ${second}; ${second} = kept; ${PREFETCH} ${idle(2)}`;
};

/** SWAP. */
export const swap: Sequence = (shape) =>
  `${readSource(shape)} ${register(shape.target)} = test(cpu, source << 16 | source >>> 16, 0); ${PREFETCH}`;

/** EXT. */
export const ext: Sequence = ({ target, size }) => {
  const value = `test(cpu, signed${size === 4 ? "Word" : "Byte"}(${register(target)}), 0)`;
  return setData(target, { value, size }) + PREFETCH;
};

const locateOnly = (operand: Operand): string => locate(operand) + idle(isIndexed(operand) ? 2 : 0);

/** LEA. */
export const lea: Sequence = ({ source, target }) => `${locateOnly(source)} ${register(target)} = address; ${PREFETCH}`;

/** PEA. */
export const pea: Sequence = ({ source }) =>
  locateOnly(source) +
  (source.mode.startsWith("abs") ? `push(cpu, address); ${PREFETCH}` : `${PREFETCH} push(cpu, address);`);

/** LINK. */
export const link: Sequence = ({ source }) =>
  `const room = signedWord(cpu.extension()); push(cpu, ${register(source)});
   ${register(source)} = r[${SP}]; r[${SP}] += room; ${PREFETCH}`;

/** UNLK. */
export const unlk: Sequence = ({ source }) =>
  `${locate(source)} ${checkAddress(4, { access: Access.READ, lead: 2 })}
   r[${SP}] = address + 4; ${register(source)} = cpu.readLong(address); ${PREFETCH}`;

/** A jump does not fetch past its last extension word, and takes two idle cycles for its sum, or six with an index. */
function locateJump(target: Operand): string {
  return peekAddress(target) + idle(isIndexed(target) ? 4 : hasExtension(target) && target.mode !== "abs.l" ? 2 : 0);
}

/** JMP. */
export const jmp: Sequence = ({ target }) =>
  `${locateJump(target)} jump(cpu, address, ${target.mode === "abs.l" ? -2 : 0});`;

/** JSR, which fetches from its target before it pushes. */
export const jsr: Sequence = ({ target }) => {
  const lead = hasExtension(target) ? 2 : 0;
  return `${locateJump(target)} ${checkAddress(2, { access: Access.FETCH, lead })}
    const back = cpu.fetchAddress + ${lead} | 0; cpu.fetchFrom(address); push(cpu, back); ${PREFETCH}`;
};

const branchTarget = ({ mode }: Operand): string =>
  `${idle(2)} address = ${mode === "near" ? "cpu.fetchAddress + signedByte(op) | 0" : "displaced(cpu, cpu.fetchAddress)"};`;

const END_LAP = "if (signedByte(op) < 0) cpu.idleLoop.endLap(cpu);";

/** Bcc and BRA. */
export const branch: Sequence = ({ target }) =>
  `if (holds(cpu)) { ${branchTarget(target)} jump(cpu, address, 0); ${target.mode === "near" ? END_LAP : ""} }
   else { ${idle(4)} ${target.mode === "far" ? "cpu.extension();" : ""} ${PREFETCH} }`;

/** BSR. */
export const bsr: Sequence = ({ target }) =>
  `${branchTarget(target)} push(cpu, cpu.fetchAddress + ${target.mode === "far" ? 2 : 0} | 0);
   cpu.fetchAddress = address; jump(cpu, address, 0);`;

/** DBcc. */
export const loop: Sequence = ({ source }) =>
  `if (holds(cpu)) { ${idle(4)} cpu.extension(); ${PREFETCH} } else countDown(cpu, ${indexOf(source)});`;

/** RTS. */
export const rts: Sequence = () => "jump(cpu, cpu.readLong(release(cpu, 4)), 0);";

/** RTE and RTR. */
export function returnWith(status: "sr" | "ccr"): Sequence {
  return () => `address = release(cpu, 6); const status = cpu.readWord(address);
    const back = cpu.readLong(address + 2 | 0); cpu.${status} = status; jump(cpu, back, 0);`;
}

/** TRAP. */
export const trap: Sequence = () => `${idle(4)} trap(cpu, ${Vector.TRAPS} + (op & 15));`;

/** TRAPV. */
export const trapv: Sequence = () => `${PREFETCH} if (cpu.overflow < 0) trap(cpu, ${Vector.TRAPV}, -2);`;

/** NOP, and RESET, whose pulse no board here uses. */
export const wait =
  (cycles: number): Sequence =>
  () =>
    idle(cycles) + PREFETCH;

/** STOP. It fetches nothing, since only an exception can follow. */
export const stop: Sequence = () =>
  `cpu.sr = cpu.irc; cpu.fetchAddress = cpu.fetchAddress + 4 | 0; cpu.stopped = true; ${idle(4)}`;

/** ILLEGAL, and every opcode that is no instruction. Two lines of those have vectors of their own. */
export const illegal = (): string =>
  `refuse(cpu, op >> 12 === 0xa ? ${Vector.LINE_A} : op >> 12 === 0xf ? ${Vector.LINE_F} : ${Vector.ILLEGAL});`;
