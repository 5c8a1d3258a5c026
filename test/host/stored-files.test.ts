// Battery saves, states and recordings on disk.
import { describe, expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../src/common/errors.ts";
import { parseRecording } from "../../src/host/recording/format.ts";
import { folderWith, scratch } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { atFrames, play, tallyMachine } from "../support/sessions.ts";

const FIXTURES = join(import.meta.dir, "fixtures");
const BATTERY = join("nvram", "tally", "game.nv");

function holdFire({ machine }) {
  machine.inputs.fields[0].pressed = true;
}

describe("a battery save", () => {
  test("is written at exit and read at the next start", async () => {
    const { folder } = await play(await tallyMachine(), { frames: 2, script: holdFire });
    await play(await tallyMachine(), { frames: 1, script: holdFire, folder });
    expect([...readFileSync(join(folder, BATTERY))]).toEqual([13, 0, 0, 0]);
  });

  test("is written while playing", async () => {
    const folder = scratch();
    const { session } = await play(await tallyMachine(), {
      args: ["-throttle"],
      folder,
      frames: 1200,
      script(session) {
        holdFire(session);
        session.afterFrame.on(() => existsSync(join(folder, BATTERY)) && session.exit());
      },
    });
    expect(session.frames).toBeLessThan(1200);
  });

  test("is not written when nothing changed, or with -nonvram_save", async () => {
    const { folder } = await play(await tallyMachine(), { frames: 2 });
    await play(await tallyMachine(), { args: ["-nonvram_save"], frames: 2, script: holdFire, folder });
    expect(readdirSync(folder)).toEqual([]);
  });

  test("that does not fit is refused and kept", async () => {
    const folder = folderWith({ [BATTERY]: "too long" });
    await expect(play(await tallyMachine(), { frames: 1, folder })).rejects.toThrow("game.nv: it has 8 bytes");
    expect(readFileSync(join(folder, BATTERY), "utf8")).toBe("too long");
  });
});

describe("-autosave", () => {
  const args = ["-autosave"];

  test("resumes each game from its own state", async () => {
    const folder = scratch();
    const reached = [];
    for (const [content, frames] of [
      ["one", 3],
      ["two", 10],
      ["one", 3],
      ["two", 10],
    ] as const) {
      const { session } = await play(await tallyMachine({ content }), { args, frames, folder });
      reached.push(session.machine.screen.frame);
    }
    expect(reached).toEqual([3, 10, 6, 20]);
    expect(readdirSync(join(folder, "sta", "tally")).sort()).toEqual(["auto.ad782ecd.sta", "auto.sta"]);
  });

  test("keeps the earlier state after a failure inside the machine", async () => {
    const script = ({ machine }) => machine.frameEnded.on(() => JSON.parse("{"));
    const folder = scratch();
    await expect(play(await tallyMachine(), { args, script, folder })).rejects.toThrow(SyntaxError);
    expect(readdirSync(folder)).toEqual([]);
  });

  test("keeps a damaged state", async () => {
    const folder = folderWith({ "sta/tally/auto.sta": "VBLANKST damaged" });
    await play(await tallyMachine(), { args, frames: 1, folder });
    expect(readFileSync(join(folder, "sta/tally/auto.sta"), "utf8")).toBe("VBLANKST damaged");
  });
});

describe("-state", () => {
  test("refuses another game's state before anything is written", async () => {
    const { folder } = await play(await tallyMachine(), { frames: 1, script: (session) => session.saveState("1") });
    const args = ["-state", "1", "-autosave", "-record", "r"];
    await expect(play(await tallyMachine({ content: "two" }), { args, folder })).rejects.toThrow("for other media");
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["sta", "sta/tally", "sta/tally/1.sta"]);
  });

  test("opens format version 1", async () => {
    const { session } = await play(await tallyMachine(), { args: ["-state", join(FIXTURES, "v1.sta")], frames: 1 });
    expect([session.machine.screen.frame, session.machine.screen.pixels[0]]).toEqual([4, 202]);
  });
});

describe("a recording", () => {
  const fixture = readFileSync(join(FIXTURES, "v1.inp"), "utf8");
  const playBack = async (content: string | Uint8Array, more = {}) =>
    play(await tallyMachine(), {
      args: ["-playback", "r", "-exit_after_playback", "-rewind"],
      folder: folderWith({ "inp/r": content, [BATTERY]: "mine" }),
      ...more,
    });

  test("of format version 1 plays, from its own battery content and leaving the user's alone", async () => {
    const pixels = [];
    const script = ({ afterFrame, machine }) => afterFrame.on(() => pixels.push(machine.screen.pixels[0]));
    const { folder } = await playBack(fixture, { script });
    expect(pixels).toEqual([22, 67, 202, 202, 202, 95, 30, 95]);
    expect(readFileSync(join(folder, BATTERY), "utf8")).toBe("mine");
  });

  test("plays the same after an editor has had it", async () => {
    const edited = Buffer.from(
      `\ufeff${fixture.replace("\n0 port", "\n\n# go\n0  port").trim()}`.replaceAll("\n", "\r\n"),
      "utf16le",
    );
    expect((await playBack(edited)).digests).toEqual((await playBack(fixture)).digests);
  });

  test("keeps in step with rewinding", async () => {
    const text = `${fixture.split("\n", 3).join("\n")}\n7 port :pad 1\n9 port :pad 0\n12 end\n`;
    const { session } = await playBack(text, {
      script: (session) => atFrames(session, { 10: () => session.rewind() }),
    });
    expect([session.frames, session.machine.screen.pixels[0]]).toEqual([16, 4]);
  });

  test("gives the buttons back when it ends", async () => {
    const { session } = await playBack(fixture, { args: ["-playback", "r"], frames: 9, script: holdFire });
    expect(session.machine.screen.pixels[0]).toBe(30);
  });

  test.each([
    ["media f", "media e", "for other media"],
    ["system tally", "system nes", "is for nes"],
    ["input 1", "input 2", "format version 2"],
    ["vblank input", "MAMEINP", "not a vblank input recording"],
    ["8 end\n", "", "cut short"],
    ["8 end", "1 end", "damaged at line"],
    [":pad", ":stick", "port :stick"],
  ])("with %p changed to %p is refused", async (from, to, message) => {
    await expect(playBack(fixture.replace(from, to))).rejects.toThrow(message);
  });

  test("with random damage is read or refused", () => {
    const random = new Random(1);
    for (let round = 0; round < 500; round++) {
      try {
        expect(parseRecording(random.mutate(Buffer.from(fixture))).length).toBeNumber();
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }
  });
});
