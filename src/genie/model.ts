/** What a script declared, once it has ended. Paths are absolute. */

/** Settings by the names of the functions that set them. One that has a single value is a list of one. */
export type Settings = Readonly<Record<string, readonly string[]>>;

/** The settings that follow one call of `configuration`. */
export interface Block {
  terms: readonly string[];
  settings: Settings;
}

/** What solutions and projects have in common. */
export interface Container {
  name: string;
  /** The folder of the script that declared it. */
  basedir: string;
  /** Where its generated files go. */
  location: string;
  language?: string;
  blocks: Block[];
}

/** The makings of one program or library. */
export type Project = Container;

/** Projects that are built together, in each configuration for each platform. */
export interface Solution extends Container {
  configurations: readonly string[];
  platforms: readonly string[];
  projects: Project[];
}

/** What the command line decides. */
export interface Environment {
  action: string;
  /** The operating system that is built for. */
  system: string;
  toolset: string;
  /** The values of the options, and the names of those that have none. */
  optionWords: readonly string[];
  /** What the script put in `premake.gcc`: `cc`, `cxx` and `ar`. */
  tools: Readonly<Record<string, string>>;
}
