/** The debug file of `ld65 --dbgfile`: lines such as `sym id=3,name="main",val=0x8000,seg=0,type=lab`. */
import type { FileLabel, FileLine, Placement, SymbolFile } from "./symbol-file.ts";

type Row = Partial<Record<string, string>>;
type Tables = (kind: string) => Map<string | undefined, Row>;

const LineType = { C: "1", MACRO: "2" } as const;
const DEEPEST_SCOPE = 32;

function parseTables(text: string): Tables {
  const tables = new Map<string, Map<string | undefined, Row>>();
  for (const [, kind, fields] of text.matchAll(/^(\w+)[ \t]+(.*)$/gm)) {
    const row: Row = {};
    for (const [, key, quoted, plain] of fields.matchAll(/(?:^|,)(\w+)=(?:"([^"]*)"|([^,\s]*))/g))
      row[key] = quoted ?? plain;
    tables.set(kind, (tables.get(kind) ?? new Map()).set(row.id, row));
  }
  return (kind) => tables.get(kind) ?? new Map();
}

function place(segment: Row | undefined, address: number): Placement {
  const fileOffset = Number(segment?.ooffs) + address - Number(segment?.start);
  return fileOffset >= 0 ? { address, fileOffset } : { address };
}

/** `outer::inner::` for a scope, or nothing for a file's own. */
function scopePrefix(tables: Tables, id: string | undefined): string {
  let prefix = "";
  let scope = tables("scope").get(id);
  for (let depth = 0; scope?.name && depth < DEEPEST_SCOPE; depth++) {
    prefix = `${scope.name}::${prefix}`;
    scope = tables("scope").get(scope.parent);
  }
  return prefix;
}

function labelsOf(tables: Tables): FileLabel[] {
  const procedures = new Map([...tables("scope").values()].map(({ sym, size }) => [sym, Number(size) || undefined]));
  return [...tables("sym").values()].flatMap(({ id, name, val, type, seg, scope, parent }): FileLabel[] => {
    if (!name || !(Number(val) >= 0)) return [];
    // A cheap local such as `@loop` has a parent label in place of a scope.
    const prefix = parent === undefined ? scopePrefix(tables, scope) : (tables("sym").get(parent)?.name ?? "");
    const inner = prefix !== "" && !procedures.has(id) ? "local" : undefined;
    const kind = type === "lab" ? inner : "constant";
    return [{ name: prefix + name, kind, size: procedures.get(id), ...place(tables("seg").get(seg), Number(val)) }];
  });
}

function linesOf(tables: Tables): FileLine[] {
  const rows = [...tables("line").values()].filter(({ type }) => type !== LineType.MACRO);
  // C source comes before the assembly that was made from it.
  rows.sort((a, b) => Number(b.type === LineType.C) - Number(a.type === LineType.C));
  return rows.flatMap((row) =>
    (row.span?.split("+") ?? []).flatMap((id): FileLine[] => {
      const span = tables("span").get(id);
      const segment = tables("seg").get(span?.seg);
      const file = tables("file").get(row.file)?.name;
      const [address, size, line] = [
        Number(segment?.start) + Number(span?.start),
        Number(span?.size),
        Number(row.line),
      ];
      return file && address >= 0 && size > 0 && line > 0 ? [{ file, line, size, ...place(segment, address) }] : [];
    }),
  );
}

/** Whether a text begins as such a file does. */
export function isCa65(text: string): boolean {
  return /^\s*version\s+major=/.test(text);
}

/** The labels and source lines of a debug file. */
export function parseCa65(text: string): SymbolFile {
  const tables = parseTables(text);
  return { labels: labelsOf(tables), lines: linesOf(tables) };
}
