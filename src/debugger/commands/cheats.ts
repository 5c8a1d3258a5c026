import { UserError } from "../../common/errors.ts";
import { hex } from "../../common/text.ts";
import type { Command, Topic } from "../console/command.ts";
import type { Parameters } from "../console/parameters.ts";
import { SIZES } from "../expression/accessor.ts";
import { formatAddress } from "../memory.ts";
import { type CheatFormat, CheatSearch, type Comparison } from "../tools/cheat-search.ts";
import { writeLines } from "./files.ts";

/** So few candidates are shown without being asked for. */
const FEW = 5;

const COMPARISONS: readonly [names: string, Comparison][] = [
  ["all", () => true],
  ["equal eq", (now, earlier, given) => now === (given ?? earlier)],
  ["notequal ne", (now, earlier, given) => now !== (given ?? earlier)],
  ["decrease de -", (now, earlier, given) => (given === undefined ? now < earlier : now === earlier - given)],
  ["increase in +", (now, earlier, given) => (given === undefined ? now > earlier : now === earlier + given)],
  ["decreaseorequal deeq", (now, earlier) => now <= earlier],
  ["increaseorequal ineq", (now, earlier) => now >= earlier],
  ["smallerof lt <", (now, _, given = 0n) => now < given],
  ["greaterof gt >", (now, _, given = 0n) => now > given],
  ["changedby ch ~", (now, earlier, given = 0n) => now === earlier + given || now === earlier - given],
];

function parseFormat(text: string): CheatFormat {
  const [sign, width = "b", swap] = text.toLowerCase();
  if (sign !== "s" && sign !== "u") throw new UserError("Invalid sign: expected s or u");
  if (!(width in SIZES)) throw new UserError("Invalid width: expected b, w, d or q");
  if (swap !== undefined && swap !== "s") throw new UserError("Invalid swap: expected s");
  return { signed: sign === "s", size: SIZES[width], swapped: swap === "s" };
}

function current({ host }: Parameters, command: string): CheatSearch {
  if (!host.cheats) throw new UserError(`Use cheatinit before ${command}`);
  return host.cheats;
}

function widen(given: Parameters, { search, ...range }: { search: CheatSearch; start: number; length: number }): void {
  if (search.add(range) === 0) throw new UserError("No writable bytes found in this area");
  const { device, name } = search.space;
  given.host.cheats = search;
  given.print(`${search.size} cheat locations initialized for ${device.info.name} '${device.tag}' ${name} space`);
}

function start(given: Parameters): void {
  const format = given.has(0) ? parseFormat(given.text(0)) : (given.host.cheats?.format ?? parseFormat("ub"));
  const space = given.space(given.text(3));
  const range = given.has(2)
    ? { start: given.number(1), length: given.length(2) }
    : { start: 0, length: space.mask + 1 };
  widen(given, { search: new CheatSearch(space, format), ...range });
}

function* listing(search: CheatSearch, { xml }: { xml: boolean }): Generator<string> {
  const { space, format } = search;
  const spell = (value: bigint): string => hex(search.unswapped(value), 2 * format.size);
  const accessor = `${space.device.tag}.${space.name === "io" ? "i" : "p"}${"bwdq"[Math.log2(format.size)]}@`;
  for (const [index, { address, first }] of search.remaining.entries()) {
    const [at, now] = [formatAddress(space, address), spell(search.valueAt(address))];
    if (!xml) yield `Address=${at} Start=${spell(first)} Current=${now}`;
    else {
      yield `  <cheat desc="Possibility ${index + 1}: ${at} (${now})">\n    <script state="run">`;
      yield `      <action>${accessor}0x${at}=0x${spell(first)}</action>\n    </script>\n  </cheat>\n`;
    }
  }
}

function narrowing(against: "first" | "previous"): Pick<Command, "usage" | "takes" | "details" | "run"> {
  function run(given: Parameters): void {
    const search = current(given, "cheatnext");
    const value = given.has(1) ? given.value(1) : undefined;
    const [, keeps] = COMPARISONS.find(([names]) => names.split(" ").includes(given.text(0).toLowerCase())) ?? [];
    if (!keeps) throw new UserError("Invalid condition type");
    search.filter(keeps, { against, given: value });
    const { length } = search.remaining;
    if (length <= FEW) writeLines(given, { path: "-", lines: listing(search, { xml: false }) });
    given.print(`${length} cheats found`);
  }
  const details = `Comparisons: ${COMPARISONS.map(([names]) => names.replaceAll(" ", "/")).join(", ")}.
With a value, eq and ne compare with it, and de, in and ch ask for that difference. lt and gt need one.`;
  return { usage: "COMPARISON[,VALUE]", takes: [1, 2], details, run };
}

/** Commands that search RAM for where a game keeps a value. */
export const CHEATS: Topic = {
  name: "cheats",
  text: "To find where lives are kept: cheatinit, lose one, cheatnext -,1, and again until one address is left.",
  commands: [
    {
      names: ["cheatinit", "ci"],
      usage: "[FORMAT[,ADDRESS,LENGTH[,SPACE]]]",
      takes: [0, 4],
      summary: "start a search through RAM",
      details: "FORMAT is u or s for the sign, b, w, d or q for the size, and s to swap the bytes: ub, sw, uds.",
      run: start,
    },
    {
      names: ["cheatrange", "cr"],
      usage: "ADDRESS,LENGTH",
      takes: [2, 2],
      summary: "add more RAM to the search",
      run: (given) =>
        widen(given, { search: current(given, "cheatrange"), start: given.number(0), length: given.length(1) }),
    },
    {
      names: ["cheatnext", "cn"],
      summary: "keep the addresses that compare so with last time",
      ...narrowing("previous"),
    },
    {
      names: ["cheatnextf", "cnf"],
      summary: "keep the addresses that compare so with the start",
      ...narrowing("first"),
    },
    {
      names: ["cheatlist", "cl"],
      usage: "[FILE]",
      takes: [0, 1],
      summary: "list the addresses that are left, or write them as MAME's cheat XML",
      run(given: Parameters): void {
        const lines = listing(current(given, "cheatlist"), { xml: given.has(0) });
        writeLines(given, { path: given.text(0) || "-", lines });
      },
    },
    {
      names: ["cheatundo", "cu"],
      summary: "bring back the addresses that the last comparison dropped",
      run(given: Parameters): void {
        const count = given.host.cheats?.undo();
        given.print(count === undefined ? "Maximum undo reached" : `${count} cheat reactivated`);
      },
    },
  ],
};
