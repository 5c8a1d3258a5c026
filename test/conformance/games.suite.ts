// The programs that the benchmarks play must be seen to run, or their speeds would mean nothing.
import { changesOf } from "../../bench/player.ts";
import { stage } from "../../bench/stage.ts";
import { WORKLOADS } from "../../bench/workloads.ts";
import { material, type Suite } from "./suite.ts";

const GAMES = WORKLOADS.filter(({ path }) => path);

function needOf(path: string) {
  const [owner, name, ...rest] = path.split("/");
  return material(`${owner}/${name}`, rest.join("/"));
}

export const suites: Suite[] = [
  {
    name: "games of the benchmarks",
    needs: GAMES.map(({ path }) => needOf(path)),
    slow: true,
    async *run() {
      for (const workload of GAMES) {
        const name = `${workload.system} ${workload.name}`;
        const { machine, game } = await stage(workload, { name, seconds: 20 });
        const changes = Map.groupBy(changesOf(machine.inputs.fields, game), ({ frame }) => frame);
        const pictures = new Set();
        for (let frame = 0; frame < game.frames; frame++) {
          for (const { field, pressed } of changes.get(frame) ?? []) field.pressed = pressed;
          machine.runFrames(1);
          if (frame >= game.frames / 2) pictures.add(Bun.hash(machine.screen.pixels));
        }
        yield { name, passed: pictures.size > 1, detail: `${pictures.size} pictures in its last ten seconds` };
      }
    },
  },
];
