/** The formats that have a label on each line: RGBDS and WLA-DX `.sym`, VICE, SDCC `.noi`, `nm` and pasmo. */
import type { FileLabel, SymbolFile } from "./symbol-file.ts";

const number = (digits: string): number => Number.parseInt(digits, 16);

/** RGBDS spells a local label `Routine.local`, and the others `@local`. */
function named(name: string): Pick<FileLabel, "name" | "kind"> {
  return { name, kind: /.\.|@/.test(name) ? "local" : undefined };
}

/** SDCC puts the bank above a 16-bit address, and lists the start and length of each area as `s__` and `l__`. */
function sdccLabel([name, digits]: string[]): FileLabel | undefined {
  if (/^[sl]__|^\.|\$/.test(name)) return undefined;
  const value = number(digits);
  return { name, address: value & 0xffff, bank: value >>> 16 || undefined };
}

const FORMATS: readonly [RegExp, (fields: string[]) => FileLabel | undefined][] = [
  [
    /^([\da-f]{1,4}):([\da-f]{1,8})\s+(\S+)/i,
    ([bank, address, name]) => ({ ...named(name), address: number(address), bank: number(bank) }),
  ],
  [
    /^al\s+(?:\w:)?([\da-f]{1,8})\s+\.?(\S+)/i,
    ([address, name]) =>
      /^__\w+__$/.test(name)
        ? { name, address: number(address), kind: "constant" }
        : { ...named(name), address: number(address) },
  ],
  [/^DEF\s+(\S+)\s+0x([\da-f]{1,8})$/i, sdccLabel],
  [/^([\da-f]{4,8})\s+[bdrtw]\s+(\S+)/i, ([address, name]) => ({ name, address: number(address) })],
  [/^([^\s:]+):?\s+equ\s+0([\da-f]{1,8})h$/i, ([name, address]) => ({ name, address: number(address) })],
];

/** A name for a number with no bank, as in WLA-DX's `[definitions]` and for RGBDS's exported constants. */
const DEFINITION = /^([\da-f]{1,8})\s+([a-z_]\S*)$/i;

function parseLine(line: string): FileLabel | undefined {
  for (const [pattern, make] of FORMATS) {
    const match = pattern.exec(line);
    if (match) return make(match.slice(1));
  }
  const [, value, name] = DEFINITION.exec(line) ?? [];
  return name ? { name, address: number(value), kind: "constant" } : undefined;
}

/** The labels of a list. Lines that are none are passed over, since these files hold much else. */
export function parseList(text: string): SymbolFile {
  const labels: FileLabel[] = [];
  let wanted = true;
  for (const raw of text.split("\n")) {
    const line = raw.split(";", 1)[0].trim();
    if (line.startsWith("[")) wanted = /^\[(labels|symbols|definitions)\]/i.test(line);
    const label = wanted ? parseLine(line) : undefined;
    if (label) labels.push(label);
  }
  return { labels, lines: [] };
}
