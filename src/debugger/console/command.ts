import { SPACE_SUFFIXES, type SpaceSuffix } from "../tags.ts";
import type { Parameters } from "./parameters.ts";

/** A row of the command table, which also serves `help` and completion. */
export interface Command {
  /** The name that help shows, and then its short forms. Any beginning that fits one command works too. */
  names: readonly string[];
  /** The parameters, as help shows them. */
  usage?: string;
  /** The fewest and the most parameters. None by default. */
  takes?: readonly [fewest: number, most: number];
  summary: string;
  /** More for `help NAME`. */
  details?: string;
  /** MAME lacks it, so it gives way to MAME's commands where a beginning fits both. */
  extra?: boolean;
  /** For a form such as `dumpi`: the space that it uses. Help lists only the plain form. */
  suffix?: SpaceSuffix;
  /** Faults are `UserError`s, which are to be thrown before anything is changed. */
  run(parameters: Parameters): void;
}

/** Commands that help lists together. */
export interface Topic {
  name: string;
  /** What help says before the list. */
  text?: string;
  commands: readonly Command[];
}

/** As many parameters as anyone gives. */
export const MANY = 128;

/** A command, and its forms for the data, I/O and opcode spaces. The suffix goes last, or before a final `set`. */
export function perSpace(command: Command): Command[] {
  const suffixes = Object.keys(SPACE_SUFFIXES) as SpaceSuffix[];
  const forms = suffixes.map((suffix) => ({
    ...command,
    suffix,
    names: command.names.map((name) => name.replace(/(set)?$/, `${suffix}$1`)),
  }));
  return [command, ...forms];
}
