// Every system with a demo: states and recordings reproduce frames and samples exactly.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SYSTEMS } from "../../machines/registry.ts";
import { UserError } from "../../src/common/errors.ts";
import { Machine } from "../../src/emu/machine.ts";
import { decodeState, encodeState } from "../../src/emu/state/file.ts";
import { encodePng } from "../../src/host/image/png.ts";
import { scratch, vblank } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { afterInstructions, atFrames, play } from "../support/sessions.ts";

const WAV_HEADER_SIZE = 44;

for (const [index, system] of SYSTEMS.filter(({ loadDemo }) => loadDemo).entries()) {
  describe(system.name, () => {
    const random = new Random(index);
    const demo = system.loadDemo();
    const create = async () => Machine.create(system, { media: await demo });

    test("a state saved in mid-frame goes on in a new process as if nothing had happened", async () => {
      const machine = await create();
      const folder = scratch();
      const samples: Buffer[] = [];
      let saved = false;
      await play(machine, {
        folder,
        script(session) {
          const save = () => session.saveState("mid");
          atFrames(session, { 20: () => afterInstructions(machine, random.between(1, 2000), save) });
          session.said.on(() => {
            saved = true;
            machine.processors[0].hook = undefined;
          });
          session.afterFrame.on(() => {
            if (saved && samples.push(Buffer.copyBytesFrom(machine.samples)) === 10) session.exit();
          });
        },
      });
      const args = ["snap", system.name, "-demo", "-state", "mid", "--frame=10", "-o", "-", "-wavwrite", "rest.wav"];
      const { stderr, bytes } = vblank(args, { cwd: folder });
      expect(stderr).toBe("");
      expect(bytes.equals(encodePng(machine.screen.picture()))).toBe(true);
      expect(readFileSync(join(folder, "rest.wav")).subarray(WAV_HEADER_SIZE).equals(Buffer.concat(samples))).toBe(
        true,
      );
    });

    test("a recording plays back, with its resets, rewinds and loads at any instruction", async () => {
      const machine = await create();
      const buttons = machine.inputs.fields.filter(({ type }) => /JOYSTICK|BUTTON|START|COIN|KEYBOARD/.test(type));
      const soon = (action: () => void) => () => afterInstructions(machine, random.between(1, 200), action);
      const recorded = await play(machine, {
        args: ["-record", "r", "-rewind"],
        frames: 32,
        script(session) {
          session.beforeFrame.on(() => {
            random.pick(buttons).pressed = random.below(2) === 0;
          });
          atFrames(session, {
            12: soon(() => session.saveState("1")),
            15: () => session.rewind(),
            18: soon(() => session.reset("soft")),
            21: () => session.reset("hard"),
            24: soon(() => session.loadState("1")),
            29: () => session.reset("soft"),
          });
        },
      });
      const args = ["-playback", "r", "-exit_after_playback"];
      const played = await play(await create(), { args, folder: recorded.folder });
      expect(played.digests).toEqual(recorded.digests);
      expect(new Set(played.digests).size).toBeGreaterThan(3);
    });

    test("a damaged or foreign state is refused and changes nothing", async () => {
      const machine = await create();
      const good = machine.saveState();
      machine.runFrames(2);
      const before = machine.saveState();
      const state = decodeState(good);
      const bad = [
        encodeState({ ...state, media: "0".repeat(40) }),
        encodeState({ ...state, system: "other" }),
        encodeState({ ...state, snapshot: new Map([...state.snapshot].slice(0, -1)) }),
        ...Array.from({ length: 30 }, () => random.mutate(good)).filter((bytes) => Buffer.compare(bytes, good) !== 0),
      ];
      for (const bytes of bad) expect(() => machine.loadState(bytes)).toThrow(UserError);
      expect(Buffer.compare(machine.saveState(), before)).toBe(0);
    });
  });
}
