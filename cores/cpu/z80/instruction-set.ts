/** The Z80's disassembler and assembler. */
import { hex } from "../../../src/common/text.ts";
import { type Form, FormAssembler, formatForm } from "../../../src/emu/assembler/forms.ts";
import type { Disassembly, InstructionSet } from "../../../src/emu/instruction-set.ts";
import { bitOpcode, extendedOpcode, mainOpcode, type Pointer } from "./opcodes.ts";

const BITS = 0xcb;
const EXTENDED = 0xed;
const POINTERS = new Map<number, Pointer>([
  [0xdd, "ix"],
  [0xfd, "iy"],
]);

/** The form of the instruction that starts with four bytes. It has no syntax if the first is an idle prefix. */
function formOf([first, second, , fourth]: readonly number[]): Form {
  const pointer = POINTERS.get(first);
  const before = [first, second];
  if (first === BITS) return { syntax: bitOpcode(second, "hl").syntax, before };
  if (first === EXTENDED) return { syntax: extendedOpcode(second).syntax, before };
  if (!pointer) return { syntax: mainOpcode(first, "hl").syntax, before: [first] };
  if (second === BITS) return { syntax: bitOpcode(fourth, pointer).syntax, before, after: [fourth] };
  const { syntax } = mainOpcode(second, pointer);
  return { syntax: syntax.includes(pointer) ? syntax : "", before };
}

function flowOf(syntax: string): Pick<Disassembly, "flow" | "conditional"> {
  if (/^(call|rst)/.test(syntax)) return { flow: "call", conditional: syntax.includes(",") };
  if (syntax.startsWith("ret")) return { flow: "return", conditional: syntax.includes(" ") };
  if (/^(jp|jr|djnz)/.test(syntax)) return { flow: "jump", conditional: /,|^djnz/.test(syntax) };
  // Stepping over these waits for the instruction after them, as it does for a call.
  return /^(halt|(ld|cp|in|ot)[id]r)$/.test(syntax) ? { flow: "call" } : {};
}

function disassemble(address: number, peek: (address: number) => number): Disassembly {
  const bytes = [0, 1, 2, 3].map((offset) => peek((address + offset) & 0xffff));
  const form = formOf(bytes);
  if (form.syntax === "") return { text: `db   $${hex(bytes[0], 2).toLowerCase()}`, length: 1 };
  return { ...formatForm(form, { address, peek }), ...flowOf(form.syntax) };
}

function* allForms(): Iterable<Form> {
  const indexed = [...POINTERS.keys()].flatMap((prefix) => [[prefix], [prefix, BITS, 0]]);
  for (const prefix of [[], [BITS], [EXTENDED], ...indexed]) {
    for (let opcode = 0; opcode < 256; opcode++) {
      const form = formOf([...prefix, opcode, 0, 0, 0]);
      if (form.syntax !== "" && !/[=*]/.test(form.syntax)) yield form;
      // Zilog writes these two without an operand.
      if (/^r[lr]d /.test(form.syntax)) yield { ...form, syntax: form.syntax.slice(0, 3) };
    }
  }
}

let assembler: FormAssembler | undefined;

/** The Z80's instructions, undocumented ones included, in MAME's syntax. */
export const Z80_INSTRUCTIONS: InstructionSet = {
  bigEndian: false,
  maxLength: 4,
  alignment: 1,
  disassemble,
  assemble(statement) {
    assembler ??= new FormAssembler(allForms());
    return assembler.assemble(statement);
  },
};
