/** What `vblank` does when its first word is not a command: help, the picker, or a run as MAME spells it. */
import { existsSync } from "node:fs";
import { isatty } from "node:tty";
import { UsageError } from "../common/errors.ts";
import { didYouMean } from "../common/suggest.ts";
import { VERSION } from "../common/version.ts";
import { print } from "../host/report.ts";
import { asksForHelp, COMMANDS } from "./commands.ts";
import * as runCommand from "./run.ts";
import { formatTable } from "./table.ts";
import { findSystem } from "./target.ts";

const COMMAND_NAMES = [...COMMANDS.map(({ name }) => name), "help"];
const CANCELLED_STATUS = 130;

function overview(): string {
  return `vblank ${VERSION}: classic machines in a terminal or headless

Usage: vblank                                 pick a system and a game
       vblank FILE [options]                  play a game
       vblank SYSTEM [-cart FILE] [options]   the same, as MAME spells it
       vblank COMMAND ...

Commands:
${formatTable(COMMANDS.map(({ name, summary }) => [`  ${name}`, summary]))}

\`vblank help COMMAND\` describes one; \`vblank help run\` lists the machine options.`;
}

async function helpOn(topic: string | undefined): Promise<string> {
  if (topic === undefined || topic === "help" || asksForHelp([topic])) return overview();
  if (findSystem(topic)) return runCommand.help();
  const command = COMMANDS.find(({ name }) => name === topic);
  if (!command) throw new UsageError(`unknown command ${topic}${didYouMean(topic, COMMAND_NAMES)}`);
  return (await command.load()).help();
}

/** Runs on all of the process's arguments. */
export async function run(args: string[]): Promise<number> {
  const [word, topic] = args;
  if (word === undefined && isatty(0) && isatty(1)) {
    const picked = await (await import("./picker.ts")).pick();
    return picked ? runCommand.run(picked) : CANCELLED_STATUS;
  }
  if (word === undefined || word === "help" || asksForHelp([word])) print(await helpOn(topic));
  else if (word === "-showusage" || asksForHelp(args)) print(runCommand.help());
  else {
    const hint = /^\w+$/.test(word) && !findSystem(word) && !existsSync(word) && didYouMean(word, COMMAND_NAMES);
    if (hint) throw new UsageError(`unknown command ${word}${hint}`);
    return runCommand.run(args);
  }
  return 0;
}
