import { expect, test } from "bun:test";
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { bareCpu } from "../support/bare-cpu.ts";
import { Random } from "../support/random.ts";

const z80 = (source: string) => bareCpu((parent) => new Z80(parent, { tag: "maincpu", divider: 1 }), source);

const QUIET = ["ld a,($8000)", "cp (hl)", "bit 3,(hl)", "or a", "ld b,a", "nop", "call m,$100", "ld de,($8000)"];
const BUSY = ["inc c", "inc (hl)", "ld ($8001),a", "ld a,r", "exx", "ex af,af'", "inc ix", "dec sp", "scf", "rrca"];

test("skipping the rounds of a waiting loop changes nothing", async () => {
  const random = new Random(1);
  for (let round = 0; round < 60; round++) {
    const body = Array.from({ length: random.below(5) }, () => random.pick(random.below(5) ? QUIET : BUSY));
    const handlers = ".pad $38\n inc (hl)\n reti\n .pad $100\n inc e\n ret";
    const source = `im 1\n ei\n ld hl,$8000\n ld sp,$f000\nagain: ${body.join("\n")}\n jr again\n${handlers}`;
    const [plain, watched] = [await z80(source), await z80(source)];
    watched.hook = () => false;
    for (let slice = 1; slice <= 3; slice++) {
      const end = slice * 5000 + random.below(100);
      for (const cpu of [plain, watched]) {
        cpu.setIrq(slice > 1);
        cpu.runUntil(end);
      }
    }
    const [a, b] = [plain, watched].map((cpu) => [
      cpu.cycles,
      cpu.program.peek(0x8000),
      ...cpu.registers.map(({ get }) => get()),
    ]);
    expect([body, a]).toEqual([body, b]);
  }
});

test("a loop that waits for a flag is not run round by round", async () => {
  const cpu = await z80("again: ld a,($8000)\n or a\n jr z,again");
  let seen = 0;
  cpu.hook = () => ++seen < 0;
  cpu.onSkip = () => true;
  cpu.runUntil(1_000_000);
  expect(seen).toBeLessThan(200);
});
