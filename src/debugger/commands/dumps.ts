/** The text files that `dasm`, `dump`, `strdump` and `memdump` write, in MAME's layout. */
import { hex } from "../../common/text.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import type { MapEntry, Tap } from "../../emu/memory/map-entry.ts";
import { formatAddress, readValue, spaceStore } from "../memory.ts";
import type { Listing, Row } from "../tools/listing.ts";

const ESCAPES: Readonly<Record<number, string>> = {
  7: "\\a",
  8: "\\b",
  9: "\\t",
  10: "\\n",
  11: "\\v",
  12: "\\f",
  13: "\\r",
  34: '\\"',
  92: "\\\\",
};

/** Part of a space. */
export interface Range {
  space: AddressSpace;
  address: number;
  length: number;
}

const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

/** The columns are as wide as the widest instruction needs, so the code is gone through twice. */
export function* disassemblyLines(
  { space, address, length }: Range,
  { listing, opcodes }: { listing: Listing; opcodes: boolean },
): Generator<string> {
  function* rows(): Generator<Row> {
    for (let offset = 0; offset < length; ) {
      const row = listing.row((address + offset) & space.mask);
      offset += row.length;
      yield row;
    }
  }
  let [codeWidth, textWidth] = [0, 0];
  for (const { code, text } of rows())
    [codeWidth, textWidth] = [Math.max(codeWidth, code.length), Math.max(textWidth, text.length)];
  for (const row of rows()) {
    if (row.label) yield `${row.label}:`;
    const note = row.comment ?? row.source;
    const text = note === undefined ? row.text : `${row.text.padEnd(textWidth)} // ${note}`;
    yield `${formatAddress(space, row.address)}: ${opcodes ? `${row.code.padEnd(codeWidth)} ` : ""}${text}`;
  }
}

/** Rows of `rowSize` bytes in groups of `size`. The last group is whole even if the range ends within it. */
export function* hexLines(
  { space, address, length }: Range,
  { size, rowSize, ascii }: { size: number; rowSize: number; ascii: boolean },
): Generator<string> {
  const store = spaceStore(space);
  for (let offset = 0; offset < length; offset += rowSize) {
    const start = (address + offset) & space.mask;
    const count = Math.ceil(Math.min(rowSize, length - offset) / size);
    const values = Array.from({ length: count }, (_, i) => readValue(store, { address: start + i * size, size }));
    const groups = values.map((value) => ` ${hex(value, 2 * size)}`).join("");
    const letters = Array.from(store.read(start, count * size), (byte) =>
      isPrintable(byte) ? String.fromCharCode(byte) : ".",
    );
    const padded = groups.padEnd((rowSize / size) * (2 * size + 1));
    yield `${formatAddress(space, start)}: ${padded}${ascii ? `  ${letters.join("")}` : ""}`;
  }
}

/** A string on each line. One that the range cuts off ends in a backslash. */
export function* stringLines({ space, address, length }: Range, terminator: number): Generator<string> {
  const bytes = spaceStore(space).read(address, length);
  const spell = (byte: number): string =>
    ESCAPES[byte] ?? (isPrintable(byte) ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, "0")}`);
  for (let start = 0; start < length; ) {
    const found = bytes.indexOf(terminator, start);
    const end = found < 0 ? length : found;
    const text = Array.from(bytes.subarray(start, end), spell).join("");
    yield `${formatAddress(space, (address + start) & space.mask)}: "${text}"${found < 0 ? "\\" : ""}`;
    start = end + 1;
  }
}

/** What answers in a line of an address map. */
export function describeEntry(entry: MapEntry | undefined, access: Tap["access"]): string {
  if (!entry) return "unmapped";
  if (entry[access]) return entry.name ?? "handler";
  return entry.bank ? `Bank '${entry.bank.tag}'` : `memory@${entry.start.toString(16)}`;
}

/** A space's map as the bus sees it, for reads and then for writes. */
export function* mapLines(space: AddressSpace): Generator<string> {
  const { device, name, mask } = space;
  const spell = (address: number): string => formatAddress(space, address).toLowerCase();
  for (const access of ["read", "write"] as const) {
    yield `  ${device.info.name} '${device.tag}' space ${name} ${access}:`;
    for (let start = 0, end = 0; start <= mask; start = ++end) {
      const entry = space.entryAt(start, access);
      while (end < mask && space.entryAt(end + 1, access) === entry) end++;
      yield `${spell(start)} - ${spell(end)}: ${describeEntry(entry, access)}`;
    }
    yield "";
  }
}
