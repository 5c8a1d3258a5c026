/** `dofile`, `include`, `loadfile` and `require`. A script runs in its own folder, so its paths start there. */
import { dirname, join, relative, resolve } from "node:path";
import { UserError } from "../../common/errors.ts";
import { decodeText } from "../../common/text.ts";
import { readBytes } from "../../host/read-file.ts";
import { slashed, statOf } from "../paths.ts";
import { loaded } from "../script/base-library.ts";
import type { Interpreter } from "../script/interpreter.ts";
import { natives } from "../script/native.ts";
import { type LuaFunction, LuaTable, textsOf, toBytes, type Value } from "../script/values.ts";

const MAX_SCRIPT_BYTES = 4 << 20;
const MAX_SCRIPT_DEPTH = 64;
const STANDARD_MODULES = ["io", "math", "os", "string", "table"];

/** What a folder's script may be called, in order of preference. */
export const SCRIPT_NAMES = ["genie.lua", "premake4.lua"];

/** The first of some paths that is a file. */
export function firstFile(paths: string[]): string | undefined {
  return paths.find((path) => statOf(path)?.isFile());
}

/** Reads and runs the scripts of one interpreter. */
export class Loader {
  private readonly workingFolder = process.cwd();
  private depth = 0;

  /** `searchPath` holds further folders in which scripts are looked for. */
  constructor(
    private readonly lua: Interpreter,
    private readonly searchPath: string[],
  ) {}

  /** Runs a script, and gives what it returns. */
  run(name: string): Value[] {
    if (this.depth >= MAX_SCRIPT_DEPTH) throw new UserError(`scripts are nested more than ${MAX_SCRIPT_DEPTH} deep`);
    const path = firstFile([".", ...this.searchPath].map((folder) => resolve(folder, name))) ?? name;
    const script = this.compile(path);
    const { globals } = this.lua;
    const outer = { folder: process.cwd(), script: globals.rawget("_SCRIPT") };
    globals.rawset("_SCRIPT", toBytes(path));
    process.chdir(dirname(path));
    this.depth++;
    try {
      return script();
    } finally {
      this.depth--;
      process.chdir(outer.folder);
      globals.rawset("_SCRIPT", outer.script);
    }
  }

  /** The globals that load scripts. */
  globals(): Record<string, Value> {
    const modules = new LuaTable();
    const packages = LuaTable.of({ path: "./?.lua;./?/init.lua", loaded: modules, config: "/\n;\n?\n!\n-" });
    return {
      package: packages,
      ...natives({
        dofile: (args) => this.run(slashed(args.text(0))),
        loadfile: (args) => loaded(() => this.compile(args.text(0))),
        include: (args) => {
          const name = slashed(args.text(0));
          const path = firstFile([...SCRIPT_NAMES.map((script) => join(name, script)), name, `${name}.lua`]);
          if (!path) throw new UserError(`include: there is no ${SCRIPT_NAMES.join(" or ")} in ${name}`);
          return this.run(path);
        },
        require: (args) => {
          const name = args.bytes(0);
          const known = modules.rawget(name) ?? this.lua.globals.rawget(name);
          if (modules.rawget(name) !== undefined || STANDARD_MODULES.includes(name)) return known;
          modules.rawset(name, this.compile(this.findModule(args.text(0), packages))(name)[0] ?? true);
          return modules.rawget(name);
        },
      }),
    };
  }

  private findModule(name: string, packages: LuaTable): string {
    const templates = textsOf(packages.rawget("path")).flatMap((path) => path.split(";"));
    const candidates = [...templates, ...this.searchPath.map((folder) => join(folder, "?.lua"))];
    const path = firstFile(candidates.map((template) => template.split("?").join(name.replaceAll(".", "/"))));
    if (!path) throw new UserError(`module '${name}' not found`);
    return path;
  }

  private compile(path: string): LuaFunction {
    const { text } = decodeText(readBytes(path, MAX_SCRIPT_BYTES));
    return this.lua.load(toBytes(text), relative(this.workingFolder, path));
  }
}
