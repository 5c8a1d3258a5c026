/** A CPU's registers as GDB sees them. */
import type { Register } from "../../emu/device.ts";
import type { Processor } from "../../emu/processor.ts";

/** One register of the target description. */
interface Slot {
  name: string;
  bits: number;
  /** The CPU's registers that make it up, highest first. With none it reads as zero. */
  parts: readonly Register[];
  type?: string;
}

interface Feature {
  name: string;
  slots: readonly Slot[];
}

const POINTER_TYPES: Readonly<Record<string, string>> = { pc: "code_ptr", sp: "data_ptr", fp: "data_ptr" };

function ownFeature({ gdbTarget, registers, info }: Processor): Feature {
  if (!gdbTarget) {
    const listed = registers.filter(({ hidden }) => !hidden);
    const slots = listed.map((part) => ({
      name: part.name.toLowerCase(),
      bits: Math.ceil(part.bits / 8) * 8,
      parts: [part],
    }));
    return { name: `vblank.${info.type}`, slots };
  }
  const find = (wanted: string): Register[] => registers.filter(({ name }) => name === wanted);
  const slots = gdbTarget.registers.map(([name, bits, ...parts]) => ({ name, bits, parts: parts.flatMap(find) }));
  return { name: gdbTarget.feature, slots };
}

/** The registers that GDB demands of an x86. Only the program counter and the stack pointer stand for anything. */
function x86Feature({ slots }: Feature): Feature {
  const partsOf = (name: string): Slot["parts"] => slots.find((slot) => slot.name === name)?.parts ?? [];
  const real: Record<string, Slot["parts"]> = { eip: partsOf("pc"), esp: partsOf("sp") };
  const words =
    "eax ecx edx ebx esp ebp esi edi eip eflags cs ss ds es fs gs fctrl fstat ftag fiseg fioff foseg fooff fop";
  const stack = Array.from({ length: 8 }, (_, i) => ({ name: `st${i}`, bits: 80, parts: [], type: "i387_ext" }));
  const plain = words
    .split(" ")
    .map((name) => ({ name, bits: 32, parts: real[name] ?? [], type: name === "eip" ? "code_ptr" : "int" }));
  return { name: "org.gnu.gdb.i386.core", slots: [...plain, ...stack] };
}

/**
 * The target description, and the registers in its order.
 *
 * Distributions build GDB without any 8-bit architecture, and it refuses a description of one. So where `asX86` is
 * set, such a CPU is described as an x86, whose byte order and alignment are the same, with its own registers added.
 */
export class Target {
  readonly description: string;
  private readonly slots: readonly Slot[];

  constructor(
    private readonly processor: Processor,
    { asX86 }: { asX86: boolean },
  ) {
    const own = ownFeature(processor);
    const disguised = asX86 && processor.program.dataBits === 8;
    const features = disguised ? [own, x86Feature(own)] : [own];
    const architecture = disguised ? "i386" : processor.gdbTarget?.architecture;
    this.slots = features.flatMap(({ slots }) => slots);
    const describe = ({ name, bits, type = (!disguised && POINTER_TYPES[name]) || `uint${bits}` }: Slot): string =>
      `<reg name="${name}" bitsize="${bits}" type="${type}"/>`;
    this.description = [
      '<?xml version="1.0"?>\n<!DOCTYPE target SYSTEM "gdb-target.dtd">\n<target version="1.0">',
      ...(architecture ? [`<architecture>${architecture}</architecture>`] : []),
      "<osabi>none</osabi>",
      ...features.flatMap(({ name, slots }) => [`<feature name="${name}">`, ...slots.map(describe), "</feature>"]),
      "</target>\n",
    ].join("\n");
  }

  /** Each register's size in bytes. */
  get sizes(): number[] {
    return this.slots.map(({ bits }) => bits / 8);
  }

  /** A register's bytes, in the CPU's order. */
  read(index: number): Buffer {
    const { bits, parts } = this.slots[index];
    let value = parts.reduce((high, part) => high * 2 ** part.bits + (part.get() >>> 0), 0);
    const bytes = Buffer.alloc(bits / 8);
    for (let i = 0; i < bytes.length; i++, value = Math.floor(value / 256)) bytes[i] = value % 256;
    return this.processor.instructionSet.bigEndian ? bytes.reverse() : bytes;
  }

  write(index: number, bytes: Uint8Array): void {
    const highestFirst = this.processor.instructionSet.bigEndian ? bytes : bytes.toReversed();
    let value = highestFirst.reduce((high, byte) => high * 256 + byte, 0);
    for (const part of this.slots[index].parts.toReversed()) {
      part.set?.(value % 2 ** part.bits);
      value = Math.floor(value / 2 ** part.bits);
    }
    this.processor.machine.wasEdited.emit();
  }
}
