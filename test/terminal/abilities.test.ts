import { expect, test } from "bun:test";
import { Abilities } from "../../src/terminal/tty/abilities.ts";
import { Random } from "../support/random.ts";

function after(reports: string[], env = {}) {
  const abilities = new Abilities(env);
  for (const report of reports) abilities.learn(report, { width: 80, height: 24 });
  return abilities;
}

const XTERM = ["P1$r0;48:2::1:2:3m", "P>|XTerm(379)", "[4;408;720t", "[?63;1;2;4;6c", "[?1;0;16S", "[?2;0;1000;900S"];

test.each([
  ["blocks", [], {}],
  ["blocks", ["_Gi=31;ENOTSUPPORTED", "[?4;6c"], {}],
  ["kitty", ["_Gi=31;OK", "[?62;4c"], {}],
  ["iterm", ["_Gi=31;OK", "P>|WezTerm 20240203", "[?65;4c"], {}],
  ["iterm", [], { LC_TERMINAL: "iTerm2" }],
  ["sixel", XTERM, { LC_TERMINAL: "iTerm2" }],
  ["blocks", ["P>|tmux 3.4", "[?1;2;4c"], { TERM: "tmux-256color", LC_TERMINAL: "iTerm2" }],
])("%s is chosen after %j", (video, reports, env) => {
  expect(after(reports, env).bestVideo).toBe(video);
});

test("xterm's answers give its colours and sizes", () => {
  const sixelLimit = { width: 1000, height: 900 };
  expect(after(XTERM)).toMatchObject({
    trueColour: true,
    cell: { width: 9, height: 17 },
    sixelColours: 16,
    sixelLimit,
  });
});

test("releases are counted on only when the terminal confirms them for every key", () => {
  expect(["[?31u", "[?1u", "[?0u"].map((report) => after([report]).keyReleases)).toEqual([true, false, false]);
});

test("tmux is not sent the query that it would take for a title", () => {
  expect(after([], { TMUX: "/tmp/socket,1,0" }).queries).not.toContain("_G");
});

test("damaged answers leave usable values", () => {
  const random = new Random(9);
  for (let round = 0; round < 500; round++) {
    const reports = XTERM.map((report) => Buffer.from(random.mutate(Buffer.from(report))).toString());
    const { cell = { width: 8, height: 16 }, sixelColours } = after([...reports, "[6;0;99999t"]);
    for (const value of [cell.width, cell.height, sixelColours]) expect(value).toBeWithin(2, 257);
  }
});
