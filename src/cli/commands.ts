/** The subcommands. Each is loaded only when it is used, which keeps start-up short. */

/** What a command's file exports. */
export interface CommandModule {
  /** Runs the command on the words after its name, and gives the exit status. */
  run(args: string[]): number | Promise<number>;
  /** The text of `vblank help NAME`. */
  help(): string;
}

/** A row of `vblank help`. */
export interface Command {
  name: string;
  summary: string;
  /** The command also answers when the executable is linked under its name, and handles `--help` itself. */
  standalone?: boolean;
  load(): Promise<CommandModule>;
}

/** Every subcommand, in the order of the help. */
export const COMMANDS: readonly Command[] = [];
