/** One run of a build script: a Lua state with all of GENie's globals. */
import { resolve } from "node:path";
import { VERSION } from "../common/version.ts";
import { Declarations, readSolution, tablesIn } from "./api/declarations.ts";
import { Extensions } from "./api/extensions.ts";
import { Loader } from "./api/loaders.ts";
import { osLibrary } from "./api/os-library.ts";
import { pathLibrary } from "./api/path-library.ts";
import { premakeLibrary } from "./api/premake-library.ts";
import type { Environment, Solution } from "./model.ts";
import { baseLibrary } from "./script/base-library.ts";
import { Interpreter } from "./script/interpreter.ts";
import { ioLibrary } from "./script/io-library.ts";
import { natives } from "./script/native.ts";
import { stringLibrary } from "./script/string-library.ts";
import { tableLibrary } from "./script/table-library.ts";
import { LuaTable, textsOf, toLua, type Value } from "./script/values.ts";

/** Scripts compare this with the least version that they need. */
const GENIE_VERSION = 1200;
const HOST_SYSTEMS: Readonly<Record<string, string>> = { darwin: "macosx", linux: "linux" };

/** A command line. An option without a value has `""`. */
export interface Invocation {
  action?: string;
  args: string[];
  options: Map<string, string>;
}

/** Holds a script's state while it runs, and for its action afterwards. */
export class Session {
  readonly extensions = new Extensions();
  private readonly lua = new Interpreter();
  private readonly declarations = new Declarations();
  private readonly files = ioLibrary();
  private readonly compilers = new LuaTable().assign({ cc: "gcc", cxx: "g++", ar: "ar" });
  private readonly options: LuaTable;
  private readonly loader: Loader;
  private readonly system: string;

  constructor(private readonly invocation: Invocation) {
    const { options } = invocation;
    const searchPath = [options.get("scripts"), process.env.PREMAKE_PATH].flatMap((path) => path?.split(/[:;]/) ?? []);
    this.loader = new Loader(
      this.lua,
      searchPath.map((folder) => resolve(folder)),
    );
    this.system = options.get("os") ?? HOST_SYSTEMS[process.platform] ?? "bsd";
    this.options = toLua(Object.fromEntries(options)) as LuaTable;
    this.lua.globals.assign({ ...this.libraries(), ...this.variables() });
  }

  /** Runs the main script, and gives what it returns. */
  run(path: string): Value[] {
    return this.loader.run(path);
  }

  /** Runs an action that the script declared. */
  perform(action: LuaTable): void {
    const notify = (hook: string, ...values: Value[]): void => {
      if (action.get(hook)) this.lua.call(action.get(hook), values);
    };
    for (const solution of this.solutionTables()) {
      notify("onsolution", solution);
      for (const project of tablesIn(solution, "projects")) notify("onproject", project);
    }
    notify("execute");
  }

  /** Writes out the files that the script left open. */
  finish(): void {
    this.files.finish();
  }

  /** What the script has declared. */
  solutions(): Solution[] {
    return this.solutionTables().map((table) => this.read(table));
  }

  /** What the command line decided, and the script has since changed. */
  environment(): Environment {
    const options = [...this.options.pairs()].map((pair) => pair.map((part) => textsOf(part).join()));
    const tools = [...this.compilers.pairs()].map((pair) => pair.map((part) => textsOf(part).join()));
    return {
      action: this.invocation.action ?? "",
      system: this.system,
      toolset: textsOf(this.options.rawget("cc"))[0] ?? "gcc",
      optionWords: options.flatMap(([name, value]) => (name === "config" ? [] : value || name)),
      tools: Object.fromEntries(tools),
    };
  }

  private solutionTables(): LuaTable[] {
    return this.declarations.solutions.list.filter((item) => item instanceof LuaTable);
  }

  /** `--platform` adds to a solution's platforms. */
  private read(table: LuaTable): Solution {
    const solution = readSolution(table);
    const added = this.invocation.options.get("platform");
    const platforms = solution.platforms.length > 0 ? solution.platforms : ["Native"];
    return { ...solution, platforms: [...new Set([...platforms, ...(added ? [added] : [])])] };
  }

  private libraries(): Record<string, Value> {
    const { lua, system, declarations } = this;
    const base = baseLibrary(lua);
    const table = tableLibrary(lua);
    return {
      ...base,
      ...this.loader.globals(),
      ...declarations.functions(),
      ...this.extensions.functions(this.options),
      ...natives({
        iif: (args) => args.values[args.flag(0) ? 1 : 2],
        printf: (args) => lua.call(base.print, lua.call(lua.strings.get("format"), args.values)),
      }),
      unpack: table.get("unpack"),
      table,
      string: stringLibrary(lua),
      math: LuaTable.of(lua.library("math")),
      io: this.files.io,
      os: osLibrary(lua, { system, beforeExit: () => this.finish() }),
      path: pathLibrary(system === "windows" ? "\\" : "/"),
      premake: premakeLibrary({
        solutions: declarations.solutions,
        read: (solution) => this.read(solution),
        environment: () => this.environment(),
      }).assign({ gcc: this.compilers }),
    };
  }

  private variables(): Record<string, Value> {
    return {
      _G: this.lua.globals,
      _VERSION: "Lua 5.1",
      _ACTION: toLua(this.invocation.action),
      _ARGS: toLua(this.invocation.args),
      _OPTIONS: this.options,
      _OS: this.system,
      _SOLUTIONS: this.declarations.solutions,
      _WORKING_DIR: toLua(process.cwd()),
      _PREMAKE_COMMAND: toLua(process.execPath),
      _PREMAKE_VERSION: "4.4",
      _GENIE_VERSION: GENIE_VERSION,
      _GENIE_VERSION_STR: `version ${GENIE_VERSION} (vblank ${VERSION})`,
    };
  }
}
