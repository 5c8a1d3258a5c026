import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { SYSTEMS } from "../../machines/registry.ts";
import { parseArguments } from "../../src/cli/options/parse.ts";
import { MACHINE_OPTIONS } from "../../src/cli/options/table.ts";
import { UserError } from "../../src/common/errors.ts";
import { Machine } from "../../src/emu/machine.ts";
import { Rewinder } from "../../src/host/session/rewind.ts";
import { Session } from "../../src/host/session/session.ts";
import { afterInstructions, atFrames, play, tallyMachine } from "../support/sessions.ts";

const nextUpdate = (session: Session) => new Promise<void>((resolve) => session.updated.on(resolve));

test("signals come in order, and cleanup in reverse", async () => {
  const seen: string[] = [];
  await play(await tallyMachine(), {
    frames: 1,
    script(session) {
      for (const name of ["started", "beforeFrame", "beforeRun", "afterFrame", "updated", "exiting"]) {
        session[name].on(() => seen.push(name));
      }
      session.onExit(() => seen.push("first added"));
      session.onExit(async () => seen.push("last added"));
    },
  });
  expect(seen.join()).toBe("started,beforeFrame,beforeRun,afterFrame,updated,exiting,last added,first added");
});

test("a failure in the run or in cleanup does not keep files from being finished", async () => {
  let finished = false;
  const failing = play(await tallyMachine(), {
    frames: 1,
    script(session) {
      session.onExit(() => (finished = true));
      session.onExit(() => Promise.reject(new UserError("disk full")));
    },
  });
  await expect(failing).rejects.toThrow("disk full");
  expect(finished).toBe(true);
});

test("a pause keeps updating, and advances frame by frame", async () => {
  const counts: number[] = [];
  async function drive(session: Session) {
    for (let step = 0; step < 3; step++) {
      await nextUpdate(session);
      await nextUpdate(session);
      counts.push(session.frames);
      session.advanceFrame();
    }
    session.exit(7);
  }
  const { status } = await play(await tallyMachine(), {
    script(session) {
      session.setPaused(true);
      drive(session);
    },
  });
  expect([status, counts]).toEqual([7, [0, 1, 2]]);
});

test("a hold stops the machine until every holder lets go", async () => {
  let framesWhileHeld: number;
  const { session } = await play(await tallyMachine(), {
    frames: 2,
    script(session) {
      const [first, second] = [session.hold(), session.hold()];
      first();
      first();
      nextUpdate(session).then(() => {
        framesWhileHeld = session.frames;
        second();
      });
    },
  });
  expect([framesWhileHeld, session.frames]).toEqual([0, 2]);
});

test("an action asked for inside an instruction waits for its end, and no longer", async () => {
  const system = SYSTEMS.find(({ loadDemo }) => loadDemo);
  const machine = await Machine.create(system, { media: await system.loadDemo() });
  const cycles: number[] = [];
  const note = () => cycles.push(machine.processors[0].cycles);
  await play(machine, {
    frames: 1,
    script: (session) => afterInstructions(machine, 5, () => [session.defer(note), note()]),
  });
  expect(cycles[1] - cycles[0]).toBeWithin(1, 200);
});

test("-frameskip hides frames but emulates them", async () => {
  let updates = 0;
  const { digests } = await play(await tallyMachine(), {
    args: ["-frameskip", "9"],
    frames: 24,
    script: (session) => session.updated.on(() => updates++),
  });
  expect([digests.length, updates]).toEqual([24, 6]);
});

test("the throttle never lets the machine run ahead of -speed", async () => {
  const start = performance.now();
  await play(await tallyMachine(), { args: ["-throttle", "-speed", "4"], frames: 25 });
  expect(performance.now() - start).toBeGreaterThan(95);
});

test("-str stops by the machine's clock and numbers its snapshots", async () => {
  const args = ["-str", "2", "-snapname", "%g/%d_cart-%i"];
  const { folder, digests } = await play(await tallyMachine({ name: "../a/b.bin" }), { args });
  await play(await tallyMachine({ name: "../a/b.bin" }), { args, folder });
  expect(digests.length).toBe(120);
  expect(readdirSync(join(folder, "snap", "tally")).sort()).toEqual(["__a_b-0000.png", "__a_b-0001.png"]);
});

test("overlays are painted on a copy, and only some reach snapshots", async () => {
  const { session } = await play(await tallyMachine(), { frames: 1 });
  const { view, machine } = session;
  view.overlays.add({ inSnapshots: true, paint: ({ pixels }) => (pixels[0] += 1) });
  view.overlays.add({ inSnapshots: false, paint: ({ pixels }) => (pixels[0] += 10) });
  const shown = [view.picture().pixels[0], view.picture({ snapshot: true }).pixels[0], machine.screen.pixels[0]];
  expect(shown).toEqual([11, 1, 0]);
});

test("rewinding goes further back each time, and says when it cannot", async () => {
  const reached: number[] = [];
  const { said } = await play(await tallyMachine(), {
    args: ["-rewind"],
    frames: 15,
    script(session) {
      const rewindFully = () => {
        for (let step = 0; step < 4; step++) {
          session.rewind();
          reached.push(session.machine.screen.frame);
        }
      };
      atFrames(session, { 14: rewindFully });
    },
  });
  expect([reached, said]).toEqual([[12, 6, 0, 0], ["Nothing more to rewind"]]);
});

test("a repeating rewind key makes headway while the machine runs", async () => {
  const { session } = await play(await tallyMachine(), {
    args: ["-rewind"],
    frames: 37,
    script: (session) => session.beforeFrame.on(() => session.frames > 30 && session.frames % 2 && session.rewind()),
  });
  expect(session.machine.screen.frame).toBe(20);
});

test("the rewind buffer drops its oldest states to stay within its capacity", async () => {
  const machine = await tallyMachine();
  const rewinder = new Rewinder(machine, 10 * machine.saveState().length);
  for (let frame = 0; frame < 100; frame++) {
    machine.runFrames(1);
    rewinder.capture();
  }
  while (rewinder.step());
  expect(machine.screen.frame).toBeWithin(90, 95);
});

test("a restart hands over to the new machine, and one that fails changes nothing", async () => {
  const next = await tallyMachine({ content: "two" });
  const session = new Session(await tallyMachine(), {
    options: parseArguments([], MACHINE_OPTIONS).options,
    rebuild: async ({ system }) => (system ? Promise.reject(new UserError("no such system")) : next),
  });
  const running = session.run();
  await session.restart({ system: "x" }).catch(() => nextUpdate(session));
  expect(session.status).toBeUndefined();
  await session.restart();
  expect([await running, session.successor === next]).toEqual([0, true]);
});
