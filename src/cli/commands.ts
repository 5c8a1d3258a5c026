/** The subcommands. Each is loaded only when it is used, which keeps start-up short. */
import type { OptionGroup } from "./options/group.ts";

/** What a command's file exports. */
export interface CommandModule {
  /** Runs the command on the words after its name, and gives the exit status. */
  run(args: string[]): number | Promise<number>;
  /** The text of `vblank help NAME`. */
  help(): string;
  /** For shell completions. */
  options?: readonly OptionGroup[];
  /** The words that shell completions offer beside files. */
  operands?: readonly string[];
}

/** A row of `vblank help`. */
export interface Command {
  name: string;
  summary: string;
  /** The command also answers when the executable is linked under its name, and handles `--help` itself. */
  standalone?: boolean;
  load(): Promise<CommandModule>;
  /** Tried before `load`, for a use in which start-up is most of the time. Gives the exit status if it has served. */
  shortcut?(args: string[]): Promise<number | undefined>;
}

/** Every subcommand, in the order of the help. */
export const COMMANDS: readonly Command[] = [
  { name: "run", summary: "play a game in the terminal", load: () => import("./run.ts") },
  { name: "snap", summary: "save a frame as an image, or frames as an animation", load: () => import("./snap.ts") },
  { name: "debug", summary: "step through a program, forwards and backwards", load: () => import("./debug.ts") },
  { name: "test", summary: "run test ROMs; the exit status is the verdict", load: () => import("./test.ts") },
  { name: "bench", summary: "measure the speed of cores and machines", load: () => import("./bench.ts") },
  { name: "flac", summary: "encode, decode and test FLAC files", standalone: true, load: () => import("./flac.ts") },
  {
    name: "metaflac",
    summary: "list and edit the metadata of FLAC files",
    standalone: true,
    load: () => import("./metaflac.ts"),
    shortcut: async (args) => (await import("./metaflac/shortcut.ts")).run(args),
  },
  {
    name: "genie",
    summary: "write makefiles from a GENie or Premake 4 script",
    standalone: true,
    load: () => import("./genie.ts"),
  },
  { name: "list", summary: "list the systems", load: () => import("./list.ts") },
  { name: "info", summary: "describe a media file", load: () => import("./info.ts") },
  { name: "types", summary: "print the Lua API as definitions for an editor", load: () => import("./types.ts") },
  {
    name: "completions",
    summary: "print a completion script for bash, zsh or fish",
    load: async () => (await import("./completions.ts")).completionsOf(COMMANDS),
  },
];

/** The command of that name, if there is one. */
export function commandNamed(name: string | undefined): Command | undefined {
  for (const command of COMMANDS) if (command.name === name) return command;
}

/** Whether a command's words include a request for its help. */
export function asksForHelp(args: readonly string[]): boolean {
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return options.some((word) => ["-h", "-help", "--help", "-?"].includes(word));
}
