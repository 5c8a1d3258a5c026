/** The names of what a build makes. */
import { posix } from "node:path";
import type { Settings } from "../model.ts";
import { extensionOf } from "../paths.ts";
import type { Config } from "./configure.ts";

function conventionOf({ settings, environment: { system }, variant, toolset }: Config): [string, string] {
  const [kind] = settings.kind;
  if (toolset === "cc65") return ["", kind === "StaticLib" ? ".lib" : ".nes"];
  if (kind === "StaticLib") return ["lib", ".a"];
  if (variant.platform === "PS3") return kind === "SharedLib" ? ["lib", ".a"] : ["", ".elf"];
  if (system === "windows") return ["", kind === "SharedLib" ? ".dll" : ".exe"];
  return kind === "SharedLib" ? ["lib", system === "macosx" ? ".dylib" : ".so"] : ["", ""];
}

function folderOf({ settings, project }: Config): string {
  return posix.join(settings.targetdir[0] ?? project.basedir, settings.targetsubdir[0] ?? "");
}

/** The program, library or ROM. */
export function targetOf(config: Config): string {
  const { settings, project } = config;
  const [usualPrefix, usualExtension] = conventionOf(config);
  const [prefix = usualPrefix] = settings.targetprefix;
  const [name = project.name] = settings.targetname;
  const [suffix = ""] = settings.targetsuffix;
  const [extension = usualExtension] = settings.targetextension;
  return posix.join(folderOf(config), posix.dirname(name), prefix + posix.basename(name) + suffix + extension);
}

/** The library through which a Windows DLL is linked, if there is one. */
export function importLibraryOf(config: Config): string | undefined {
  const { settings, project, environment } = config;
  const isDll = settings.kind[0] === "SharedLib" && environment.system === "windows";
  if (!isDll || settings.flags.includes("NoImportLib")) return undefined;
  const [folder = folderOf(config)] = settings.implibdir;
  const [prefix = "lib"] = settings.implibprefix;
  const [name = settings.targetname[0] ?? project.name] = settings.implibname;
  const [suffix = settings.targetsuffix[0] ?? ""] = settings.implibsuffix;
  const [extension = ".a"] = settings.implibextension;
  return posix.join(folder, prefix + name + suffix + extension);
}

/**
 * Gives each config a folder of its own for objects, by its platform and, where needed, its configuration and project.
 * As in Premake, an `objdir` that holds outside any configuration is never used bare.
 */
export function objectFolders(configs: Config[]): Map<Config, string> {
  const baseOf = ({ project }: Config, { objdir }: Settings): string =>
    objdir[0] ?? posix.join(project.location, "obj");
  const choices = configs.map((config) => {
    const { platform, configuration } = config.variant;
    const base = posix.join(baseOf(config, config.settings), platform === "Native" ? "" : platform);
    return [base, posix.join(base, configuration), posix.join(base, configuration, config.project.name)];
  });
  const bare = configs.map((config) => baseOf(config, config.general));
  const users = Map.groupBy([...bare, ...choices.flat()], (folder) => folder);
  const isFree = (folder: string): boolean => users.get(folder)?.length === 1;
  return new Map(configs.map((config, at) => [config, choices[at].find(isFree) ?? choices[at][2]]));
}

/** Gives each source a name for its object, without folder or extension. Sources that share a name are numbered. */
export function objectNames(sources: readonly string[]): string[] {
  const taken = new Set<string>();
  return sources.map((source) => {
    const stem = posix.basename(source, extensionOf(source)).replace(/[^\p{L}\p{N}_.+-]/gu, "_");
    let name = stem;
    for (let count = 1; taken.has(name.toLowerCase()); count++) name = `${stem}${count}`;
    taken.add(name.toLowerCase());
    return name;
  });
}
