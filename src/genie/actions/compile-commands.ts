/** The `compile_commands.json` action: what the makefiles would run, for editors and linters. */
import { join, resolve } from "node:path";
import { UsageError, UserError } from "../../common/errors.ts";
import { makeFoldersFor } from "../../host/safe-file.ts";
import { variantsOf } from "../build/configure.ts";
import type { Target } from "../build/plan.ts";
import { expand } from "../build/recipe.ts";
import type { Environment, Solution } from "../model.ts";
import { DATABASE, type Output } from "../output.ts";
import { planForMake } from "./gmake.ts";

/** The words of each source's compiler command. The shell splits them, and runs any `pkg-config` in backquotes. */
function argumentsOf({ compilations, tools, variables, folder, config }: Target): string[][] {
  const lines = compilations.map(({ command }) => {
    const [compiler] = expand(command, { ...tools, ...variables }).split(/ && (?=ca65 |sed )/);
    return `printf '%s\\0' ${compiler}; printf '\\0\\0'\n`;
  });
  // Relative paths lead nowhere from a folder that is missing.
  makeFoldersFor(join(folder, DATABASE));
  const { stdout, stderr, success } = Bun.spawnSync(["sh"], { stdin: Buffer.from(lines.join("")), cwd: folder });
  if (!success)
    throw new UserError(`project ${config.project.name}: the shell cannot read its options: ${stderr}`.trim());
  return stdout
    .toString()
    .split("\0\0\0")
    .map((command) => command.split("\0"));
}

/** The database for one variant, by default each solution's first. It goes in the working folder. */
export function compileCommands(
  solutions: Solution[],
  { environment, variant }: { environment: Environment; variant?: string },
): Output {
  const targets = planForMake(solutions, environment);
  const chosen = targets.filter(
    ({ config }) => config.variant.name === (variant?.toLowerCase() ?? variantsOf(config.solution)[0].name),
  );
  if (chosen.length === 0) {
    const names = new Set(targets.map(({ config }) => config.variant.name));
    throw new UsageError(`--config takes ${[...names].join(", ")}, not "${variant}"`);
  }
  const entries = chosen.flatMap((target) => {
    const commands = argumentsOf(target);
    return target.compilations.map(({ inputs: [file], output }, at) => ({
      directory: target.folder,
      file,
      output,
      arguments: commands[at],
    }));
  });
  const output: Output = new Map(chosen.flatMap(({ written }) => [...written]));
  return output.set(resolve(DATABASE), `${JSON.stringify(entries, null, 2)}\n`);
}
