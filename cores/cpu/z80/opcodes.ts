/** The Z80's opcode table, in MAME's syntax. It feeds execution, the disassembler and the assembler. */
import {
  decodeOpcode,
  type Fields,
  field,
  type Opcode,
  type Row,
  registerField,
} from "../../../src/emu/opcode-table.ts";

/** The register that a prefix puts in HL's place. */
export type Pointer = "hl" | "ix" | "iy";

const CONDITIONS = field(
  "nz|z|nc|c|po|pe|p|m",
  ["ZERO", "CARRY", "PARITY", "SIGN"].map((flag) => `(cpu.f & ${flag}) === 0|(cpu.f & ${flag}) !== 0`).join("|"),
);
// The sixth register stands for memory, which has rows of its own.
const REGISTERS = registerField("b c d e h l - a");

const COMMON_FIELDS: Fields = {
  r: REGISTERS,
  c: CONDITIONS,
  a: field("add a,|adc a,|sub |sbc a,|and |xor |or |cp ", "add|adc|sub|sbc|and|xor|or|cp"),
  o: field("rlc|rrc|rl|rr|sla|sra|sll|srl"),
  u: field("inc|dec"),
  w: field("inc|dec", "+ 1|- 1"),
  k: field("daa|cpl|scf|ccf"),
  b: field("0|1|2|3|4|5|6|7", "1|2|4|8|16|32|64|128"),
  z: [
    ["res", "& ~"],
    ["set", "|"],
  ],
  t: field("$00|$08|$10|$18|$20|$28|$30|$38", "0|8|16|24|32|40|48|56"),
  n: field("0|0|1|2"),
  e: field("i|d", "1|-1"),
  y: registerField("i r"),
};

/** `d` and `s` are halves of the pointer where `r` is H or L; `x` is the pointer, and `m` the memory at it. */
function fieldsFor(pointer: Pointer): Fields {
  const bytes = pointer === "hl" ? REGISTERS : registerField(`b c d e ${pointer}h ${pointer}l - a`);
  return {
    ...COMMON_FIELDS,
    d: bytes,
    s: bytes,
    x: registerField(pointer),
    m: pointer === "hl" ? field("(hl)", "cpu.hl") : field(`(${pointer}+D)`, `displace(cpu, cpu.${pointer})`),
    p: registerField(`bc de ${pointer} sp`),
    q: registerField(`bc de ${pointer} af`),
  };
}

const FIELDS = { hl: fieldsFor("hl"), ix: fieldsFor("ix"), iy: fieldsFor("iy") };

/** A prefix has no syntax. */
const MAIN: readonly Row[] = [
  ["00000000", "nop", ""],
  ["00001000", "ex af,af'", "exchangeAf(cpu)"],
  ["00010000", "djnz E", "countDownAndJump(cpu)"],
  ["00011000", "jr E", "jumpRelative(cpu, true)"],
  ["001cc000", "jr {c},E", "jumpRelative(cpu, {c})"],
  ["00pp0001", "ld {p},NN", "{p} = cpu.fetchWord()"],
  ["00pp1001", "add {x},{p}", "{x} = addWords(cpu, {x}, {p})"],
  ["000p0010", "ld ({p}),a", "storeA(cpu, {p})"],
  ["000p1010", "ld a,({p})", "loadA(cpu, {p})"],
  ["00100010", "ld (NN),{x}", "storeWord(cpu, cpu.fetchWord(), {x})"],
  ["00101010", "ld {x},(NN)", "{x} = loadWord(cpu, cpu.fetchWord())"],
  ["00110010", "ld (NN),a", "storeA(cpu, cpu.fetchWord())"],
  ["00111010", "ld a,(NN)", "loadA(cpu, cpu.fetchWord())"],
  ["00ppw011", "{w} {p}", "{p} = stepWord(cpu, {p} {w})"],
  ["0011010u", "{u} {m}", "const at = {m}; cpu.write(at, {u}(cpu, readLong(cpu, at)))"],
  ["00ddd10u", "{u} {d}", "{d} = {u}(cpu, {d})"],
  ["00110110", "ld (hl),N", "cpu.write(cpu.hl, cpu.fetch())"],
  ["00ddd110", "ld {d},N", "{d} = cpu.fetch()"],
  ["000oo111", "{o}a", "rotatedA(cpu, shifts.{o}(cpu.a, cpu.f))"],
  ["001kk111", "{k}", "{k}(cpu)"],
  ["01110110", "halt", "cpu.halt = 1"],
  ["01110rrr", "ld {m},{r}", "cpu.write({m}, {r})"],
  ["01rrr110", "ld {r},{m}", "{r} = cpu.read({m})"],
  ["01dddsss", "ld {d},{s}", "{d} = {s}"],
  ["10aaa110", "{a}{m}", "{a}(cpu, cpu.read({m}))"],
  ["10aaasss", "{a}{s}", "{a}(cpu, {s})"],
  ["11aaa110", "{a}N", "{a}(cpu, cpu.fetch())"],
  ["11qq0001", "pop {q}", "{q} = pop(cpu)"],
  ["11qq0101", "push {q}", "cpu.idle(cpu.ir, 1); push(cpu, {q})"],
  ["11000011", "jp NN", "jump(cpu, true)"],
  ["11ccc010", "jp {c},NN", "jump(cpu, {c})"],
  ["11101001", "jp ({x})", "cpu.pc = {x}"],
  ["11001101", "call NN", "call(cpu, true)"],
  ["11ccc100", "call {c},NN", "call(cpu, {c})"],
  ["11ttt111", "rst {t}", "restart(cpu, {t})"],
  ["11001001", "ret", "ret(cpu)"],
  ["11ccc000", "ret {c}", "cpu.idle(cpu.ir, 1); if ({c}) ret(cpu)"],
  ["11010011", "out (N),a", "outputA(cpu)"],
  ["11011011", "in a,(N)", "inputA(cpu)"],
  ["11011001", "exx", "exchangeAll(cpu)"],
  ["11100011", "ex (sp),{x}", "{x} = exchangeTop(cpu, {x})"],
  ["11101011", "ex de,hl", "exchangeDeHl(cpu)"],
  ["11111001", "ld sp,{x}", "cpu.sp = stepWord(cpu, {x})"],
  ["11110011", "di", "cpu.iff1 = cpu.iff2 = 0"],
  ["11111011", "ei", "enableInterrupts(cpu)"],
  ["11001011", "", "cpu.bitHandlers[cpu.fetchOpcode()]()"],
  ["11101101", "", "cpu.extendedHandlers[cpu.fetchOpcode()]()"],
  ["11011101", "", "cpu.ixHandlers[cpu.fetchOpcode()]()"],
  ["11111101", "", "cpu.iyHandlers[cpu.fetchOpcode()]()"],
];

/** After DD or FD. Prefixes can follow each other without end, so each further one is a step of its own. */
const INDEXED: readonly Row[] = [
  ["00110110", "ld {m},N", "const byte = displaceAndFetch(cpu, {x}); cpu.write(cpu.wz, byte)"],
  ["11001011", "", "cpu.indexedBitHandlers[displaceAndFetch(cpu, {x})]()"],
  ["11011101", "", "cpu.raise(PREFIX_IX)"],
  ["11111101", "", "cpu.raise(PREFIX_IY)"],
  ...MAIN,
];

/** After CB. */
const BITS: readonly Row[] = [
  ["00ooo110", "{o} (hl)", "cpu.write(cpu.hl, shifted(cpu, shifts.{o}(readLong(cpu, cpu.hl), cpu.f)))"],
  ["00ooorrr", "{o} {r}", "{r} = shifted(cpu, shifts.{o}({r}, cpu.f))"],
  ["01bbb110", "bit {b},(hl)", "bit(cpu, readLong(cpu, cpu.hl) & {b}, cpu.wz >> 8)"],
  ["01bbbrrr", "bit {b},{r}", "bit(cpu, {r} & {b}, {r})"],
  ["1zbbb110", "{z} {b},(hl)", "cpu.write(cpu.hl, readLong(cpu, cpu.hl) {z} {b})"],
  ["1zbbbrrr", "{z} {b},{r}", "{r} = {r} {z} {b}"],
];

/** After DD CB or FD CB and a displacement, with the address in WZ. The undocumented forms also load a register. */
const INDEXED_BITS: readonly Row[] = [
  ["00ooo110", "{o} {m}", "cpu.write(cpu.wz, shifted(cpu, shifts.{o}(readLong(cpu, cpu.wz), cpu.f)))"],
  ["00ooorrr", "{o} {r}={m}", "cpu.write(cpu.wz, {r} = shifted(cpu, shifts.{o}(readLong(cpu, cpu.wz), cpu.f)))"],
  ["01bbb110", "bit {b},{m}", "bit(cpu, readLong(cpu, cpu.wz) & {b}, cpu.wz >> 8)"],
  ["01bbbrrr", "bit {r}={b},{m}", "bit(cpu, readLong(cpu, cpu.wz) & {b}, cpu.wz >> 8)"],
  ["1zbbb110", "{z} {b},{m}", "cpu.write(cpu.wz, readLong(cpu, cpu.wz) {z} {b})"],
  ["1zbbbrrr", "{z} {r}={b},{m}", "cpu.write(cpu.wz, {r} = readLong(cpu, cpu.wz) {z} {b})"],
];

/** After ED. What is not an instruction does nothing. */
const EXTENDED: readonly Row[] = [
  ["01110000", "in 0,(c)", "inputAtBc(cpu)"],
  ["01rrr000", "in {r},(c)", "{r} = inputAtBc(cpu)"],
  ["01110001", "out (c),0", "outputAtBc(cpu, 0)"],
  ["01rrr001", "out (c),{r}", "outputAtBc(cpu, {r})"],
  ["01pp0010", "sbc hl,{p}", "sbcWord(cpu, {p})"],
  ["01pp1010", "adc hl,{p}", "adcWord(cpu, {p})"],
  ["01pp0011", "ld (NN),{p}", "storeWord(cpu, cpu.fetchWord(), {p})"],
  ["01pp1011", "ld {p},(NN)", "{p} = loadWord(cpu, cpu.fetchWord())"],
  ["01000100", "neg", "neg(cpu)"],
  ["01...100", "neg *", "neg(cpu)"],
  ["01..0101", "retn", "returnFromInterrupt(cpu)"],
  ["01..1101", "reti", "returnFromInterrupt(cpu)"],
  ["01.nn110", "im {n}", "cpu.im = {n}"],
  ["0100y111", "ld {y},a", "cpu.idle(cpu.ir, 1); {y} = cpu.a"],
  ["0101y111", "ld a,{y}", "loadSpecial(cpu, {y})"],
  ["01100111", "rrd (hl)", "rotateDigits(cpu, false)"],
  ["01101111", "rld (hl)", "rotateDigits(cpu, true)"],
  ["1010e000", "ld{e}", "copyBlock(cpu, {e}, false)"],
  ["1011e000", "ld{e}r", "copyBlock(cpu, {e}, true)"],
  ["1010e001", "cp{e}", "searchBlock(cpu, {e}, false)"],
  ["1011e001", "cp{e}r", "searchBlock(cpu, {e}, true)"],
  ["1010e010", "in{e}", "inputBlock(cpu, {e}, false)"],
  ["1011e010", "in{e}r", "inputBlock(cpu, {e}, true)"],
  ["1010e011", "out{e}", "outputBlock(cpu, {e}, false)"],
  ["1011e011", "ot{e}r", "outputBlock(cpu, {e}, true)"],
  ["........", "", ""],
];

/** An opcode with no prefix, or after DD or FD. */
export function mainOpcode(opcode: number, pointer: Pointer): Opcode {
  return decodeOpcode(opcode, { rows: pointer === "hl" ? MAIN : INDEXED, fields: FIELDS[pointer] });
}

/** An opcode after CB, DD CB or FD CB. */
export function bitOpcode(opcode: number, pointer: Pointer): Opcode {
  return decodeOpcode(opcode, { rows: pointer === "hl" ? BITS : INDEXED_BITS, fields: FIELDS[pointer] });
}

/** An opcode after ED. */
export function extendedOpcode(opcode: number): Opcode {
  return decodeOpcode(opcode, { rows: EXTENDED, fields: FIELDS.hl });
}
