// Going back in real games ends in the very state that going forwards did.
import { readFileSync } from "node:fs";
import { debugging, fingerprint, machineOf } from "../../debugger/harness.ts";
import { type Case, material, packaged, type Suite } from "../suite.ts";

const GAMES = {
  nes: packaged("efp", "/usr/share/nes/efp.nes"),
  genesis: material("Stephane-D/SGDK", "sample/game/platformer/out/release/rom.bin"),
};

export const suites: Suite[] = Object.entries(GAMES).map(([system, game]) => ({
  name: `debugger runs a ${system} game backwards`,
  needs: [game],
  async *run() {
    const machine = await machineOf(system, readFileSync(game.path));
    const cases: Case[] = [];
    await debugging(async (run, { engine }) => {
      const visits = [];
      await run("focus 0");
      for (const field of machine.inputs.fields.slice(0, 8)) {
        field.pressed = true;
        await run("gtime #411");
        visits.unshift({ count: engine.visible.count, state: fingerprint(machine) });
        field.pressed = false;
      }
      for (const { count, state } of visits.slice(1)) {
        await run(`rstep #${engine.visible.count - count}`);
        cases.push({ name: `instruction ${count}`, passed: fingerprint(machine) === state });
      }
    }, machine);
    yield* cases;
  },
}));
