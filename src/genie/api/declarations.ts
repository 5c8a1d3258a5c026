/** `solution`, `project`, `configuration` and the settings. What they declare is kept in tables that scripts can read. */
import { explaining, UserError } from "../../common/errors.ts";
import type { Block, Container, Solution } from "../model.ts";
import { type Arguments, natives } from "../script/native.ts";
import { flatten, LuaTable, textsOf, toLua, typeOf, type Value } from "../script/values.ts";
import { makeUuid } from "./os-library.ts";
import { SETTINGS, type Setting } from "./settings.ts";

const BLOCK_SETTINGS = Object.keys(SETTINGS).filter((name) => SETTINGS[name].scope === "block");

/** The table in a field, which is made if it is missing. */
function tableIn(owner: LuaTable, field: string): LuaTable {
  const found = owner.rawget(field);
  if (found instanceof LuaTable) return found;
  const table = new LuaTable();
  owner.rawset(field, table);
  return table;
}

/** The tables in the list that a field holds. */
export function tablesIn(owner: LuaTable, field: string): LuaTable[] {
  return tableIn(owner, field).list.filter((item) => item instanceof LuaTable);
}

function readBlock(block: LuaTable): Block {
  const settings = BLOCK_SETTINGS.map((name) => [name, textsOf(block.rawget(name))]);
  return { terms: textsOf(block.rawget("terms")), settings: Object.fromEntries(settings) };
}

/** What a project does not set, it takes from its solution. */
function readContainer(table: LuaTable, solution?: LuaTable): Container {
  const text = (field: string): string | undefined => textsOf(table.rawget(field) ?? solution?.rawget(field))[0];
  const basedir = text("basedir") ?? process.cwd();
  return {
    name: text("name") ?? "",
    basedir,
    location: text("location") ?? basedir,
    language: text("language"),
    blocks: tablesIn(table, "blocks").map(readBlock),
  };
}

/** One solution's table as plain data. */
export function readSolution(table: LuaTable): Solution {
  return {
    ...readContainer(table),
    configurations: textsOf(table.rawget("configurations")),
    platforms: textsOf(table.rawget("platforms")),
    projects: tablesIn(table, "projects").map((project) => readContainer(project, table)),
  };
}

/** The declarations of one run of a script. */
export class Declarations {
  /** `_SOLUTIONS`. */
  readonly solutions = new LuaTable();
  private solution?: LuaTable;
  private project?: LuaTable;
  private block?: LuaTable;
  private group: Value;

  /** The global functions that declare things. */
  functions(): Record<string, Value> {
    const setters = Object.entries(SETTINGS).map(([name, setting]) => [
      name,
      (args: Arguments) => explaining(name, () => this.set({ name, ...setting }, args.values)),
    ]);
    return natives({
      ...Object.fromEntries(setters),
      solution: (args) => (args.flag(0) ? this.enterSolution(args.bytes(0)) : this.solution),
      project: (args) => (args.flag(0) ? this.enterProject(args.bytes(0)) : this.project),
      configuration: (args) => (args.flag(0) ? this.startBlock(args.values.flatMap(textsOf)) : this.block),
      vpaths: (args) => this.addVirtualPaths(args.flag(0) ? args.table(0) : new LuaTable()),
      group: (args) => {
        this.group = args.values[0] ?? this.group;
        return this.group;
      },
    });
  }

  private get container(): LuaTable {
    const container = this.project ?? this.solution;
    if (!container) throw new UserError("there is no solution yet");
    return container;
  }

  /** Finds the member of a list that has this name, or adds one. */
  private member(list: LuaTable, name: string): LuaTable {
    const known = list.rawget(name);
    if (known instanceof LuaTable) return known;
    const added = LuaTable.of({ name, basedir: toLua(process.cwd()) });
    list.rawset(list.getn() + 1, added);
    list.rawset(name, added);
    return added;
  }

  private enterSolution(name: string): LuaTable {
    this.solution = this.member(this.solutions, name);
    this.project = undefined;
    for (const field of ["configurations", "platforms", "projects"]) tableIn(this.solution, field);
    this.startBlock([]);
    return this.solution;
  }

  private enterProject(name: string): LuaTable {
    const { solution, group } = this;
    if (!solution) throw new UserError("project: there is no solution yet");
    this.project = this.member(tableIn(solution, "projects"), name);
    if (!this.project.rawget("solution")) this.project.assign({ solution, group, uuid: makeUuid(name) });
    this.startBlock([]);
    return this.project;
  }

  private startBlock(terms: string[]): LuaTable {
    const blocks = tableIn(this.container, "blocks");
    this.block = LuaTable.of({ terms: toLua(terms), keywords: toLua(terms.map((term) => term.toLowerCase())) });
    for (const name of BLOCK_SETTINGS) if (SETTINGS[name].list) tableIn(this.block, name);
    blocks.rawset(blocks.getn() + 1, this.block);
    return this.block;
  }

  private set({ name, scope, list, accept }: Setting & { name: string }, values: Value[]): Value {
    const owner = { solution: this.solution, container: undefined, block: this.block }[scope] ?? this.container;
    const items = values.flatMap((value) => flatten(value));
    const odd = items.find((item) => typeof item !== "string" && typeof item !== "number");
    if (odd) throw new UserError(`string expected, got ${typeOf(odd)}`);
    // `false` is passed over, so that `condition and "value"` can be an item.
    const accepted = items.filter((item) => item !== false).flatMap((item) => textsOf(item).flatMap(accept));
    if (!list) {
      if (accepted.length > 0) owner.rawset(name, toLua(accepted[0]));
      return owner.rawget(name);
    }
    const stored = tableIn(owner, name);
    for (const item of accepted) stored.rawset(stored.getn() + 1, toLua(item));
    return stored;
  }

  private addVirtualPaths(groups: LuaTable): LuaTable {
    const stored = tableIn(this.container, "vpaths");
    for (const [group, patterns] of groups.pairs()) {
      stored.rawset(group, new LuaTable([...flatten(stored.rawget(group)), ...flatten(patterns)]));
    }
    return stored;
  }
}
