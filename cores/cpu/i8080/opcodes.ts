/** The 8080's opcode table, in Intel's syntax. It feeds execution, the disassembler and the assembler. */
import {
  decodeOpcode,
  type Fields,
  field,
  type Opcode,
  type Row,
  registerField,
} from "../../../src/emu/opcode-table.ts";

const REGISTERS = registerField("b c d e h l m a");

const FIELDS: Fields = {
  d: REGISTERS,
  s: REGISTERS,
  p: field("b|d|h|sp", "cpu.bc|cpu.de|cpu.hl|cpu.sp"),
  q: field("b|d|h|psw", "cpu.bc|cpu.de|cpu.hl|cpu.psw"),
  c: field("nz|z|nc|c|po|pe|p|m", "!ZERO|ZERO|!CARRY|CARRY|!PARITY|PARITY|!SIGN|SIGN").map(([name, flag]) => {
    return [name, flag.startsWith("!") ? `(cpu.f & ${flag.slice(1)}) === 0` : `(cpu.f & ${flag}) !== 0`];
  }),
  a: field("add|adc|sub|sbb|ana|xra|ora|cmp"),
  i: field("adi|aci|sui|sbi|ani|xri|ori|cpi", "add|adc|sub|sbb|ana|xra|ora|cmp"),
  u: field("inr|dcr", "1|255"),
  w: field("inx|dcx", "1|65535"),
  n: field("0|1|2|3|4|5|6|7"),
};

/** The undefined opcodes repeat `nop`, `jmp`, `ret` and `call`. */
const ROWS: readonly Row[] = [
  ["00...000", "nop", ""],
  ["00pp0001", "lxi {p},NN", "{p} = cpu.fetchWord()"],
  ["00pp1001", "dad {p}", "addWord(cpu, {p})"],
  ["000p0010", "stax {p}", "cpu.write({p}, cpu.a)"],
  ["000p1010", "ldax {p}", "cpu.a = cpu.read({p})"],
  ["00100010", "shld NN", "storeHl(cpu, cpu.fetchWord())"],
  ["00101010", "lhld NN", "cpu.hl = loadWord(cpu, cpu.fetchWord())"],
  ["00110010", "sta NN", "cpu.write(cpu.fetchWord(), cpu.a)"],
  ["00111010", "lda NN", "cpu.a = cpu.read(cpu.fetchWord())"],
  ["00ppw011", "{w} {p}", "cpu.idle(1); {p} = ({p} + {w}) & 0xffff"],
  ["0011010u", "{u} m", "cpu.write(cpu.hl, step(cpu, cpu.read(cpu.hl), {u}))"],
  ["00ddd10u", "{u} {d}", "cpu.idle(1); {d} = step(cpu, {d}, {u})"],
  ["00110110", "mvi m,N", "cpu.write(cpu.hl, cpu.fetch())"],
  ["00ddd110", "mvi {d},N", "{d} = cpu.fetch()"],
  ["00000111", "rlc", "rotateLeft(cpu, cpu.a >> 7)"],
  ["00001111", "rrc", "rotateRight(cpu, cpu.a & 1)"],
  ["00010111", "ral", "rotateLeft(cpu, cpu.f & CARRY)"],
  ["00011111", "rar", "rotateRight(cpu, cpu.f & CARRY)"],
  ["00100111", "daa", "daa(cpu)"],
  ["00101111", "cma", "cpu.a ^= 0xff"],
  ["00110111", "stc", "cpu.f |= CARRY"],
  ["00111111", "cmc", "cpu.f ^= CARRY"],
  ["01110110", "hlt", "cpu.idle(3); cpu.halted = true"],
  ["01110sss", "mov m,{s}", "cpu.write(cpu.hl, {s})"],
  ["01ddd110", "mov {d},m", "{d} = cpu.read(cpu.hl)"],
  ["01dddsss", "mov {d},{s}", "cpu.idle(1); {d} = {s}"],
  ["10aaa110", "{a} m", "{a}(cpu, cpu.read(cpu.hl))"],
  ["10aaasss", "{a} {s}", "{a}(cpu, {s})"],
  ["11iii110", "{i} N", "{i}(cpu, cpu.fetch())"],
  ["11qq0001", "pop {q}", "{q} = pop(cpu)"],
  ["11qq0101", "push {q}", "cpu.idle(1); push(cpu, {q})"],
  ["1100.011", "jmp NN", "jump(cpu, true)"],
  ["11ccc010", "j{c} NN", "jump(cpu, {c})"],
  ["11..1101", "call NN", "call(cpu, true)"],
  ["11ccc100", "c{c} NN", "call(cpu, {c})"],
  ["11nnn111", "rst {n}", "cpu.idle(1); push(cpu, cpu.pc); cpu.pc = 8 * {n}"],
  ["110.1001", "ret", "cpu.pc = pop(cpu)"],
  ["11ccc000", "r{c}", "cpu.idle(1); if ({c}) cpu.pc = pop(cpu)"],
  ["11010011", "out N", "cpu.io.write8(port(cpu), cpu.a)"],
  ["11011011", "in N", "cpu.a = cpu.io.read8(port(cpu))"],
  ["11100011", "xthl", "exchangeTop(cpu)"],
  ["11101011", "xchg", "exchangeDeHl(cpu)"],
  ["11101001", "pchl", "cpu.idle(1); cpu.pc = cpu.hl"],
  ["11111001", "sphl", "cpu.idle(1); cpu.sp = cpu.hl"],
  ["11110011", "di", "cpu.inte = 0"],
  ["11111011", "ei", "cpu.inte = 1; cpu.justEnabled = true"],
];

/** What an opcode is and does. */
export function decode(opcode: number): Opcode {
  return decodeOpcode(opcode, { rows: ROWS, fields: FIELDS });
}
