/** One CPU's labels and source lines, tied to the banks that they lie in. */
import { hex } from "../../common/text.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import type { Memory } from "../../emu/memory/memory.ts";
import type { ValueSymbol } from "../expression/symbol-table.ts";
import type { Spot } from "../memory.ts";
import type { FileLabel, FileLine, Placement, SymbolFile } from "./symbol-file.ts";

/** An address further than this past a label is not named after it. */
const FURTHEST = 0x1000;
/** Below this, a constant is more likely a count than an address. */
const LOWEST_CONSTANT_ADDRESS = 0x100;
/** So much of a region is looked for in the ROM file, to find how long the file's header is. */
const PROBE_SIZE = 0x4000;
const PAGE_BITS = 8;
/** The labels that cc65 makes up. */
const GENERATED = /(^|::)[LMS]0[\dA-F]{3}$/;

/** A label, which is also a symbol for expressions. Without a `cell` it holds in every bank. */
export type Label = Pick<FileLabel, "name" | "kind" | "size"> & Spot & ValueSymbol;
/** A line of source, and where its code lies. */
export type SourceLine = Pick<FileLine, "file" | "line" | "size"> & Spot;

/** Whether a spot lies in the same bank as a label or line at or before it. */
function sharesBank(start: Spot, spot: Spot): boolean {
  return start.cell === undefined || spot.cell === start.cell + spot.address - start.address;
}

/** The shorter names that a label answers to: `main` for C's `_main`, and `loop` for `main::loop`. */
function nicknames(name: string): string[] {
  const names = [name.replace(/^_/, ""), name.replace(/^.*::/, "")];
  // These must not hide the small numbers.
  return names.filter((short) => !/^[\da-f]{0,2}$|^\d/i.test(short));
}

function append<Item>(map: Map<number, Item[]>, key: number, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** Finds labels and lines by name or by address. */
export class Labels {
  readonly all: Label[] = [];
  private readonly lines: SourceLine[] = [];
  private readonly byName = new Map<string, Label>();
  private readonly byLooseName = new Map<string, Label>();
  private readonly byAddress = new Map<number, Label[]>();
  private readonly linesByPage = new Map<number, SourceLine[]>();
  private readonly headerSizes = new Map<Memory, number>();

  constructor(private readonly space: AddressSpace) {}

  /** Adds a file's content. Where a name is given twice, the first stands. */
  add(file: SymbolFile): void {
    const labels = file.labels
      .filter(({ name }) => !GENERATED.test(name))
      .map((given): Label => {
        const value = BigInt(given.address);
        return { name: given.name, kind: given.kind, size: given.size, ...this.spotOf(given), get: () => value };
      });
    for (const label of labels) {
      if (this.byName.get(label.name)?.address === label.address && label.cell === undefined) continue;
      this.all.push(label);
      append(this.byAddress, label.address, label);
      if (!this.byName.has(label.name)) this.byName.set(label.name, label);
      for (const name of [label.name, ...nicknames(label.name)]) {
        if (!this.byLooseName.has(name.toLowerCase())) this.byLooseName.set(name.toLowerCase(), label);
      }
    }
    for (const given of file.lines) {
      const line = { file: given.file, line: given.line, size: Math.min(given.size, FURTHEST), ...this.spotOf(given) };
      this.lines.push(line);
      const lastPage = (line.address + line.size - 1) >> PAGE_BITS;
      for (let page = line.address >> PAGE_BITS; page <= lastPage; page++) append(this.linesByPage, page, line);
    }
  }

  /** By its exact name, or else in any case or by a shorter name. */
  find(name: string): Label | undefined {
    return this.byName.get(name) ?? this.byLooseName.get(name.toLowerCase());
  }

  /** The best name for exactly this spot. */
  at(spot: Spot): Label | undefined {
    const labels = this.byAddress.get(spot.address)?.filter((label) => sharesBank(label, spot)) ?? [];
    const best = labels.find(({ kind }) => kind === undefined) ?? labels.find(({ kind }) => kind === "local");
    return best ?? (spot.address >= LOWEST_CONSTANT_ADDRESS ? labels[0] : undefined);
  }

  /** `routine+1A`, or nothing if no label is near. */
  describe(spot: Spot): string {
    for (let distance = 0; distance < FURTHEST && this.all.length > 0; distance++) {
      const label = this.byAddress.get(spot.address - distance)?.find((each) => !each.kind && sharesBank(each, spot));
      if (!label) continue;
      if (distance >= (label.size ?? FURTHEST)) break;
      return distance === 0 ? label.name : `${label.name}+${hex(distance, 1)}`;
    }
    return "";
  }

  /** The line of source that made the byte at a spot. */
  lineAt(spot: Spot): SourceLine | undefined {
    const covers = ({ address, size }: SourceLine): boolean => address <= spot.address && spot.address < address + size;
    return this.linesByPage.get(spot.address >> PAGE_BITS)?.find((line) => covers(line) && sharesBank(line, spot));
  }

  /** The first code at or after a line of a file, which may be named without its folders. */
  findLine(file: string, line: number): SourceLine | undefined {
    const later = this.lines.filter((each) => each.line >= line && `/${each.file}`.endsWith(`/${file}`));
    return later.sort((a, b) => a.line - b.line || a.address - b.address)[0];
  }

  private spotOf({ address: given, bank, fileOffset }: Placement): Spot {
    const address = given & this.space.mask;
    const entry = this.space.entryAt(address, "read");
    const memory = entry?.bank?.memory;
    if (!entry?.bank || !memory) return { address };
    let offset = -1;
    if (fileOffset !== undefined && memory.kind === "region") offset = fileOffset - this.headerSize(memory);
    // Linkers call all of a ROM that fits in two windows bank 0.
    else if (bank !== undefined && memory.bytes.length > 2 * entry.bank.size) {
      offset = bank * entry.bank.size + (address % entry.bank.size);
    }
    return offset >= 0 && offset < memory.bytes.length ? { address, cell: memory.offset + offset } : { address };
  }

  /** Where a region starts in the file that it came from. Infinite if it is in none. */
  private headerSize(region: Memory): number {
    let size = this.headerSizes.get(region);
    if (size === undefined) {
      const probe = region.bytes.subarray(0, PROBE_SIZE);
      const starts = Object.values(this.space.device.machine.media).map(({ bytes }) =>
        Buffer.from(bytes).indexOf(probe),
      );
      size = starts.find((start) => start >= 0) ?? Number.POSITIVE_INFINITY;
      this.headerSizes.set(region, size);
    }
    return size;
  }
}
