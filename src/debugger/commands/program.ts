import { UserError } from "../../common/errors.ts";
import { assemble } from "../../emu/assembler/assembler.ts";
import { MANY, type Topic } from "../console/command.ts";
import { unwrap } from "../console/command-line.ts";
import type { Parameters } from "../console/parameters.ts";
import { readSymbolFile } from "../labels/files.ts";
import { formatAddress, patch, spotAt } from "../memory.ts";

const ROUTINES_SHOWN = 20;
/** A number without a prefix. One digit means the same in any base, and may be part of a form such as `bit 7,a`. */
const BARE_NUMBER = /"[^"]*"|(?<![\w$%.'@])(\d[\da-f]+)\b/gi;

function listLabels(given: Parameters): void {
  const cpu = given.cpu(1);
  const part = given.text(0).toLowerCase();
  const labels = given.host.toolsOf(cpu).listing.labels.all.filter(({ name }) => name.toLowerCase().includes(part));
  if (labels.length === 0) given.print("No labels found");
  for (const { name, address } of labels.toSorted((a, b) => a.address - b.address)) {
    given.print(`${formatAddress(cpu.processor.program, address)} ${name}`);
  }
}

function backtrace(given: Parameters): void {
  const cpu = given.cpu(0);
  const { listing } = given.host.toolsOf(cpu);
  const { program } = cpu.processor;
  const frames = cpu.calls.frames.toReversed();
  const spots = [spotAt(program, cpu.address), ...frames.map(({ from }) => from)];
  for (const [depth, spot] of spots.entries()) {
    const frame = frames.at(depth);
    const unnamed =
      frame && !listing.labels.describe(spot) ? ` in ${formatAddress(program, frame.routine.entry.address)}` : "";
    given.print(
      `#${String(depth).padEnd(2)} ${listing.describe(spot)}${unnamed}${frame?.interrupt ? " [interrupt]" : ""}`,
    );
  }
}

function profile(given: Parameters): void {
  const cpu = given.cpu(1);
  const { calls } = cpu;
  const word = given.text(0).toLowerCase();
  if (["on", "off", "clear"].includes(word)) {
    if (word !== "off") calls.clearProfile();
    if (word !== "clear") calls.setProfiling(word === "on");
    given.print(`Profile ${{ on: "started", off: "stopped" }[word] ?? "cleared"} on CPU '${cpu.tag}'`);
    return;
  }
  const shown = given.number(0, ROUTINES_SHOWN);
  const { labels } = given.host.toolsOf(cpu).listing;
  const routines = calls.profile();
  const all = routines.reduce((sum, { own }) => sum + own, 0);
  const row = (cells: (string | number)[]): string =>
    cells.map((cell, i) => String(cell).padStart([12, 6, 12, 8][i])).join(" ");
  given.print(`${row(["Own cycles", "%", "With calls", "Calls"])}  Routine`);
  for (const routine of routines.slice(0, shown)) {
    const { own, total, entry } = routine;
    const name = labels.at(entry)?.name;
    const title = [
      formatAddress(cpu.processor.program, entry.address),
      name,
      routine === calls.root ? "(top level)" : "",
    ];
    given.print(
      `${row([own, ((100 * own) / all).toFixed(1), total, routine.calls])}  ${title.filter(Boolean).join(" ")}`,
    );
  }
}

function assembleAt(given: Parameters): void {
  const { space, address: wanted } = given.location(0);
  const cpu = given.cpuOf(space.device);
  const { program, instructionSet } = cpu.processor;
  const { listing } = given.host.toolsOf(cpu);
  const address = wanted & program.mask;
  const [, mnemonic, operands] = /^(\S*)(.*)$/s.exec(unwrap(given.raw.slice(1).join(","))) ?? [];
  const source = mnemonic + operands.replace(BARE_NUMBER, (piece, digits) => (digits ? `$${digits}` : piece));
  const lookup = (name: string): number | undefined =>
    listing.labels.find(name)?.address ?? (/^[\da-f]+$/i.test(name) ? Number.parseInt(name, 16) : undefined);
  if (address % instructionSet.alignment !== 0) throw new UserError("An instruction cannot start at an odd address");
  const { bytes } = assemble(source, { instructionSet, origin: address, lookup });
  if (bytes.length === 0) throw new UserError("There is no instruction to assemble");
  patch(program, { address, bytes });
  const { code, text } = listing.row(address);
  given.print(`${formatAddress(program, address)}: ${code} ${text}`);
}

/** Commands about the program as its author knows it: symbols, calls, costs and patches. */
export const PROGRAM: Topic = {
  name: "program",
  text: "A symbol file beside the ROM, with the same name, is loaded at the start.",
  commands: [
    {
      names: ["symload"],
      usage: "FILE[,CPU]",
      takes: [1, 2],
      extra: true,
      summary: "load labels from a symbol file",
      details: "It may be ca65 .dbg, VICE labels, RGBDS or WLA-DX .sym, SDCC .noi, ELF, or a list from nm or pasmo.",
      run: (given) => given.host.addSymbols(given.cpu(1), { path: given.text(0), file: readSymbolFile(given.path(0)) }),
    },
    {
      names: ["labels"],
      usage: "[TEXT[,CPU]]",
      takes: [0, 2],
      extra: true,
      summary: "list the labels, or those that contain some text",
      run: listLabels,
    },
    {
      names: ["backtrace", "bt"],
      usage: "[CPU]",
      takes: [0, 1],
      extra: true,
      summary: "list the calls and interrupts that led here",
      run: backtrace,
    },
    {
      names: ["profile"],
      usage: "[COUNT|on|off|clear[,CPU]]",
      takes: [0, 2],
      extra: true,
      summary: "list the routines that have used the most cycles",
      details:
        "Cycles are counted from the start. clear and on count again from zero, and off keeps the figures as they are.",
      run: profile,
    },
    {
      names: ["asm"],
      usage: "ADDRESS[:CPU],INSTRUCTION",
      takes: [2, MANY],
      extra: true,
      summary: "assemble an instruction into RAM or ROM",
      details: `Numbers are hexadecimal, and labels work. The ROM file is not changed.
Example: asm 8000,lda $0200,x`,
      run: assembleAt,
    },
  ],
};
