// The NES example, by the very commands that docs/genie.md shows.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, spawn, VBLANK } from "../../support/executable.ts";
import { type Suite, tool } from "../suite.ts";
import { changedBy, copyOf, must, same, touch } from "./building.ts";

export const suites: Suite[] = [
  {
    name: "genie example, from source to the debugger",
    needs: [tool("cc65"), tool("make")],
    *run() {
      const page = readFileSync(join(ROOT, "docs", "genie.md"), "utf8");
      const [, commands] = /```sh\ncd examples\/nes-hello\n(.*?)```/s.exec(page);
      const cwd = copyOf(join(ROOT, "examples", "nes-hello"));
      const options = { cwd, env: { PATH: `${dirname(VBLANK)}:${process.env.PATH}` } };
      const output = must(["sh", "-ec", commands], options);
      const shows = (name: string, pattern: RegExp) => ({ name, passed: pattern.test(output), detail: output });
      yield same("the page shows the script", [page.includes(readFileSync(join(cwd, "genie.lua"), "utf8")), true]);
      yield shows("the test passes", /^1 passed/m);
      yield shows("the debugger stops at main", /Stopped at breakpoint 1\n.*#0 +\w+ _main \(main.c:\d+\)/s);

      const make = () => changedBy(["make", "-C", "build"], cwd);
      yield same("a second make does nothing", [make(), []]);
      const header = join(cwd, "src", "score.h");
      writeFileSync(header, readFileSync(header, "utf8").replace("COIN_POINTS 5", "COIN_POINTS 4"));
      touch(cwd, "src/score.h");
      yield same("a header rebuilds its user", [make().filter((name) => name.endsWith(".o")), ["main.o"]]);
      yield same("the test then fails", [spawn(["sh", "-ec", commands], options).status, 1]);
    },
  },
];
