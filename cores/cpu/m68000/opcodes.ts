/** The one table of the 68000's instructions, which feeds execution, the disassembler and the assembler. */
import type { Disassembly } from "../../../src/emu/instruction-set.ts";
import { ARITHMETIC, CONDITIONS, type Operation } from "./arithmetic.ts";
import { chk, divs, divu, muls, mulu } from "./instructions.ts";
import type { M68000 } from "./m68000.ts";
import * as run from "./microcode.ts";
import { Field, high, implied, low, maskOf, modeIn, type Operand, type Size, type Slot } from "./operands.ts";
import { SHIFTS } from "./shifts.ts";

/** An instruction of one size, with one arrangement of operands. */
export interface Form extends Pick<Disassembly, "flow" | "conditional"> {
  /** As MAME spells it. */
  mnemonic: string;
  /** The opcode with every operand's bits clear. */
  bits: number;
  size: Size;
  slots: readonly Slot[];
  sequence: run.Sequence;
  operate?: Operation | typeof mulu;
  holds?: (cpu: M68000) => boolean;
  privileged?: boolean;
}

/** A row of the table. Unless it says otherwise, a mnemonic without a suffix works on a word. */
type Row = [mnemonic: string, bits: number, slots: Slot[], sequence: run.Sequence, more?: Partial<Form>];

const SUFFIX_SIZES: Record<string, Size> = { b: 1, w: 2, l: 4 };
const { any, data, alterable, dataAlterable, memoryAlterable, control } = Field;
const [Dx, Ax, Dy, Ay] = [high("Dn"), high("An"), low("Dn"), low("An")];
const [IMMEDIATE, SR, CCR, USP, LIST] = (["#", "SR", "CCR", "USP", "list"] as const).map((mode) => implied(mode));
const SIGNED = implied("#", { signed: true });
const BIT_NUMBER = implied("#", { size: 1 });
const PERIPHERAL = { ...low("(d,An)"), signed: false };
const BYTE = { size: 1 } as const;
const PRIVILEGED = { privileged: true };

/** A row in all three sizes, which bits 6 and 7 choose. No address register can be used as a byte. */
function sized(...[name, bits, slots, sequence, more]: Row): Row[] {
  const byteSlots = slots.map((slot) => ({ ...slot, modes: slot.modes.filter((mode) => mode !== "An") }));
  return [..."bwl"].map((suffix, i) => [`${name}.${suffix}`, bits | (i << 6), i ? slots : byteSlots, sequence, more]);
}

/** The two forms of an instruction that takes X in: between registers, and down through memory. */
function withExtend(...[name, bits, , sequence, more]: Row): Row[] {
  return [
    [name, bits, [Dy, Dx], sequence, more],
    [name, bits | 8, [low("-(An)"), high("-(An)")], run.chained, more],
  ];
}

function sumRows(name: "add" | "sub", opcodes: { main: number; immediate: number; quick: number }): Row[] {
  const operator = name === "add" ? "+" : "-";
  const more = { operate: ARITHMETIC[name] };
  const extended = withExtend(`${name}x`, opcodes.main | 0x100, [], run.binary, { operate: ARITHMETIC[`${name}x`] });
  return [
    ...sized(name, opcodes.main, [any, Dx], run.binary, more),
    ...sized(name, opcodes.main | 0x100, [Dx, memoryAlterable], run.binary, more),
    ...sized(`${name}i`, opcodes.immediate, [SIGNED, dataAlterable], run.binary, more),
    ...sized(`${name}q`, opcodes.quick, [high("#1-8"), alterable], run.quick(operator), more),
    [`${name}a.w`, opcodes.main | 0x0c0, [any, Ax], run.toAddress(operator)],
    [`${name}a.l`, opcodes.main | 0x1c0, [any, Ax], run.toAddress(operator)],
    ...extended.flatMap((row) => sized(...row)),
  ];
}

function logicRows(name: "and" | "or" | "eor", opcodes: { main: number; immediate: number }): Row[] {
  const more = { operate: ARITHMETIC[name] };
  const toStatus = run.toStatus(({ and: "&", or: "|", eor: "^" } as const)[name]);
  return [
    ...(name === "eor" ? [] : sized(name, opcodes.main, [data, Dx], run.binary, more)),
    ...sized(name, opcodes.main | 0x100, [Dx, name === "eor" ? dataAlterable : memoryAlterable], run.binary, more),
    ...sized(`${name}i`, opcodes.immediate, [IMMEDIATE, dataAlterable], run.binary, more),
    [`${name}i`, opcodes.immediate | 0x3c, [IMMEDIATE, CCR], toStatus, BYTE],
    [`${name}i`, opcodes.immediate | 0x7c, [IMMEDIATE, SR], toStatus, PRIVILEGED],
  ];
}

function bitRows(name: "btst" | "bchg" | "bclr" | "bset", code: number): Row[] {
  const more = { ...BYTE, operate: ARITHMETIC[name] };
  const sequence = name === "btst" ? run.testBit : run.changeBit(name === "bclr" ? 4 : 2);
  return [
    [name, 0x0100 | (code << 6), [Dx, name === "btst" ? data : dataAlterable], sequence, more],
    [name, 0x0800 | (code << 6), [BIT_NUMBER, name === "btst" ? Field.dataAddress : dataAlterable], sequence, more],
  ];
}

function shiftRows([name, operate]: [string, Operation], code: number): Row[] {
  const inRegister = 0xe000 | ((code & 1) << 8) | ((code >> 1) << 3);
  return [
    ...sized(name, inRegister, [high("#1-8"), Dy], run.shift, { operate }),
    ...sized(name, inRegister | 0x20, [Dx, Dy], run.shift, { operate }),
    [`${name}.w`, 0xe0c0 | (code << 8), [memoryAlterable], run.shift, { operate }],
  ];
}

/** Among the branches, "true" is BRA, and BSR has the place of "false". A displacement of 0 asks for a longer one. */
function conditionRows([name, holds]: [string, (cpu: M68000) => boolean], code: number): Row[] {
  const [mnemonic, sequence] = name === "f" ? ["bsr", run.bsr] : [name === "t" ? "bra" : `b${name}`, run.branch];
  const more = { holds, flow: name === "f" ? "call" : "jump", conditional: code > 1 } as const;
  const counted = { holds, flow: "jump", conditional: true } as const;
  return [
    [mnemonic, 0x6000 | (code << 8), [implied("far")], sequence, more],
    [mnemonic, 0x6000 | (code << 8), [low("near", 8)], sequence, more],
    [name === "f" ? "dbra" : `db${name}`, 0x50c8 | (code << 8), [Dy, implied("far")], run.loop, counted],
    [`s${name}`, 0x50c0 | (code << 8), [dataAlterable], run.setIf, { ...BYTE, holds }],
  ];
}

const ROWS: Row[] = [
  ["move.b", 0x1000, [data, Field.moveTarget], run.move],
  ["move.w", 0x3000, [any, Field.moveTarget], run.move],
  ["move.l", 0x2000, [any, Field.moveTarget], run.move],
  ["movea.w", 0x3040, [any, Ax], run.movea],
  ["movea.l", 0x2040, [any, Ax], run.movea],
  ["moveq", 0x7000, [low("#byte", 8), Dx], run.moveq],
  ["movem.w", 0x4880, [LIST, Field.listTarget], run.movem],
  ["movem.l", 0x48c0, [LIST, Field.listTarget], run.movem],
  ["movem.w", 0x4c80, [Field.listSource, LIST], run.movem],
  ["movem.l", 0x4cc0, [Field.listSource, LIST], run.movem],
  ["movep.w", 0x0108, [PERIPHERAL, Dx], run.movep],
  ["movep.l", 0x0148, [PERIPHERAL, Dx], run.movep],
  ["movep.w", 0x0188, [Dx, PERIPHERAL], run.movep],
  ["movep.l", 0x01c8, [Dx, PERIPHERAL], run.movep],
  ["move", 0x40c0, [SR, dataAlterable], run.fromStatus],
  ["move", 0x44c0, [{ ...data, size: 1 }, CCR], run.toStatus("")],
  ["move", 0x46c0, [data, SR], run.toStatus(""), PRIVILEGED],
  ["move", 0x4e60, [Ay, USP], run.moveUserStack, PRIVILEGED],
  ["move", 0x4e68, [USP, Ay], run.moveUserStack, PRIVILEGED],
  ["exg", 0xc140, [Dx, Dy], run.exg],
  ["exg", 0xc148, [Ax, Ay], run.exg],
  ["exg", 0xc188, [Dx, Ay], run.exg],
  ["swap", 0x4840, [Dy], run.swap],
  ["ext.w", 0x4880, [Dy], run.ext],
  ["ext.l", 0x48c0, [Dy], run.ext],
  ["lea", 0x41c0, [control, Ax], run.lea],
  ["pea", 0x4840, [control], run.pea],
  ["link", 0x4e50, [Ay, SIGNED], run.link],
  ["unlk", 0x4e58, [Ay], run.unlk],

  ...sumRows("add", { main: 0xd000, immediate: 0x0600, quick: 0x5000 }),
  ...sumRows("sub", { main: 0x9000, immediate: 0x0400, quick: 0x5100 }),
  ...logicRows("and", { main: 0xc000, immediate: 0x0200 }),
  ...logicRows("or", { main: 0x8000, immediate: 0x0000 }),
  ...logicRows("eor", { main: 0xb000, immediate: 0x0a00 }),
  ...sized("cmp", 0xb000, [any, Dx], run.compare, { operate: ARITHMETIC.cmp }),
  ...sized("cmpi", 0x0c00, [SIGNED, dataAlterable], run.compare, { operate: ARITHMETIC.cmp }),
  ...sized("cmpm", 0xb108, [low("(An)+"), high("(An)+")], run.compareMemory, { operate: ARITHMETIC.cmp }),
  ["cmpa.w", 0xb0c0, [any, Ax], run.compareAddress, { operate: ARITHMETIC.cmp }],
  ["cmpa.l", 0xb1c0, [any, Ax], run.compareAddress, { operate: ARITHMETIC.cmp }],
  ...(["negx", "clr", "neg", "not"] as const).flatMap((name, code) =>
    sized(name, 0x4000 | (code << 9), [dataAlterable], run.unary, { operate: ARITHMETIC[name] }),
  ),
  ...sized("tst", 0x4a00, [dataAlterable], run.tst),
  ["tas", 0x4ac0, [dataAlterable], run.tas, BYTE],
  ...withExtend("abcd", 0xc100, [], run.binaryDecimal, { ...BYTE, operate: ARITHMETIC.abcd }),
  ...withExtend("sbcd", 0x8100, [], run.binaryDecimal, { ...BYTE, operate: ARITHMETIC.sbcd }),
  ["nbcd", 0x4800, [dataAlterable], run.unaryDecimal, { ...BYTE, operate: ARITHMETIC.nbcd }],
  ["mulu.w", 0xc0c0, [data, Dx], run.wordByRegister, { operate: mulu }],
  ["muls.w", 0xc1c0, [data, Dx], run.wordByRegister, { operate: muls }],
  ["divu.w", 0x80c0, [data, Dx], run.wordByRegister, { operate: divu }],
  ["divs.w", 0x81c0, [data, Dx], run.wordByRegister, { operate: divs }],
  ["chk.w", 0x4180, [data, Dx], run.wordByRegister, { operate: chk }],
  ...(["btst", "bchg", "bclr", "bset"] as const).flatMap(bitRows),
  ...Object.entries(SHIFTS).flatMap(shiftRows),

  ...Object.entries(CONDITIONS).flatMap(conditionRows),
  ["jmp", 0x4ec0, [control], run.jmp, { flow: "jump" }],
  ["jsr", 0x4e80, [control], run.jsr, { flow: "call" }],
  ["rts", 0x4e75, [], run.rts, { flow: "return" }],
  ["rtr", 0x4e77, [], run.returnWith("ccr"), { flow: "return" }],
  ["rte", 0x4e73, [], run.returnWith("sr"), { ...PRIVILEGED, flow: "return" }],
  ["trap", 0x4e40, [low("#vector", 4)], run.trap, { flow: "call" }],
  ["trapv", 0x4e76, [], run.trapv, { flow: "call", conditional: true }],
  ["illegal", 0x4afc, [], run.illegal],
  ["nop", 0x4e71, [], run.wait(0)],
  ["reset", 0x4e70, [], run.wait(128), PRIVILEGED],
  ["stop", 0x4e72, [SIGNED], run.stop, PRIVILEGED],
];

/** Every form. Where two share an opcode, the first has it. */
export const FORMS: readonly Form[] = ROWS.map(([mnemonic, bits, slots, sequence, more]) => {
  const size = SUFFIX_SIZES[mnemonic.split(".")[1]] ?? 2;
  return { mnemonic, bits, slots, sequence, size, ...more };
});

const FIXED_BITS = FORMS.map(({ slots }) => slots.reduce((mask, slot) => mask & ~maskOf(slot), 0xffff));

/** An opcode's form and operands, unless it is illegal. */
export function decode(opcode: number): { form: Form; operands: Operand[] } | undefined {
  for (let i = 0; i < FORMS.length; i++) {
    const form = FORMS[i];
    if ((opcode & FIXED_BITS[i]) !== form.bits) continue;
    const operands = form.slots.flatMap((slot) => {
      const mode = modeIn(opcode, slot);
      return mode === undefined ? [] : [{ ...slot, mode }];
    });
    if (operands.length === form.slots.length) return { form, operands };
  }
  return undefined;
}
