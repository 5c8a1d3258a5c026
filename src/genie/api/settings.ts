/** Every function that stores a setting: where it is kept, and what it accepts. */
import { UserError } from "../../common/errors.ts";
import { didYouMean } from "../../common/suggest.ts";
import { absolute, findMatches } from "../paths.ts";
import { FLAGS, KINDS, PLATFORM_NAMES, TOOLSETS } from "../vocabulary.ts";

/** A row of the table of settings. */
export interface Setting {
  /** `container` is the current project, or else the solution. */
  scope: "solution" | "container" | "block";
  /** Further calls add to a list, and replace any other value. */
  list?: boolean;
  /** Checks a value, and gives what is stored for it. */
  accept(value: string): string | string[];
}

const asWritten = (value: string): string => value;

function oneOf(allowed: readonly string[]): Setting["accept"] {
  return (value) => {
    const known = allowed.find((word) => word.toLowerCase() === value.toLowerCase());
    if (known) return known;
    const hint = didYouMean(value, allowed) || (allowed.length < 10 ? ` (use ${allowed.join(", ")})` : "");
    throw new UserError(`invalid value '${value}'${hint}`);
  };
}

function matching(kind: "file" | "folder"): Setting["accept"] {
  return (value) => (value.includes("*") ? findMatches(value, kind) : [value]).map(absolute);
}

function uuid(value: string): string {
  if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)) return value.toUpperCase();
  throw new UserError(`invalid UUID '${value}'`);
}

function each(names: string, setting: Setting): Record<string, Setting> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, setting]));
}

/** By the name of the function. */
export const SETTINGS: Readonly<Record<string, Setting>> = {
  configurations: { scope: "solution", list: true, accept: asWritten },
  platforms: { scope: "solution", list: true, accept: oneOf(PLATFORM_NAMES) },
  startproject: { scope: "solution", accept: asWritten },

  ...each("basedir location", { scope: "container", accept: absolute }),
  ...each("framework windowstargetplatformversion windowstargetplatformminversion", {
    scope: "container",
    accept: asWritten,
  }),
  language: { scope: "container", accept: oneOf(["C", "C++", "C#"]) },
  uuid: { scope: "container", accept: uuid },

  buildaction: { scope: "block", accept: oneOf(["Compile", "Copy", "Embed", "None"]) },
  kind: { scope: "block", accept: oneOf(KINDS) },
  toolset: { scope: "block", accept: oneOf(TOOLSETS) },
  ...each("debugdir imagepath implibdir objdir pchsource targetdir", { scope: "block", accept: absolute }),
  ...each(
    `debugcmd implibextension implibname implibprefix implibsuffix pchheader targetextension targetname targetprefix
    targetsubdir targetsuffix`,
    { scope: "block", accept: asWritten },
  ),
  ...each("flags removeflags", { scope: "block", list: true, accept: oneOf(FLAGS) }),
  ...each("excludes files forcedincludes removefiles", { scope: "block", list: true, accept: matching("file") }),
  ...each("includedirs libdirs resincludedirs systemincludedirs userincludedirs", {
    scope: "block",
    list: true,
    accept: matching("folder"),
  }),
  // A library with a folder is a path; one without is looked for by the linker.
  ...each("links removelinks", {
    scope: "block",
    list: true,
    accept: (value) => (value.includes("/") ? absolute(value) : value),
  }),
  ...each(
    `buildoptions buildoptions_asm buildoptions_c buildoptions_cpp buildoptions_objc buildoptions_objcpp debugargs
    debugenvs defines deploymentoptions imageoptions linkoptions options postbuildcommands prebuildcommands
    prelinkcommands removedefines resdefines resoptions`,
    { scope: "block", list: true, accept: asWritten },
  ),
};
