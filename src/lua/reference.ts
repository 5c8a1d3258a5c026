/** Describes the bindings, as the manual's tables and as definitions for the Lua language server. */
import { API_VERSION } from "./api/emu.ts";
import { type Binding, parseSignature, type Signature } from "./engine/binding.ts";

/** A member as it is declared. */
export interface Member extends Signature {
  isWritable: boolean;
}

/** A class, or all that is declared for one global table. */
export interface Section extends Omit<Binding, "members"> {
  members: Member[];
}

/** The bindings, with those of one name joined. */
export function sectionsOf(bindings: readonly Binding[]): Section[] {
  return [...Map.groupBy(bindings, ({ name, isLibrary }) => `${name} ${isLibrary}`).values()].map((parts) => ({
    ...parts[0],
    members: parts.flatMap(({ members }) =>
      Object.entries(members).map(([key, member]) => ({
        ...parseSignature(key),
        isWritable: typeof member !== "function",
      })),
    ),
  }));
}

/** What a script sees of a type. */
const luaType = (type: string): string =>
  type
    .replace(/\bint64\b/g, "integer")
    .replace(/\bbytes\b/g, "string")
    .replace("...", "any ...");
const isShown = ({ name }: Member, { isLibrary }: Section): boolean =>
  !name.startsWith("__") || (name === "__call" && isLibrary === true);

/** `emu.wait`, `emu.attotime` for a table that is called, or `print`. */
function pathOf({ name }: Member, section: Section): string {
  if (name === "__call") return section.name;
  return section.name === "_G" ? name : `${section.name}${section.isLibrary ? "." : ":"}${name}`;
}

const parameterList = ({ parameters = [] }: Member): string =>
  parameters.map(({ name, type, optional }) => `${name}${optional ? "?" : ""}: ${luaType(type)}`).join(", ");

function row(member: Member, section: Section): string {
  const name = section.isLibrary ? pathOf(member, section) : member.name;
  const cells = [
    `\`${name}${member.parameters ? `(${parameterList(member)})` : ""}\``,
    member.results.map((type) => `\`${luaType(type)}\``).join(", "),
    [member.isWritable && "Writable.", member.note].filter(Boolean).join(" "),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

/** The page `docs/lua-api.md`. */
export function markdownOf(sections: readonly Section[]): string {
  const chapters = sections.map((section) => {
    const bases = section.bases?.map(({ name }) => `\`${name}\``).join(" and ");
    const rows = section.members.filter((member) => isShown(member, section)).map((member) => row(member, section));
    const table = rows.length > 0 ? ["| Member | Gives | Notes |", "|---|---|---|", ...rows].join("\n") : "";
    const summary = section.summary + (bases ? ` It also has the members of ${bases}.` : "");
    return [`## ${section.name}`, summary, table].filter(Boolean).join("\n\n");
  });
  const opening = `# The Lua API

Every member that scripts can use. A member without a note acts as MAME's manual says.
[Lua scripts](lua.md) tells how to run them. This page is the output of \`vblank types --markdown\`.`;
  return [opening, ...chapters].join("\n\n");
}

/** A container is indexed like a table, and has methods besides. */
const serverType = (type: string): string => luaType(type).replace(/^container(<.*>)/, "table$1|container");

function functionOf(member: Member, section: Section): string {
  const { parameters = [], results, note } = member;
  return [
    ...(note ? [`---${note}`] : []),
    ...parameters.map(({ name, type, optional }) => `---@param ${name}${optional ? "?" : ""} ${serverType(type)}`),
    ...results.map((type) => `---@return ${serverType(type)}`),
    `function ${pathOf(member, section)}(${parameters.map(({ name }) => name).join(", ")}) end`,
  ].join("\n");
}

function headingOf(section: Section, members: readonly Member[]): string[] {
  const { name, summary, bases, isLibrary } = section;
  const properties = members.filter(({ parameters }) => !parameters);
  if (name === "_G") return properties.map((each) => `---@type ${serverType(each.results[0])}\n${each.name} = nil`);
  const lines = [
    ...(summary ? [`---${summary}`] : []),
    `---@class ${isLibrary ? `${name}lib` : name}${bases ? `: ${bases.map((base) => base.name).join(", ")}` : ""}`,
    ...properties.map((each) => `---@field ${each.name} ${serverType(each.results[0])} ${each.note ?? ""}`.trimEnd()),
    ...members
      .filter((each) => each.name === "__call")
      .map((each) => `---@overload fun(${parameterList(each)}): ${each.results.map(serverType)}`),
    `${isLibrary ? "" : "local "}${name} = {}`,
  ];
  return [lines.join("\n")];
}

/** A file for the Lua language server's library. */
export function definitionsOf(sections: readonly Section[]): string {
  const blocks = sections.flatMap((section) => {
    const members = section.members.filter((member) => isShown(member, section));
    const functions = members.filter(({ name, parameters }) => parameters && name !== "__call");
    return [...headingOf(section, members), ...functions.map((member) => functionOf(member, section))];
  });
  return [`---@meta\n-- vblank's Lua API, which follows MAME ${API_VERSION}. From \`vblank types\`.`, ...blocks].join(
    "\n\n",
  );
}
