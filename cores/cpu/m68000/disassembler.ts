/** The 68000's instructions as MAME's debugger prints them. */
import type { Disassembly } from "../../../src/emu/instruction-set.ts";
import { A0, ADDRESS_MASK, Index } from "./layout.ts";
import { decode } from "./opcodes.ts";
import { numberIn, type Operand, type Size } from "./operands.ts";

const MNEMONIC_WIDTH = 7;
const EMULATOR_LINES: Record<number, string> = { 10: "opcode 1010", 15: "opcode 1111" };

const unsigned = (value: number): string => `$${(value >>> 0).toString(16)}`;
const signed = (value: number): string => (value < 0 ? `-${unsigned(-value)}` : unsigned(value));
const extend = (value: number, size: Size): number => (value << (32 - 8 * size)) >> (32 - 8 * size);
const registerName = (index: number): string => `${index < A0 ? "D" : "A"}${index & 7}`;

/** `D0-D3/A6`. No run goes on from D7 to A0. */
function registerList(has: (index: number) => boolean): string {
  const runs: string[] = [];
  for (let first = 0; first < 16; first++) {
    if (!has(first)) continue;
    let last = first;
    while ((last & 7) < 7 && has(last + 1)) last++;
    runs.push(registerName(first) + (last > first ? `-${registerName(last)}` : ""));
    first = last;
  }
  return runs.join("/");
}

/** Reads one instruction's words in order, and spells its operands. */
class Reader {
  /** The last address that an operand named. */
  named: Disassembly["operand"];
  readonly opcode: number;

  constructor(
    public address: number,
    private readonly peek: (address: number) => number,
  ) {
    this.opcode = this.word();
  }

  word(): number {
    this.address += 2;
    return (this.peek(this.address - 2) << 8) | this.peek(this.address - 1);
  }

  spell(operand: Operand, size: Size): string {
    const number = numberIn(this.opcode, operand);
    const here = this.address;
    switch (operand.mode) {
      case "(d,An)":
        return `(${operand.signed === false ? unsigned(this.word()) : signed(extend(this.word(), 2))},A${number})`;
      case "(d,An,Xn)":
        return this.indexed(`A${number}`, 0x30 | number);
      case "(d,PC,Xn)":
        return this.indexed("PC", 0x3b);
      case "(d,PC)": {
        const displacement = extend(this.word(), 2);
        return `(${signed(displacement)},PC) ; (${this.name(here + displacement)})`;
      }
      case "abs.w": {
        const word = this.word();
        return `${this.name(extend(word, 2), unsigned(word))}.w`;
      }
      case "abs.l":
        return `${this.name((this.word() << 16) | this.word())}.l`;
      case "#":
        return `#${this.immediate(operand.size ?? size, operand.signed)}`;
      case "#1-8":
        return `#${number || 8}`;
      case "#byte":
        return `#${signed(extend(number, 1))}`;
      case "#vector":
        return `#${unsigned(number)}`;
      case "near":
        return this.name(here + extend(number, 1));
      case "far":
        return this.name(here + extend(this.word(), 2));
      default:
        return operand.mode.replace("n", String(number));
    }
  }

  private immediate(size: Size, hasSign = false): string {
    const value = size === 4 ? (this.word() << 16) | this.word() : this.word() & (256 ** size - 1);
    return hasSign ? signed(extend(value, size)) : unsigned(value);
  }

  private indexed(base: string, field: number): string {
    const word = this.word();
    if (word & Index.LATER_MODELS) return `INVALID ${field.toString(16)}`;
    const displacement = word & 0xff ? `${signed(extend(word, 1))},` : "";
    return `(${displacement}${base},${registerName(word >> Index.REGISTER_SHIFT)}.${word & Index.LONG ? "l" : "w"})`;
  }

  private name(address: number, text = unsigned(address)): string {
    this.named = { address: address & ADDRESS_MASK, text };
    return text;
  }
}

/** Disassembles the instruction at an address. */
export function disassemble(address: number, peek: (address: number) => number): Disassembly {
  const reader = new Reader(address, peek);
  const { opcode } = reader;
  const decoded = decode(opcode);
  // A branch by -1 is how later models ask for a long displacement. Here it can only end in an address error.
  if (decoded === undefined || decoded.form.mnemonic === "illegal" || (opcode & 0xf0ff) === 0x60ff) {
    const remark = EMULATOR_LINES[opcode >> 12] ?? "ILLEGAL";
    return { text: `dc.w    $${opcode.toString(16).padStart(4, "0")}; ${remark}`, length: 2 };
  }
  const { form, operands } = decoded;
  // MOVEM's list is its first extension word whichever way it goes, and is backwards for -(An).
  const list = operands.some(({ mode }) => mode === "list") ? reader.word() : 0;
  const listed = (index: number): boolean => ((list >> (operands[1].mode === "-(An)" ? 15 - index : index)) & 1) !== 0;
  const texts = operands.map((operand) =>
    operand.mode === "list" ? registerList(listed) : reader.spell(operand, form.size),
  );
  return {
    text: texts.length === 0 ? form.mnemonic : `${form.mnemonic.padEnd(MNEMONIC_WIDTH)} ${texts.join(", ")}`,
    length: reader.address - address,
    flow: form.flow,
    conditional: form.conditional,
    operand: reader.named,
  };
}
