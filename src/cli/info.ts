/** `vblank info`: what a media file is. */
import { crc32 } from "node:zlib";
import { explaining, UsageError, UserError } from "../common/errors.ts";
import { hex, printable } from "../common/text.ts";
import { hashMedia } from "../emu/media.ts";
import { notice, print, warn } from "../host/report.ts";
import { JSON_OPTION, type OptionGroup } from "./options/group.ts";
import { formatHelp } from "./options/help.ts";
import { ROMPATH_OPTION } from "./options/media.ts";
import { parseArguments } from "./options/parse.ts";
import { formatTable } from "./table.ts";
import { targetOfFile } from "./target.ts";

/** For shell completions. */
export const options: OptionGroup[] = [{ title: "Options", gnu: true, options: [JSON_OPTION, ROMPATH_OPTION] }];

const OPENING = `Usage: vblank info FILE... [--json]

Says which system a file is for, what its header declares, and its checksums.
With --json, one file gives an object and several give an array.`;

/** The text of `vblank help info`. */
export function help(): string {
  return formatHelp(OPENING, options);
}

type Facts = Record<string, string | number | boolean>;

function factsOf(name: string, rompath: readonly string[]): Facts {
  const { system, media } = targetOfFile(name, rompath);
  if (system.slots.length === 0) return { file: name, system: system.name, roms: Object.keys(media).length };
  const [[slot, file]] = Object.entries(media);
  return {
    file: file.name,
    system: system.name,
    slot,
    size: file.bytes.length,
    crc32: hex(crc32(file.bytes), 8).toLowerCase(),
    sha1: hashMedia([file]),
    ...explaining(name, () => system.inspect?.(file, warn)),
  };
}

function formatFacts(facts: Facts): string {
  const shown = (value: Facts[string]): string => (typeof value === "boolean" ? (value ? "yes" : "no") : String(value));
  return formatTable(Object.entries(facts).map(([name, value]) => [name, printable(shown(value).replace(/\s/g, " "))]));
}

/** Runs the command. */
export function run(args: string[]): number {
  const { operands, options: chosen } = parseArguments(args, options);
  if (operands.length === 0) throw new UsageError("name a file to describe");
  const described = operands.flatMap((name) => {
    try {
      return [factsOf(name, chosen.folders("rompath"))];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notice(`vblank: ${error.message}`);
      return [];
    }
  });
  if (described.length === 0) return 1;
  if (chosen.flag("json")) print(JSON.stringify(operands.length === 1 ? described[0] : described, null, 2));
  else print(described.map(formatFacts).join("\n\n"));
  return described.length === operands.length ? 0 : 1;
}
