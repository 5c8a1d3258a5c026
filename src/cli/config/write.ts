/** `-showconfig` and `-createconfig`. */
import { existsSync } from "node:fs";
import { formatIni } from "../../host/ini.ts";
import type { Options } from "../../host/options.ts";
import { findPlugins } from "../../host/plugins/catalogue.ts";
import { readBytes } from "../../host/read-file.ts";
import { notice, writeOut } from "../../host/report.ts";
import { writeFileSafely } from "../../host/safe-file.ts";
import { firstFreePath } from "../../host/session/file-names.ts";
import { ALL_SLOTS } from "../options/media.ts";
import type { Arguments } from "../options/parse.ts";
import { MACHINE_OPTIONS } from "../options/table.ts";
import { chooseTarget } from "../target.ts";
import { Config } from "./read.ts";

/** These speak of one run, and in a file would spoil every later one. */
const LEFT_OUT = [...ALL_SLOTS.map(({ name }) => name), "demo", "readconfig"];

function optionsText(options: Options): string {
  const parts = MACHINE_OPTIONS.filter(({ hidden }) => !hidden).map(({ title, options: specs }) => {
    const names = specs.map(({ name }) => name).filter((name) => !LEFT_OUT.includes(name));
    const values = names.map((name) => [name, options.get(name)] as const);
    return formatIni(title, values);
  });
  return parts.join("\n");
}

/** Writes a file. One that was there may hold comments, so it is kept under another name. */
function create(path: string, text: string): void {
  const old = existsSync(path) ? readBytes(path) : undefined;
  if (old && !Buffer.from(text).equals(old)) {
    const copy = firstFreePath((index) => `${path}.bak${index || ""}`);
    writeFileSafely(copy, old);
    notice(`Kept the old ${path} as ${copy}`);
  }
  writeFileSafely(path, text);
  notice(`Saved ${path}`);
}

/** Prints the options as the files and the command line leave them, or saves them in the current folder. */
export function writeConfig({ operands, options }: Arguments): number {
  const config = new Config(options);
  config.read();
  if (operands.length > 0) config.read({ system: chooseTarget(operands, options).system });
  if (options.flag("showconfig")) writeOut(optionsText(options));
  if (options.flag("createconfig")) {
    const plugins = findPlugins(options).filter(({ type }) => type === "plugin");
    // The choice of plugins goes in plugin.ini, where -plugin in vblank.ini would override it.
    const choices = plugins.map(({ name, start }) => [name, start] as const);
    for (const name of ["plugin", "noplugin"]) options.set(name, "");
    create("vblank.ini", optionsText(options));
    create("plugin.ini", formatIni("Plugins", choices));
  }
  return 0;
}
