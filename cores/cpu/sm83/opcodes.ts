/** The SM83's opcodes. Execution, the disassembler and the assembler all come from these tables. */
import {
  decodeOpcode,
  type Fields,
  field,
  type Opcode,
  type Row,
  registerField,
} from "../../../src/emu/opcode-table.ts";

/** The byte that leads to the table of bit operations. */
export const PREFIX = 0xcb;

/** Value 6 of a register field means `(hl)`, which has rows of its own. */
const REGISTERS = registerField("b c d e h l hl a");

const FIELDS: Fields = {
  d: REGISTERS,
  s: REGISTERS,
  p: registerField("bc de hl sp"),
  q: registerField("bc de hl af"),
  m: field("(bc)|(de)|(hl+)|(hl-)", "cpu.bc|cpu.de|cpu.stepHl(1)|cpu.stepHl(-1)"),
  c: field("nz|z|nc|c", "cpu.result !== 0|cpu.result === 0|cpu.carry === 0|cpu.carry !== 0"),
  a: field("add a,|adc a,|sub |sbc a,|and |xor |or |cp ", "add|adc|sub|sbc|and|xor|or|cp"),
  i: field("inc|dec"),
  j: field("inc|dec", "+|-"),
  r: field("rlc|rrc|rl|rr|sla|sra|swap|srl"),
  f: field("daa|cpl|scf|ccf"),
  b: field("0|1|2|3|4|5|6|7"),
  v: field("$00|$08|$10|$18|$20|$28|$30|$38", "0x00|0x08|0x10|0x18|0x20|0x28|0x30|0x38"),
};

const MAIN: readonly Row[] = [
  ["00000000", "nop", ""],
  ["00001000", "ld (NN),sp", "cpu.writeWord(cpu.fetchWord(), cpu.sp)"],
  ["00010000", "stop", "cpu.board.stop()"],
  ["00011000", "jr E", "cpu.branchIf(true)"],
  ["001cc000", "jr {c},E", "cpu.branchIf({c})"],
  ["00pp0001", "ld {p},NN", "{p} = cpu.fetchWord()"],
  ["00pp1001", "add hl,{p}", "cpu.hl = addWords(cpu, cpu.hl, {p}); cpu.idle()"],
  ["00mm0010", "ld {m},a", "cpu.write({m}, cpu.a)"],
  ["00mm1010", "ld a,{m}", "cpu.a = cpu.read({m})"],
  ["00ppj011", "{j} {p}", "cpu.idleAt({p}); {p} = ({p} {j} 1) & 0xffff"],
  ["0011010i", "{i} (hl)", "cpu.write(cpu.hl, {i}(cpu, cpu.read(cpu.hl)))"],
  ["00ddd10i", "{i} {d}", "{d} = {i}(cpu, {d})"],
  ["00110110", "ld (hl),N", "cpu.write(cpu.hl, cpu.fetch())"],
  ["00ddd110", "ld {d},N", "{d} = cpu.fetch()"],
  ["000rr111", "{r}a", "cpu.a = {r}(cpu, cpu.a); cpu.result = 1"],
  ["001ff111", "{f}", "cpu.a = {f}(cpu, cpu.a)"],
  ["01000000", "ld b,b", "cpu.machine.diagnostics.marked.emit()"],
  ["01110110", "halt", "cpu.halt()"],
  ["01110sss", "ld (hl),{s}", "cpu.write(cpu.hl, {s})"],
  ["01ddd110", "ld {d},(hl)", "{d} = cpu.read(cpu.hl)"],
  ["01dddsss", "ld {d},{s}", "{d} = {s}"],
  ["10aaa110", "{a}(hl)", "cpu.a = {a}(cpu, cpu.a, cpu.read(cpu.hl))"],
  ["10aaasss", "{a}{s}", "cpu.a = {a}(cpu, cpu.a, {s})"],
  ["11aaa110", "{a}N", "cpu.a = {a}(cpu, cpu.a, cpu.fetch())"],
  ["110cc000", "ret {c}", "cpu.idle(); if ({c}) cpu.jump(cpu.pop())"],
  ["11001001", "ret", "cpu.jump(cpu.pop())"],
  ["11011001", "reti", "cpu.returnFromInterrupt()"],
  ["110cc010", "jp {c},NN", "const target = cpu.fetchWord(); if ({c}) cpu.jump(target)"],
  ["11000011", "jp NN", "cpu.jump(cpu.fetchWord())"],
  ["11101001", "jp (hl)", "cpu.pc = cpu.hl"],
  ["110cc100", "call {c},NN", "const target = cpu.fetchWord(); if ({c}) cpu.call(target)"],
  ["11001101", "call NN", "cpu.call(cpu.fetchWord())"],
  ["11vvv111", "rst {v}", "cpu.call({v})"],
  ["11qq0001", "pop {q}", "{q} = cpu.pop()"],
  ["11qq0101", "push {q}", "cpu.push({q})"],
  ["11001011", "", "cpu.bitHandlers[cpu.fetch()]()"],
  ["11100000", "ldh (N),a", "cpu.write(0xff00 | cpu.fetch(), cpu.a)"],
  ["11110000", "ldh a,(N)", "cpu.a = cpu.read(0xff00 | cpu.fetch())"],
  ["11100010", "ldh (c),a", "cpu.write(0xff00 | cpu.c, cpu.a)"],
  ["11110010", "ldh a,(c)", "cpu.a = cpu.read(0xff00 | cpu.c)"],
  ["11101010", "ld (NN),a", "cpu.write(cpu.fetchWord(), cpu.a)"],
  ["11111010", "ld a,(NN)", "cpu.a = cpu.read(cpu.fetchWord())"],
  ["11101000", "add sp,N", "cpu.sp = addOffset(cpu, cpu.sp, cpu.fetchSigned()); cpu.idle(); cpu.idle()"],
  ["11111000", "ld hl,sp+D", "cpu.hl = addOffset(cpu, cpu.sp, cpu.fetchSigned()); cpu.idle()"],
  ["11111001", "ld sp,hl", "cpu.idleAt(cpu.hl); cpu.sp = cpu.hl"],
  ["11110011", "di", "cpu.ime = false"],
  ["11111011", "ei", "cpu.enableInterrupts()"],
  ["........", "", "cpu.lockUp()"],
];

const BITS: readonly Row[] = [
  ["00rrr110", "{r} (hl)", "cpu.write(cpu.hl, {r}(cpu, cpu.read(cpu.hl)))"],
  ["00rrrsss", "{r} {s}", "{s} = {r}(cpu, {s})"],
  ["01bbb110", "bit {b},(hl)", "testBit(cpu, cpu.read(cpu.hl), 1 << {b})"],
  ["01bbbsss", "bit {b},{s}", "testBit(cpu, {s}, 1 << {b})"],
  ["10bbb110", "res {b},(hl)", "cpu.write(cpu.hl, cpu.read(cpu.hl) & ~(1 << {b}))"],
  ["10bbbsss", "res {b},{s}", "{s} &= ~(1 << {b})"],
  ["11bbb110", "set {b},(hl)", "cpu.write(cpu.hl, cpu.read(cpu.hl) | (1 << {b}))"],
  ["11bbbsss", "set {b},{s}", "{s} |= 1 << {b}"],
];

/** An instruction without a prefix. Those that do not exist have no syntax. */
export function mainOpcode(opcode: number): Opcode {
  return decodeOpcode(opcode, { rows: MAIN, fields: FIELDS });
}

/** An instruction after `PREFIX`. */
export function bitOpcode(opcode: number): Opcode {
  return decodeOpcode(opcode, { rows: BITS, fields: FIELDS });
}
