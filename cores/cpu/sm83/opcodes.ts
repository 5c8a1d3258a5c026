/** The SM83's opcodes. Execution, the disassembler and the assembler all come from these tables. */
import { type Fields, field, rowOf, syntaxOf } from "../../../src/emu/opcode-table.ts";
import { Operation } from "./interpreter.ts";

/** The byte that leads to the table of bit operations. */
export const PREFIX = 0xcb;

const REGISTERS = field("b|c|d|e|h|l|(hl)|a");

const FIELDS: Fields = {
  d: REGISTERS,
  s: REGISTERS,
  p: field("bc|de|hl|sp"),
  q: field("bc|de|hl|af"),
  m: field("+|-"),
  c: field("nz|z|nc|c"),
  a: field("add a,|adc a,"),
  u: field("sub |sbc a,"),
  i: field("inc|dec"),
  r: field("rlc|rrc|rl|rr|sla|sra|swap|srl"),
  b: field("0|1|2|3|4|5|6|7"),
  v: field("$00|$08|$10|$18|$20|$28|$30|$38"),
};

const MAIN: readonly (readonly [pattern: string, syntax: string, operation: Operation])[] = [
  ["00000000", "nop", Operation.NOP],
  ["00001000", "ld (NN),sp", Operation.STORE_SP],
  ["00010000", "stop", Operation.STOP],
  ["00011000", "jr E", Operation.BRANCH],
  ["001cc000", "jr {c},E", Operation.BRANCH],
  ["00pp0001", "ld {p},NN", Operation.LOAD_PAIR],
  ["00pp1001", "add hl,{p}", Operation.ADD_PAIR],
  ["000p0010", "ld ({p}),a", Operation.STORE_AT_PAIR],
  ["000p1010", "ld a,({p})", Operation.LOAD_FROM_PAIR],
  ["001m0010", "ld (hl{m}),a", Operation.STORE_AND_STEP],
  ["001m1010", "ld a,(hl{m})", Operation.LOAD_AND_STEP],
  ["00ppi011", "{i} {p}", Operation.STEP_PAIR],
  ["0011010i", "{i} (hl)", Operation.COUNT_AT_HL],
  ["00ddd10i", "{i} {d}", Operation.COUNT],
  ["00110110", "ld (hl),N", Operation.STORE_IMMEDIATE],
  ["00ddd110", "ld {d},N", Operation.LOAD_IMMEDIATE],
  ["000rr111", "{r}a", Operation.ROTATE_A],
  ["00100111", "daa", Operation.DAA],
  ["00101111", "cpl", Operation.CPL],
  ["00110111", "scf", Operation.SCF],
  ["00111111", "ccf", Operation.CCF],
  ["01000000", "ld b,b", Operation.MARK],
  ["01110110", "halt", Operation.HALT],
  ["01110sss", "ld (hl),{s}", Operation.STORE_AT_HL],
  ["01ddd110", "ld {d},(hl)", Operation.LOAD_FROM_HL],
  ["01dddsss", "ld {d},{s}", Operation.LOAD],
  ["1000asss", "{a}{s}", Operation.ADD],
  ["1001usss", "{u}{s}", Operation.SUBTRACT],
  ["10100sss", "and {s}", Operation.AND],
  ["10101sss", "xor {s}", Operation.XOR],
  ["10110sss", "or {s}", Operation.OR],
  ["10111sss", "cp {s}", Operation.COMPARE],
  ["1100a110", "{a}N", Operation.ADD],
  ["1101u110", "{u}N", Operation.SUBTRACT],
  ["11100110", "and N", Operation.AND],
  ["11101110", "xor N", Operation.XOR],
  ["11110110", "or N", Operation.OR],
  ["11111110", "cp N", Operation.COMPARE],
  ["110cc000", "ret {c}", Operation.RETURN],
  ["11001001", "ret", Operation.RETURN],
  ["11011001", "reti", Operation.RETI],
  ["110cc010", "jp {c},NN", Operation.JUMP],
  ["11000011", "jp NN", Operation.JUMP],
  ["11101001", "jp (hl)", Operation.JUMP_TO_HL],
  ["110cc100", "call {c},NN", Operation.CALL],
  ["11001101", "call NN", Operation.CALL],
  ["11vvv111", "rst {v}", Operation.CALL],
  ["11qq0001", "pop {q}", Operation.POP],
  ["11qq0101", "push {q}", Operation.PUSH],
  ["11001011", "", Operation.BITS],
  ["11100000", "ldh (N),a", Operation.STORE_HIGH],
  ["11110000", "ldh a,(N)", Operation.LOAD_HIGH],
  ["11100010", "ldh (c),a", Operation.STORE_HIGH],
  ["11110010", "ldh a,(c)", Operation.LOAD_HIGH],
  ["11101010", "ld (NN),a", Operation.STORE_ABSOLUTE],
  ["11111010", "ld a,(NN)", Operation.LOAD_ABSOLUTE],
  ["11101000", "add sp,N", Operation.ADD_SP],
  ["11111000", "ld hl,sp+D", Operation.LOAD_STACK_ADDRESS],
  ["11111001", "ld sp,hl", Operation.LOAD_SP],
  ["11110011", "di", Operation.DI],
  ["11111011", "ei", Operation.EI],
  ["........", "", Operation.ILLEGAL],
];

const BITS: readonly (readonly [pattern: string, syntax: string])[] = [
  ["00rrrsss", "{r} {s}"],
  ["01bbbsss", "bit {b},{s}"],
  ["10bbbsss", "res {b},{s}"],
  ["11bbbsss", "set {b},{s}"],
];

/** An instruction without a prefix. Those that do not exist have no syntax. */
export function mainSyntax(opcode: number): string {
  return syntaxOf(opcode, { rows: MAIN, fields: FIELDS });
}

/** An instruction after `PREFIX`. */
export function bitSyntax(opcode: number): string {
  return syntaxOf(opcode, { rows: BITS, fields: FIELDS });
}

const ROWS = Array.from({ length: 256 }, (_, opcode) => rowOf(opcode, MAIN));

/** Each opcode's `Operation`. */
export const OPERATIONS = Uint8Array.from(ROWS, ([, , operation]) => operation);

/** How many bytes follow each opcode. */
export const OPERAND_BYTES = Uint8Array.from(ROWS, ([, syntax, operation]) =>
  syntax.includes("NN") ? 2 : Number(operation === Operation.BITS || /[NED]/.test(syntax)),
);
