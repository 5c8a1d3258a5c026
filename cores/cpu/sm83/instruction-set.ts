/** The SM83's disassembler and assembler. */
import { hex } from "../../../src/common/text.ts";
import { type Form, FormAssembler, formatForm } from "../../../src/emu/assembler/forms.ts";
import type { Disassembly, InstructionSet, Statement } from "../../../src/emu/instruction-set.ts";
import { bitSyntax, mainSyntax, PREFIX } from "./opcodes.ts";

const HIGH_PAGE = 0xff00;

function formOf(first: number, second: number): Form {
  if (first === PREFIX) return { syntax: bitSyntax(second), before: [first, second] };
  return { syntax: mainSyntax(first), before: [first] };
}

function flowOf(syntax: string): Pick<Disassembly, "flow" | "conditional"> {
  if (/^(call|rst)/.test(syntax)) return { flow: "call", conditional: syntax.includes(",") };
  if (syntax.startsWith("ret")) return { flow: "return", conditional: syntax.includes(" ") };
  return /^j[pr]/.test(syntax) ? { flow: "jump", conditional: syntax.includes(",") } : {};
}

function disassemble(address: number, peek: (address: number) => number): Disassembly {
  const [first, second] = [peek(address), peek((address + 1) & 0xffff)];
  const { syntax, before } = formOf(first, second);
  if (syntax === "") return { text: `db   ${hex(first, 2).toLowerCase()}`, length: 1 };
  const asMame = syntax
    .replace("ldh", "ld")
    .replace("(c)", "($FF00+c)")
    .replace("+D", "+N")
    .replace("add sp", "add SP");
  const result = { ...formatForm({ syntax: asMame, before }, { address, peek }), ...flowOf(syntax) };
  if (!syntax.includes("(N)")) return result;
  const operand = { address: HIGH_PAGE | second, text: `$${hex(HIGH_PAGE | second, 4)}` };
  return { ...result, text: result.text.replace(/\$\w+/, () => operand.text), operand };
}

function* allForms(): Iterable<Form> {
  for (let opcode = 0; opcode < 256; opcode++) {
    if (mainSyntax(opcode) !== "") yield formOf(opcode, 0);
    yield formOf(PREFIX, opcode);
  }
}

/** The forms of `ldh` are found from their short spelling, whichever way they were written. */
function normalise(statement: Statement): Statement {
  const operands = statement.operands
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/\$ff00\s*\+\s*c\b/i, "c")
    .replace(/^hl\s*,\s*sp\s*\+\s*\$([89a-f][\da-f])$/i, "hl,sp+$$$1-256");
  const isHigh = statement.mnemonic === "ld" && /^a\s*,\s*\((c|\$ff\w\w)\)$|^\((c|\$ff\w\w)\)\s*,\s*a$/i.test(operands);
  if (!isHigh && statement.mnemonic !== "ldh") return { ...statement, operands };
  const evaluate = (expression: string): number => {
    const value = statement.evaluate(expression);
    return value >= HIGH_PAGE ? value - HIGH_PAGE : value;
  };
  return { ...statement, mnemonic: "ldh", operands, evaluate };
}

let assembler: FormAssembler | undefined;

/** In MAME's syntax, where `ld a,($FF44)` takes two bytes. The assembler also knows RGBDS's `ldh` and `[hl]`. */
export const SM83_INSTRUCTIONS: InstructionSet = {
  bigEndian: false,
  maxLength: 3,
  alignment: 1,
  disassemble,
  assemble(statement) {
    assembler ??= new FormAssembler(allForms());
    return assembler.assemble(normalise(statement));
  },
};
