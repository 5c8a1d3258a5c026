// Every opcode, as MAME's `dasm` prints it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { M68000_INSTRUCTIONS } from "../../../cores/cpu/m68000/m68000.ts";
import { scratch, spawn } from "../../support/executable.ts";
import { Random } from "../../support/random.ts";
import { type Suite, shared, tool } from "../suite.ts";

const MAME = shared("tools/mame-ref");
const START = 0x1000;
const SPACING = 24;
const NOP = 0x4e71;
/** MAME shows part of line F as the instructions of a later model's memory manager. */
const OPCODES = 0xf000;

/** Each opcode with four random words, and then enough NOPs for the listing to fall in step again. */
function cartridge() {
  const random = new Random(68);
  const bytes = Buffer.alloc(0x200000);
  bytes.write("SEGA", 0x100);
  for (let opcode = 0; opcode < OPCODES; opcode++) {
    const words = Array.from(
      { length: 4 },
      () => random.below(0x10000) & random.pick([0xf8ff, 0xf8ff, 0xf800, 0xffff]),
    );
    for (let i = 0; i < SPACING / 2; i++) {
      bytes.writeUInt16BE([opcode, ...words][i] ?? NOP, START + opcode * SPACING + 2 * i);
    }
  }
  return bytes;
}

export const suites: Suite[] = [
  {
    name: "m68000 disassembly against MAME",
    needs: [MAME, tool("mame")],
    *run() {
      const [cwd, bytes] = [scratch(), cartridge()];
      writeFileSync(join(cwd, "all.bin"), bytes);
      writeFileSync(join(cwd, "script"), `dasm all.asm,${START.toString(16)},#${OPCODES * SPACING},0\nquit\n`);
      spawn([MAME.path, "genesis", "-cart", "all.bin", "-debug", "-debugscript", "script"], { cwd });
      const lines = readFileSync(join(cwd, "all.asm"), "utf8").matchAll(/^(\w+): (.*?) *$/gm);
      const listing = new Map(lines.map(([, address, text]) => [Number.parseInt(address, 16), text]));
      for (let opcode = 0; opcode < OPCODES; opcode++) {
        const address = START + opcode * SPACING;
        const { text, length } = M68000_INSTRUCTIONS.disassemble(address, (at) => bytes[at]);
        const passed = text === listing.get(address) && listing.has(address + length);
        yield { name: opcode.toString(16), passed, detail: passed ? undefined : `${text} | ${listing.get(address)}` };
      }
    },
  },
];
