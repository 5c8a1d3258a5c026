/** What each mnemonic does, grouped by how it uses the bus. `handlers.ts` joins these to the addressing modes. */
import { add, andThenRotate, compare, flagged, shiftLeft, shiftRight, subtract } from "./arithmetic.ts";
import { DECIMAL, INTERRUPT_MASK, NEGATIVE, OVERFLOW, RESULT_NEGATIVE } from "./flags.ts";
import type { M6502 } from "./m6502.ts";

/** The bits of A that ANE reads as set on most chips. */
const ANE_CONSTANT = 0xee;

function loadA(cpu: M6502, value: number): void {
  cpu.a = flagged(cpu, value);
}

function loadX(cpu: M6502, value: number): void {
  cpu.x = flagged(cpu, value);
}

function loadY(cpu: M6502, value: number): void {
  cpu.y = flagged(cpu, value);
}

function loadBoth(cpu: M6502, value: number): void {
  loadA(cpu, value);
  cpu.x = cpu.a;
}

/** Operations that take a byte. */
export const READS: Record<string, (cpu: M6502, value: number) => void> = {
  lda: loadA,
  ldx: loadX,
  ldy: loadY,
  lax: loadBoth,
  adc: add,
  sbc: subtract,
  and: (cpu, value) => loadA(cpu, cpu.a & value),
  ora: (cpu, value) => loadA(cpu, cpu.a | value),
  eor: (cpu, value) => loadA(cpu, cpu.a ^ value),
  cmp: (cpu, value) => compare(cpu, cpu.a, value),
  cpx: (cpu, value) => compare(cpu, cpu.x, value),
  cpy: (cpu, value) => compare(cpu, cpu.y, value),
  nop: () => {},
  arr: andThenRotate,
  asr: (cpu, value) => loadA(cpu, shiftRight(cpu, cpu.a & value, 0)),
  ane: (cpu, value) => loadA(cpu, (cpu.a | ANE_CONSTANT) & cpu.x & value),
  lxa: (cpu, value) => loadBoth(cpu, (cpu.a | cpu.lxaConstant) & value),
  sbx: (cpu, value) => loadX(cpu, compare(cpu, cpu.a & cpu.x, value)),
  bit(cpu, value) {
    cpu.result = ((value & NEGATIVE) << 1) | (cpu.a & value);
    cpu.overflow = value & OVERFLOW;
  },
  anc(cpu, value) {
    loadA(cpu, cpu.a & value);
    cpu.carry = cpu.a >> 7;
  },
  las(cpu, value) {
    cpu.s &= value;
    loadBoth(cpu, cpu.s);
  },
};

/** Operations that give a byte to store. */
export const STORES: Record<string, (cpu: M6502) => number> = {
  sta: (cpu) => cpu.a,
  stx: (cpu) => cpu.x,
  sty: (cpu) => cpu.y,
  sax: (cpu) => cpu.a & cpu.x,
};

/** Stores whose byte collides with the address's high byte. */
export const UNSTABLE_STORES: Record<string, (cpu: M6502) => number> = {
  sha: STORES.sax,
  shx: STORES.stx,
  shy: STORES.sty,
  shs(cpu) {
    cpu.s = cpu.a & cpu.x;
    return cpu.s;
  },
};

/** Operations that change a byte in place. */
export const MODIFIES: Record<string, (cpu: M6502, value: number) => number> = {
  asl: (cpu, value) => shiftLeft(cpu, value, 0),
  rol: (cpu, value) => shiftLeft(cpu, value, cpu.carry),
  lsr: (cpu, value) => shiftRight(cpu, value, 0),
  ror: (cpu, value) => shiftRight(cpu, value, cpu.carry),
  inc: (cpu, value) => flagged(cpu, value + 1),
  dec: (cpu, value) => flagged(cpu, value - 1),
};

/** Undocumented opcodes that change a byte, then hand it to a second operation. */
export const COMBINED: Record<string, [modify: string, read: string]> = {
  slo: ["asl", "ora"],
  rla: ["rol", "and"],
  sre: ["lsr", "eor"],
  rra: ["ror", "adc"],
  dcp: ["dec", "cmp"],
  isb: ["inc", "sbc"],
};

/** The conditions of the branches. */
export const BRANCHES: Record<string, (cpu: M6502) => boolean> = {
  bpl: (cpu) => (cpu.result & RESULT_NEGATIVE) === 0,
  bmi: (cpu) => (cpu.result & RESULT_NEGATIVE) !== 0,
  bvc: (cpu) => cpu.overflow === 0,
  bvs: (cpu) => cpu.overflow !== 0,
  bcc: (cpu) => cpu.carry === 0,
  bcs: (cpu) => cpu.carry !== 0,
  bne: (cpu) => (cpu.result & 0xff) !== 0,
  beq: (cpu) => (cpu.result & 0xff) === 0,
};

function setMask(cpu: M6502, mask: number): void {
  cpu.earlierMask = cpu.mask;
  cpu.mask = mask;
  cpu.rouse();
}

function pullAddress(cpu: M6502): number {
  const low = cpu.pull();
  return low | (cpu.pull() << 8);
}

/** One-byte instructions, from their third cycle on: the second always reads the byte after the opcode. */
export const IMPLIED: Record<string, (cpu: M6502) => void> = {
  nop: () => {},
  tax: (cpu) => loadX(cpu, cpu.a),
  tay: (cpu) => loadY(cpu, cpu.a),
  tsx: (cpu) => loadX(cpu, cpu.s),
  txa: (cpu) => loadA(cpu, cpu.x),
  tya: (cpu) => loadA(cpu, cpu.y),
  inx: (cpu) => loadX(cpu, cpu.x + 1),
  iny: (cpu) => loadY(cpu, cpu.y + 1),
  dex: (cpu) => loadX(cpu, cpu.x - 1),
  dey: (cpu) => loadY(cpu, cpu.y - 1),
  cli: (cpu) => setMask(cpu, 0),
  sei: (cpu) => setMask(cpu, INTERRUPT_MASK),
  pha: (cpu) => cpu.push(cpu.a),
  php: (cpu) => cpu.push(cpu.status),
  txs(cpu) {
    cpu.s = cpu.x;
  },
  clc(cpu) {
    cpu.carry = 0;
  },
  sec(cpu) {
    cpu.carry = 1;
  },
  cld(cpu) {
    cpu.decimal = 0;
  },
  sed(cpu) {
    cpu.decimal = DECIMAL;
  },
  clv(cpu) {
    cpu.overflow = 0;
  },
  pla(cpu) {
    cpu.readStack();
    loadA(cpu, cpu.pull());
  },
  plp(cpu) {
    cpu.readStack();
    cpu.earlierMask = cpu.mask;
    cpu.status = cpu.pull();
  },
  rts(cpu) {
    cpu.readStack();
    cpu.pc = pullAddress(cpu);
    cpu.fetch();
  },
  rti(cpu) {
    cpu.readStack();
    cpu.status = cpu.pull();
    cpu.pc = pullAddress(cpu);
  },
  brk(cpu) {
    cpu.pc = (cpu.pc + 1) & 0xffff;
    cpu.enterHandler(cpu.status);
  },
  kil(cpu) {
    for (const address of [0xffff, 0xfffe, 0xfffe]) cpu.read(address);
    cpu.jammed = true;
    cpu.rouse();
  },
};
