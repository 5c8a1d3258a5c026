// Brings single paths of public repositories into the ignored material folder.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { scratch, spawn } from "../support/executable.ts";
import { MATERIAL, type Need } from "./suite.ts";

const SOURCE = process.env.VBLANK_MATERIAL_SOURCE ?? "https://github.com/{owner}/{name}";

export function fetchMaterial(needs: Need[]) {
  const sources = needs.flatMap((need) => need.source ?? []);
  for (const [repository, wanted] of Map.groupBy(sources, (source) => source.repository)) {
    console.error(`Fetching from ${repository}`);
    const [owner, name] = repository.split("/");
    const origin = SOURCE.replace("{owner}", owner).replace("{name}", name);
    const clone = scratch();
    const folder = join(MATERIAL, repository);
    mkdirSync(folder, { recursive: true });
    const paths = wanted.map(({ path }) => path || ".");
    const steps = [
      ["clone", "--quiet", "--bare", "--depth=1", "--filter=blob:none", origin, clone],
      ["--literal-pathspecs", `--git-dir=${clone}`, `--work-tree=${folder}`, "checkout", "HEAD", "--", ...paths],
    ];
    for (const step of steps) {
      const { status, stderr } = spawn(["git", ...step], { cwd: folder, timeout: 600_000 });
      if (status === 0) continue;
      console.error(stderr.trim());
      break;
    }
  }
}
