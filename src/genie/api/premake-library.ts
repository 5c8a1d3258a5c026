/** `premake`: how a script's own action reads the settings that hold in a configuration. */
import { basename, dirname } from "node:path";
import { type Config, configure, variantsOf } from "../build/configure.ts";
import { targetOf } from "../build/naming.ts";
import type { Environment, Solution } from "../model.ts";
import { type Arguments, natives } from "../script/native.ts";
import { LuaTable, textsOf, toLua, type Value } from "../script/values.ts";
import { tablesIn } from "./declarations.ts";
import { SETTINGS } from "./settings.ts";

interface Sources {
  solutions: LuaTable;
  read(solution: LuaTable): Solution;
  environment(): Environment;
}

function iterator(items: Value[]): Value {
  const remaining = [...items];
  return () => [remaining.shift()];
}

function tableOf(config: Config, project: LuaTable): LuaTable {
  const settings = Object.entries(config.settings).map(([name, values]) => [
    name,
    toLua(SETTINGS[name].list ? values : values[0]),
  ]);
  const target = targetOf(config);
  return LuaTable.of({
    ...Object.fromEntries(settings),
    project,
    name: toLua(config.variant.configuration),
    platform: config.variant.platform,
    shortname: toLua(config.variant.name),
    buildtarget: toLua({ name: basename(target), directory: dirname(target), fullpath: target }),
  });
}

/** Makes the `premake` table. */
export function premakeLibrary({ solutions, read, environment }: Sources): LuaTable {
  const configsOf = (args: Arguments): LuaTable[] => {
    const table = args.table(0);
    const owner = table.rawget("solution");
    const solution = read(owner instanceof LuaTable ? owner : args.refuse(0, "project"));
    const projects = solution.projects.filter(({ name }) => name === textsOf(table.rawget("name"))[0]);
    return variantsOf(solution).flatMap((variant) =>
      projects.map((project) => tableOf(configure(project, { solution, variant, environment: environment() }), table)),
    );
  };
  return LuaTable.of({
    solution: LuaTable.of(
      natives({
        each: () => iterator(solutions.list),
        get: (args) => solutions.rawget(args.values[0]),
        eachproject: (args) => iterator(tablesIn(args.table(0), "projects")),
      }),
    ),
    ...natives({
      eachconfig: (args) => iterator(configsOf(args)),
      getconfig: (args) => {
        const [, name, platform] = args.values;
        const fits = (config: LuaTable, [field, wanted]: Value[]): boolean => !wanted || config.get(field) === wanted;
        return configsOf(args).find((config) => fits(config, ["name", name]) && fits(config, ["platform", platform]));
      },
    }),
  });
}
