/** `-listfull`, `-listroms`, `-listmedia` and `-verifyroms`, with MAME's text and exit statuses. */
import { SYSTEMS } from "../../machines/registry.ts";
import { UsageError } from "../common/errors.ts";
import type { RomFile } from "../emu/rom-set.ts";
import type { System } from "../emu/system.ts";
import { notice, print, warn } from "../host/report.ts";
import { type Dump, findRoms } from "../host/rom-sets.ts";
import { Config } from "./config/read.ts";
import type { Arguments } from "./options/parse.ts";

const MISSING_FILES_STATUS = 2;
const NO_SUCH_SYSTEM_STATUS = 5;

function checksums({ crc, sha1 }: RomFile): string {
  return `CRC(${crc}) SHA1(${sha1})`;
}

function listFull(systems: readonly System[]): void {
  print("Name:             Description:");
  for (const { name, description } of systems) print(`${name.padEnd(17)} "${description}"`);
}

function romList({ name, roms }: System): string {
  if (!roms) return `No ROMs required for driver "${name}".`;
  const lines = roms.map((rom) => `${rom.name.padEnd(32)} ${String(rom.size).padStart(10)} ${checksums(rom)}`);
  return [`ROMs required for driver "${name}".`, `${"Name".padEnd(39)}Size Checksum`, ...lines].join("\n");
}

function listMedia(systems: readonly System[]): void {
  print("SYSTEM           MEDIA NAME       (brief)    IMAGE FILE EXTENSIONS SUPPORTED");
  print("---------------- --------------------------- -------------------------------");
  for (const system of systems) {
    const lines = system.slots.map(({ name, brief, extensions }) => {
      return `${name.padEnd(16)} ${`(${brief})`.padEnd(10)} ${extensions.map((ending) => ending.padEnd(6)).join("")}`;
    });
    for (const line of lines.length > 0 ? lines : ["(none)"]) print(`${system.name.padEnd(16)} ${line}`);
  }
}

function faultOf(rom: RomFile, dump: Dump | undefined): string | undefined {
  if (!dump) return rom.optional ? "NOT FOUND BUT OPTIONAL" : "NOT FOUND";
  if (dump.bytes.length !== rom.size) return `INCORRECT LENGTH: ${dump.bytes.length} bytes`;
  if (dump.crc !== rom.crc) return `INCORRECT CHECKSUM:\nEXPECTED: ${checksums(rom)}\n   FOUND: CRC(${dump.crc})`;
  return undefined;
}

/** Prints a set's faults and its verdict. A set that is not there at all has neither. */
function verifySet(system: System, rompath: readonly string[]): "good" | "best available" | "bad" | undefined {
  const found = [...findRoms(system, { rompath, warn })];
  if (found.some(([rom]) => !rom.optional) && found.every(([, dump]) => !dump)) return undefined;
  const faulty = found.filter(([rom, dump]) => faultOf(rom, dump));
  for (const [rom, dump] of faulty) {
    print(`${system.name.padEnd(12)}: ${rom.name} (${rom.size} bytes) - ${faultOf(rom, dump)}`);
  }
  const isBad = faulty.some(([rom, dump]) => dump || !rom.optional);
  const verdict = isBad ? "bad" : found.length > 0 && faulty.length === 0 ? "good" : "best available";
  print(`romset ${system.name} ${system.parent ? `[${system.parent}] ` : ""}is ${verdict}`);
  return verdict;
}

function verifyRoms(systems: readonly System[], { operands, options }: Arguments): number {
  const verdicts = systems.flatMap((system) => verifySet(system, options.folders("rompath")) ?? []);
  const sound = verdicts.filter((verdict) => verdict !== "bad").length;
  const isOk = sound > 0 && sound === verdicts.length;
  if (verdicts.length === 0) notice(`romset "${operands[0]}" not found!`);
  else (isOk ? print : notice)(`${verdicts.length} romsets found, ${sound} were OK.`);
  return isOk ? 0 : MISSING_FILES_STATUS;
}

/** Does the one of `verbs` that was asked for, and gives the exit status. */
export function list(verbs: readonly string[], parsed: Arguments): number {
  if (verbs.length > 1) throw new UsageError(`-${verbs.join(" and -")} cannot be used together`);
  new Config(parsed.options).read();
  const patterns = parsed.operands.length > 0 ? parsed.operands : ["*"];
  const matching = (pattern: string): System[] =>
    SYSTEMS.filter(({ name }) => new Bun.Glob(pattern.toLowerCase()).match(name));
  const unknown = patterns.find((pattern) => matching(pattern).length === 0);
  if (unknown !== undefined) {
    notice(`No matching systems found for '${unknown}'`);
    return NO_SUCH_SYSTEM_STATUS;
  }
  const systems = [...new Set(patterns.flatMap(matching))].sort((a, b) => (a.name < b.name ? -1 : 1));
  if (verbs[0] === "verifyroms") return verifyRoms(systems, parsed);
  if (verbs[0] === "listfull") listFull(systems);
  else if (verbs[0] === "listmedia") listMedia(systems);
  else print(systems.map(romList).join("\n\n"));
  return 0;
}
