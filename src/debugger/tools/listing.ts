/** Disassembly with labels, source lines and comments. */
import { basename } from "node:path";
import { hex } from "../../common/text.ts";
import type { Disassembly } from "../../emu/instruction-set.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import { SourceTexts } from "../labels/files.ts";
import { Labels } from "../labels/labels.ts";
import { formatAddress, type Spot, spaceStore, spotAt } from "../memory.ts";
import type { Comments } from "./comments.ts";

/** One instruction of a listing. */
export interface Row {
  address: number;
  length: number;
  /** Its opcode and operands in hexadecimal. */
  code: string;
  text: string;
  label?: string;
  /** `file:line: text`, where a line of source starts. */
  source?: string;
  comment?: string;
}

/** Lists one CPU's code. */
export class Listing {
  readonly labels: Labels;
  private readonly sources = new SourceTexts();

  constructor(
    private readonly cpu: CpuDebugger,
    private readonly comments: Comments,
  ) {
    this.labels = new Labels(cpu.processor.program);
    cpu.symbols.fallback = (name) => this.labels.find(name);
  }

  row(address: number): Row {
    const { program, instructionSet } = this.cpu.processor;
    const instruction = this.cpu.disassemble(address);
    const { length } = instruction;
    const digits = Array.from(spaceStore(program).read(address, length), (byte) => hex(byte, 2));
    const line = this.labels.lineAt(spotAt(program, address));
    return {
      address,
      length,
      code: digits.map((pair, i) => (i > 0 && i % instructionSet.alignment === 0 ? ` ${pair}` : pair)).join(""),
      text: this.withLabels(instruction),
      label: this.labelAt(address),
      source:
        line?.address === address
          ? `${basename(line.file)}:${line.line}: ${this.sources.textOf(line)}`.trim()
          : undefined,
      comment: this.comments.at(this.cpu, address),
    };
  }

  /** `8000: lda $2002`. */
  line(address: number): string {
    return `${formatAddress(this.cpu.processor.program, address)}: ${this.withLabels(this.cpu.disassemble(address))}`;
  }

  labelAt(address: number): string | undefined {
    const label = this.labels.at(spotAt(this.cpu.processor.program, address));
    return label?.kind === "constant" ? undefined : label?.name;
  }

  /** An instruction's text, with a label in place of the address that it names. */
  withLabels({ text, operand }: Disassembly): string {
    const { program } = this.cpu.processor;
    const label = operand && this.labels.at(spotAt(program, operand.address & program.mask));
    return operand && label ? text.replace(operand.text, () => label.name) : text;
  }

  /** `8123 main+1A (game.c:12)`, or as much of it as is known. */
  describe(spot: Spot): string {
    const line = this.labels.lineAt(spot);
    const source = line ? `(${basename(line.file)}:${line.line})` : "";
    const address = formatAddress(this.cpu.processor.program, spot.address);
    return [address, this.labels.describe(spot), source].filter(Boolean).join(" ");
  }
}
