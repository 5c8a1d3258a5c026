/**
 * Assembles one 68000 instruction, in MAME's syntax or Motorola's: `(4,A0)` or `4(a0)`.
 *
 * An address is long unless it ends in `.w`. `label(pc)` names the target, and `(4,pc)` the displacement. A branch is
 * short if it ends in `.s`, or has no suffix and goes a short way back. `add`, `move` and the like stand for their
 * address and immediate forms where the operands call for those.
 */
import { UserError } from "../../../src/common/errors.ts";
import { splitOperands } from "../../../src/emu/assembler/expression.ts";
import type { Statement } from "../../../src/emu/instruction-set.ts";
import { A0, Index, SP } from "./layout.ts";
import { FORMS, type Form } from "./opcodes.ts";
import { encode, type Mode, type Operand, type Size } from "./operands.ts";

const REGISTER = "(?:[da][0-7]|sp)";
const BASE = String.raw`(?<base>a[0-7]|sp|pc)\s*(?:,\s*(?<index>${REGISTER})(?<width>\.[wl])?\s*)?`;
const PLAIN_REGISTER = new RegExp(`^${REGISTER}$`, "i");
const LIST = new RegExp(`^${REGISTER}(?:[-/]${REGISTER})*$`, "i");
const STEPPED = /^(?:-\((?<down>a[0-7]|sp)\)|\((?<up>a[0-7]|sp)\)\+)$/i;
const DISPLACEMENT_INSIDE = new RegExp(String.raw`^\((?<inside>[^,]+),\s*${BASE}\)$`, "i");
const DISPLACEMENT_BEFORE = new RegExp(String.raw`^(?<before>.*)\(${BASE}\)$`, "i");
const ALIASES: Record<string, string> = { dbf: "dbra", bhs: "bcc", blo: "bcs" };

/** An operand as written. */
interface Written {
  /** What it could be. */
  modes: Mode[];
  register?: number;
  value?: number;
  /** Whether `value` is a target, from which the displacement is still to be worked out. */
  isTarget?: boolean;
  /** The upper byte of an index word. */
  index?: number;
}

function registerIndex(name: string): number {
  return /sp/i.test(name) ? SP : (/^a/i.test(name) ? A0 : 0) + Number(name[1]);
}

function listBits(text: string): number {
  let bits = 0;
  for (const run of text.split("/")) {
    const [first, last = first] = run.split("-").map(registerIndex);
    for (let index = first; index <= last; index++) bits |= 1 << index;
  }
  return bits;
}

function parseBased(parts: Record<string, string | undefined>, { evaluate }: Statement): Written {
  const { inside, before, base = "", index, width = "" } = parts;
  const expression = inside ?? before;
  const from = /pc/i.test(base) ? "PC" : "An";
  const common = {
    register: from === "An" ? registerIndex(base) & 7 : 0,
    value: expression ? evaluate(expression) : 0,
    isTarget: from === "PC" && Boolean(before),
  };
  if (index === undefined)
    return { ...common, modes: expression || from === "PC" ? [`(d,${from})`] : ["(An)", "(d,An)"] };
  const word = (registerIndex(index) << Index.REGISTER_SHIFT) | (/l/i.test(width) ? Index.LONG : 0);
  return { ...common, modes: [`(d,${from},Xn)`], index: word };
}

function parse(text: string, statement: Statement): Written {
  const special = (["SR", "CCR", "USP"] as const).find((name) => name === text.toUpperCase());
  if (special) return { modes: [special] };
  if (PLAIN_REGISTER.test(text)) {
    const index = registerIndex(text);
    return { modes: [index < A0 ? "Dn" : "An", "list"], register: index & 7, value: 1 << index };
  }
  if (LIST.test(text)) return { modes: ["list"], value: listBits(text) };
  if (text.startsWith("#"))
    return { modes: ["#", "#1-8", "#byte", "#vector"], value: statement.evaluate(text.slice(1)) };
  const { down, up } = STEPPED.exec(text)?.groups ?? {};
  if (down ?? up) return { modes: [down ? "-(An)" : "(An)+"], register: registerIndex(down ?? up) & 7 };
  const based = DISPLACEMENT_INSIDE.exec(text) ?? DISPLACEMENT_BEFORE.exec(text);
  if (based?.groups) return parseBased(based.groups, statement);
  const value = statement.evaluate(text.replace(/\.[wl]$/i, ""));
  if (/\.w$/i.test(text)) return { modes: ["abs.w"], value };
  const distance = value - (statement.address + 2);
  const { mnemonic } = statement;
  const isNear = /\.[sb]$/.test(mnemonic) || (/^b\w+$/.test(mnemonic) && distance < 0 && distance >= -0x80);
  return { modes: ["abs.l", isNear ? "near" : "far"], value, isTarget: true };
}

/** The forms that a mnemonic may stand for, the likeliest first. Without a suffix, a word is likeliest. */
function candidates(mnemonic: string): Form[] {
  const [written, suffix] = mnemonic.split(".");
  const name = ALIASES[written] ?? written;
  const spellings = [name, `${name}a`, `${name}i`].flatMap((stem) => [`${stem}.${suffix ?? "w"}`, stem]);
  return spellings.flatMap((spelling) => FORMS.filter((form) => form.mnemonic === spelling));
}

/** Collects one instruction's words. */
class Encoder {
  readonly words: number[];

  constructor(
    private readonly form: Form,
    private readonly statement: Statement,
  ) {
    this.words = [form.bits];
  }

  add(operand: Operand, written: Written): void {
    const { mode } = operand;
    const isRelative = written.isTarget && mode !== "abs.l";
    const value = (written.value ?? 0) - (isRelative ? this.statement.address + 2 * this.words.length : 0);
    let number = written.register ?? 0;
    if (mode === "#1-8") number = this.within(value, [1, 8]);
    else if (mode === "#vector") number = this.within(value, [0, 15]);
    else if (mode === "#byte") number = this.within(value, [-0x80, 0xff]);
    else if (mode === "near") number = this.within(value, value < 0 ? [-0x80, -1] : [1, 0x7f]);
    else if (mode === "#") this.constant(value, operand.size ?? this.form.size);
    else if (mode === "abs.l") this.constant(value, 4);
    else if (mode === "abs.w") this.constant((value & 0xff8000) === 0xff8000 ? value & 0xffff : value, 2);
    else if (mode.endsWith("Xn)")) this.words.push((written.index ?? 0) | (this.within(value, [-0x80, 0x7f]) & 0xff));
    else if (mode === "far" || mode.startsWith("(d,")) {
      this.words.push(this.within(value, [-0x8000, operand.signed === false ? 0xffff : 0x7fff]));
    }
    this.words[0] |= encode(operand, number);
  }

  private constant(value: number, size: Size): void {
    this.within(value, [-(256 ** size) / 2, 256 ** size - 1]);
    if (size === 4) this.words.push(value >> 16);
    this.words.push(size === 1 ? value & 0xff : value);
  }

  private within(value: number, [lowest, highest]: [number, number]): number {
    if (value < lowest || value > highest) this.statement.outOfRange(`${value} is not within ${lowest} to ${highest}`);
    return value;
  }
}

function reversed(list: number): number {
  return Number.parseInt([...list.toString(2).padStart(16, "0")].reverse().join(""), 2);
}

/** The bytes of one instruction. */
export function assemble(statement: Statement): number[] {
  const forms = candidates(statement.mnemonic);
  if (forms.length === 0) throw new UserError(`there is no instruction ${statement.mnemonic}`);
  const written = splitOperands(statement.operands).map((text) => parse(text, statement));
  for (const form of forms.filter(({ slots }) => slots.length === written.length)) {
    const operands = form.slots.flatMap((slot, i) => {
      const mode = written[i].modes.find((choice) => slot.modes.includes(choice));
      return mode === undefined ? [] : [{ ...slot, mode }];
    });
    if (operands.length < written.length) continue;
    const encoder = new Encoder(form, statement);
    const list = written[operands.findIndex(({ mode }) => mode === "list")]?.value;
    if (list !== undefined) encoder.words.push(operands[1].mode === "-(An)" ? reversed(list) : list);
    for (const [i, operand] of operands.entries()) encoder.add(operand, written[i]);
    return encoder.words.flatMap((word) => [(word >> 8) & 0xff, word & 0xff]);
  }
  throw new UserError(`${statement.mnemonic} cannot take "${statement.operands}"`);
}
