/** The 8080's disassembler and assembler. */
import { type Form, FormAssembler, formatForm } from "../../../src/emu/assembler/forms.ts";
import type { Disassembly, InstructionSet } from "../../../src/emu/instruction-set.ts";
import { decode } from "./opcodes.ts";

const FLOWS = { c: "call", r: "return", j: "jump" } as const;

function formOf(opcode: number): Form {
  return { syntax: decode(opcode).syntax, before: [opcode] };
}

function flowOf(syntax: string): Pick<Disassembly, "flow" | "conditional"> {
  const [mnemonic] = syntax.split(" ");
  if (/^[crj](n?[zc]|p[oe]?|m)$/.test(mnemonic)) {
    return { flow: FLOWS[mnemonic[0] as keyof typeof FLOWS], conditional: true };
  }
  if (mnemonic === "call" || mnemonic === "rst") return { flow: "call" };
  if (mnemonic === "jmp" || mnemonic === "pchl") return { flow: "jump" };
  return mnemonic === "ret" ? { flow: "return" } : {};
}

let assembler: FormAssembler | undefined;

/** The 8080's instructions. */
export const I8080_INSTRUCTIONS: InstructionSet = {
  bigEndian: false,
  maxLength: 3,
  alignment: 1,
  disassemble(address, peek) {
    const form = formOf(peek(address));
    return { ...formatForm(form, { address, peek }), ...flowOf(form.syntax) };
  },
  assemble(statement) {
    assembler ??= new FormAssembler(Array.from({ length: 256 }, (_, opcode) => formOf(opcode)));
    return assembler.assemble(statement);
  },
};
