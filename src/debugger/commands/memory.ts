import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import type { Memory } from "../../emu/memory/memory.ts";
import { MANY, perSpace, type Topic } from "../console/command.ts";
import { unwrap } from "../console/command-line.ts";
import type { Parameters } from "../console/parameters.ts";
import { SIZES } from "../expression/accessor.ts";
import { formatAddress, regionStore, spaceStore, valueBytes } from "../memory.ts";
import { findRegion } from "../tags.ts";
import { describeEntry, disassemblyLines, hexLines, mapLines, type Range, stringLines } from "./dumps.ts";
import { readFile, writeFile, writeLines } from "./files.ts";

const ROW_SIZE = 16;
const LONGEST_ROW = 4096;
const PATTERN_HELP = `Data is strings and values. b. w. d. or q. before a value sets the size from there on.`;

function rangeAt(given: Parameters, index: number): Range {
  const { space, address } = given.location(index);
  return { space, address: address & space.mask, length: given.length(index + 1) };
}

function dumpLines(given: Parameters, lines: Iterable<string>): void {
  if (writeLines(given, { path: given.text(0), lines })) given.print("Data dumped successfully");
}

function disassemble(given: Parameters): void {
  const cpu = given.cpu(4);
  const range = { space: cpu.processor.program, address: given.address(1, cpu), length: given.length(2) };
  dumpLines(given, disassemblyLines(range, { listing: given.host.toolsOf(cpu).listing, opcodes: given.flag(3, true) }));
}

function dump(given: Parameters): void {
  const range = rangeAt(given, 1);
  const size = given.number(3, 0) || range.space.dataBits / 8;
  const [ascii, rowSize] = [given.flag(4, true), given.number(5, ROW_SIZE)];
  if (!Object.values(SIZES).includes(size)) throw new UserError("Invalid width! (must be 1,2,4 or 8)");
  if (rowSize === 0 || rowSize % size !== 0)
    throw new UserError(`Invalid row size! (must be a positive multiple of ${size})`);
  if (rowSize > LONGEST_ROW) throw new UserError(`Invalid row size! (must be at most ${hex(LONGEST_ROW, 1)})`);
  dumpLines(given, hexLines(range, { size, rowSize, ascii }));
}

function dumpStrings(given: Parameters): void {
  const [range, terminator] = [rangeAt(given, 1), given.number(3, 0)];
  if (terminator > 0xff) throw new UserError("Invalid termination character");
  dumpLines(given, stringLines(range, terminator));
}

/** The bytes that the parameters after a range spell. A wildcard's are undefined. */
function patternOf(
  given: Parameters,
  { bigEndian, wildcards }: { bigEndian: boolean; wildcards: boolean },
): (number | undefined)[] {
  let size = 1;
  return given.raw.slice(2).flatMap((raw): (number | undefined)[] => {
    const text = unwrap(raw, { keepQuotes: true });
    if (/^".*"$/s.test(text)) return [...Buffer.from(text.slice(1, -1))];
    const [, letter, rest] = /^(?:([bwdq])\.)?(.*)$/is.exec(text) ?? [];
    if (letter) size = SIZES[letter.toLowerCase()];
    return wildcards && rest === "?"
      ? new Array(size).fill(undefined)
      : [...valueBytes(given.evaluate(rest), { size, bigEndian })];
  });
}

function find(given: Parameters): void {
  const { space, address, length } = rangeAt(given, 0);
  const store = spaceStore(space);
  const pattern = patternOf(given, { bigEndian: store.bigEndian, wildcards: true });
  const bytes = store.read(address, Math.min(length, space.mask + 1 - address) + pattern.length);
  let found = false;
  for (let at = 0; at < bytes.length - pattern.length; at++) {
    if (!pattern.every((byte, i) => byte === undefined || byte === bytes[at + i])) continue;
    given.print(`Found at ${formatAddress(space, address + at)}`);
    found = true;
  }
  if (!found) given.print("Not found");
}

function fill(given: Parameters): void {
  const { space, address, length } = rangeAt(given, 0);
  const store = spaceStore(space);
  const pattern = patternOf(given, { bigEndian: store.bigEndian, wildcards: false });
  if (pattern.length > 0) store.write(address, Buffer.alloc(length, Uint8Array.from(pattern)));
}

function save(given: Parameters, bytes: Uint8Array): void {
  writeFile(given.text(0), [bytes]);
  given.print("Data saved successfully");
}

/** As much of the file as is asked for, which by default is all of it, and as there is room for. */
function bytesToLoad(given: Parameters, room: number): Uint8Array {
  const length = given.length(2, 0) || room;
  const bytes = readFile(given.path(0)).subarray(0, Math.min(length, room));
  if (bytes.length === 0) throw new UserError("I/O error, load failed");
  return bytes;
}

function loaded(start: number, { length }: Uint8Array): string {
  return `Data loaded successfully to memory : 0x${hex(start, 1)} to 0x${hex(start + length - 1, 1)}`;
}

function load(given: Parameters): void {
  const { space, address } = given.location(1);
  const start = address & space.mask;
  const bytes = bytesToLoad(given, space.mask + 1 - start);
  spaceStore(space).write(start, bytes);
  given.print(loaded(start, bytes));
}

function regionOf(given: Parameters): { region: Memory; offset: number } {
  const offset = given.number(1);
  const region = findRegion(given.text(3), given.engine.visible.processor);
  if (!region) throw new UserError(`No matching memory region found for '${given.text(3)}'`);
  if (offset >= region.bytes.length) throw new UserError("Invalid offset");
  return { region, offset };
}

function saveRegion(given: Parameters): void {
  const { region, offset } = regionOf(given);
  save(given, region.bytes.subarray(offset, offset + (given.length(2) || region.bytes.length)));
}

function loadRegion(given: Parameters): void {
  const { region, offset } = regionOf(given);
  const bytes = bytesToLoad(given, region.bytes.length - offset);
  regionStore(region, given.engine.machine).write(offset, bytes);
  given.print(loaded(offset, bytes));
}

function map(given: Parameters): void {
  const { space, address } = given.location(0);
  const at = formatAddress(space, address & space.mask);
  for (const [intent, access] of [
    ["Read", "read"],
    ["Write", "write"],
    ["Fetch", "read"],
  ] as const) {
    const handler = describeEntry(space.entryAt(address, access), access);
    given.print(`${intent.padStart(7)}: ${at} logical == ${at} physical -> ${handler}`);
  }
}

function dumpMaps(given: Parameters): void {
  const { devices, root } = given.engine.machine;
  const path = given.text(0) || "memdump.log";
  const top = given.has(1) ? given.device(1) : root;
  const spaces = devices
    .filter(({ tag }) => tag === top.tag || tag.startsWith(top.subtag("")))
    .flatMap(({ spaces }) => [...spaces.values()]);
  const lines = spaces.flatMap((space) => [...mapLines(space)]);
  if (writeLines(given, { path, lines })) given.print(`Dumping memory maps to ${path}`);
}

const RANGE = "ADDRESS[:SPACE],LENGTH";
const REGION = { usage: "FILE,OFFSET,LENGTH,REGION", takes: [4, 4] } as const;

/** Commands that show, search, fill, save and load memory. */
export const MEMORY: Topic = {
  name: "memory",
  text: `Looking at memory never changes the machine. The text files go to the console if their name is -.`,
  commands: [
    {
      names: ["dasm"],
      usage: "FILE,ADDRESS,LENGTH[,OPCODES[,CPU]]",
      takes: [3, 5],
      summary: "disassemble to a file",
      details: "OPCODES is 0 to leave out the bytes. Example: dasm -,pc,20",
      run: disassemble,
    },
    ...perSpace({
      names: ["dump"],
      usage: `FILE,${RANGE}[,GROUP[,ASCII[,ROW]]]`,
      takes: [3, 6],
      summary: "write memory to a file in hexadecimal",
      details: "GROUP is 1, 2, 4 or 8 bytes, ASCII is 0 to leave out the characters, and ROW is the bytes on a line.",
      run: dump,
    }),
    ...perSpace({
      names: ["strdump"],
      usage: `FILE,${RANGE}[,TERMINATOR]`,
      takes: [3, 4],
      summary: "write memory to a file as strings",
      run: dumpStrings,
    }),
    ...perSpace({
      names: ["find", "f"],
      usage: `${RANGE},DATA,...`,
      takes: [3, MANY],
      summary: "search memory",
      details: `${PATTERN_HELP} ? matches anything.\nExample: find 0,10000,"SCORE",?,w.1234`,
      run: find,
    }),
    ...perSpace({
      names: ["fill"],
      usage: `${RANGE},DATA,...`,
      takes: [3, MANY],
      summary: "write data over and over",
      details: PATTERN_HELP,
      run: fill,
    }),
    ...perSpace({
      names: ["save"],
      usage: `FILE,${RANGE}`,
      takes: [3, 3],
      summary: "copy memory to a binary file",
      run(given: Parameters): void {
        const { space, address, length } = rangeAt(given, 1);
        save(given, spaceStore(space).read(address, length));
      },
    }),
    ...perSpace({
      names: ["load"],
      usage: "FILE,ADDRESS[:SPACE][,LENGTH]",
      takes: [2, 3],
      summary: "write a binary file to memory, as the CPU would",
      run: load,
    }),
    { names: ["saver"], ...REGION, summary: "copy part of a ROM or RAM chip to a file", run: saveRegion },
    { names: ["loadr"], ...REGION, summary: "copy a file into a ROM or RAM chip", run: loadRegion },
    ...perSpace({
      names: ["map"],
      usage: "ADDRESS[:SPACE]",
      takes: [1, 1],
      summary: "show what answers at an address",
      run: map,
    }),
    {
      names: ["memdump"],
      usage: "[FILE[,DEVICE]]",
      takes: [0, 2],
      summary: "write the address maps to a file",
      run: dumpMaps,
    },
    ...perSpace({
      names: ["view"],
      usage: "ADDRESS[:SPACE]",
      takes: [1, 1],
      extra: true,
      summary: "choose what the memory pane shows",
      run(given: Parameters): void {
        given.host.viewed = given.location(0);
      },
    }),
  ],
};
