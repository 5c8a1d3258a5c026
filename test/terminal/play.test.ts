// dist/vblank on a real pty.
import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { distance } from "../../src/terminal/screen/colours.ts";
import { ROOT, VBLANK, vblank } from "../support/executable.ts";
import { KEYS, Pty, type PtyOptions, vblankInPty } from "../support/pty.ts";
import { CELL } from "../support/terminal-model.ts";

async function playDemo(options: PtyOptions = {}, args: string[] = []) {
  const pty = vblankInPty(["nes", "-demo", ...args], options);
  await pty.until("Esc quit");
  return pty;
}

/** Takes a snapshot by its key, and reads it back. */
async function snapshot(pty: Pty) {
  const name = "snap/nes/0000.png";
  pty.type(KEYS.f12);
  await pty.until(`Saved ${name}`);
  return sharp(join(pty.cwd, name));
}

/** The picture that the terminal shows, however it was sent. */
async function shownPicture({ screen }: Pty) {
  if (screen.image) return screen.imagePixels();
  if (screen.sixels.length === 0) return screen.blocks();
  const [{ width, height }] = screen.sixels;
  return { width, height, pixels: screen.sixelPixels.pixels.filter((pixel) => pixel >= 0) };
}

describe("the picture", () => {
  test.each([
    ["half-blocks", {}, 12],
    ["half-blocks of 256 colours, when the terminal answers nothing", { mute: true, env: { COLORTERM: "" } }, 20],
    ["kitty images", { kittyGraphics: true }, 0],
    ["iTerm images", { name: "iTerm2 3.5" }, 0],
    ["sixels", { sixel: true }, 6],
  ])("comes as %s, and is the machine's", async (_, options, tolerance) => {
    await using pty = await playDemo({ columns: 90, rows: 32, ...options });
    await pty.until(async () => new Set((await shownPicture(pty)).pixels).size > 4);
    pty.type("p");
    await pty.until("Paused");
    const file = await snapshot(pty);
    const { width, height, pixels } = await shownPicture(pty);
    const kernel = width < 256 ? "linear" : "nearest";
    const wanted = await file.resize(width, height, { fit: "fill", kernel }).raw().toBuffer();
    const error = pixels.reduce((sum, pixel, i) => sum + Math.sqrt(distance(pixel, wanted.readUIntBE(3 * i, 3))), 0);
    expect(error / pixels.length).toBeLessThanOrEqual(tolerance);
    expect([Boolean(pty.screen.image), pty.screen.sixels.length > 0]).toEqual([tolerance === 0, "sixel" in options]);
  });

  test("follows the window's size, down to one cell", async () => {
    await using pty = await playDemo();
    for (const [columns, rows, height] of [
      [1, 1, 2],
      [200, 60, 116],
      [40, 50, 30],
    ]) {
      pty.resize(columns, rows);
      await pty.until(() => pty.screen.blocks().height === height && !pty.screen.modes.has(2026));
    }
    const { width, height } = pty.screen.blocks();
    expect((width * CELL.width) / ((height * CELL.height) / 2)).toBeCloseTo(4 / 3);
  });

  test("goes into a pipe only when a mode is named", () => {
    const run = (video: string) => vblank(["nes", "-demo", "-str", "1", "-nothrottle", "-video", video]);
    expect(run("auto")).toMatchObject({ status: 0, stdout: "" });
    expect(run("blocks").stdout).toContain("▀");
  });
});

describe("the keys", () => {
  test("are all in the status line at 80 columns, and F1 lists them", async () => {
    await using pty = await playDemo();
    for (const hint of "X button A,1 Start,pause,step,reset,fast,save,load,rewind,snap".split(",")) {
      expect(pty.screen.lines.slice(-2).join(" ")).toContain(hint);
    }
    pty.type(KEYS.f1);
    await pty.until(/Shift\+F3 +Switch off and on/);
  });

  test("step, save, load and rewind", async () => {
    // This demo's every frame differs from the last.
    await using pty = vblankInPty(["sms", "-demo", "-rewind"]);
    const picture = () => (pty.screen.modes.has(2026) ? "" : pty.screen.blocks().pixels.join());
    await pty.until(() => pty.screen.frames > 20);
    pty.type(`p${KEYS.f6}`);
    await pty.until("Save to which slot?");
    pty.type("a");
    await pty.until("Saved sta/sms/a.sta");
    const seen = ["", picture()];
    for (const key of ["P", "P"]) {
      pty.type(key);
      await pty.until(() => !seen.includes(picture()));
      seen.push(picture());
    }
    pty.type(KEYS.f4);
    await pty.until(() => picture() === seen[2]);
    pty.type(`${KEYS.f7}\r`);
    await pty.until(() => picture() === seen[1]);
    pty.type(`${KEYS.f7}b`);
    await pty.until(/cannot read sta\/sms\/b.sta/);
  });

  test("include Ctrl and Alt where the terminal confirms the kitty protocol", async () => {
    await using pty = await playDemo({ kittyKeyboard: true });
    pty.type("\x1b[P");
    await pty.until(/Z Ctrl +P1 B/);
    pty.type("\x1b[1;1:3P\x1b[32u\x1b[27u");
    expect([await pty.exited(), pty.restored]).toEqual([0, true]);
  });
});

describe("the terminal is handed back", () => {
  test.each([
    ["Esc", (pty) => pty.type(KEYS.esc), 0],
    ["Ctrl-C", (pty) => pty.type(KEYS.ctrlC), 130],
    ["SIGTERM", (pty) => pty.process.kill("SIGTERM"), 143],
    ["SIGHUP", (pty) => pty.process.kill("SIGHUP"), 129],
    ["SIGQUIT", (pty) => pty.process.kill("SIGQUIT"), 131],
  ])("after %s", async (_, end, status) => {
    await using pty = await playDemo();
    expect(pty.restored).toBe(false);
    end(pty);
    expect([await pty.exited(), pty.restored, pty.screen.shell]).toEqual([status, true, ""]);
  });

  test("after an error, whose message stays", async () => {
    await using pty = vblankInPty(["nes", "-demo", "-str", "1", "-nothrottle", "-snapshot_directory", "/dev/null/x"]);
    expect([await pty.exited(), pty.restored]).toEqual([1, true]);
    expect(pty.screen.shell).toMatch(/^vblank: .*\/dev\/null\/x/);
  });

  test("on Ctrl-Z, and taken again on fg", async () => {
    await using pty = new Pty(["sh", "-i"], { env: { PS1: "ready> ", ENV: "" } });
    pty.type(`'${VBLANK}' nes -demo -sound none -str 30\r`);
    await pty.until("Esc quit");
    pty.type(KEYS.ctrlZ);
    await pty.until(() => /Stopped.*\nready> $/.test(pty.screen.shell));
    expect(pty.screen.restored).toBe(true);
    pty.resize(100, 30);
    pty.type("fg\r");
    await pty.until(() => pty.screen.blocks().height === 56);
    pty.type("p");
    await pty.until("Paused");
    pty.type(KEYS.esc);
    await pty.until(() => pty.screen.restored && pty.screen.shell.endsWith("ready> "));
    expect(pty.screen.shell).not.toContain("[0n");
  });

  test("on Ctrl-Z with no shell to go to, until Enter", async () => {
    await using pty = await playDemo();
    pty.type(KEYS.ctrlZ);
    await pty.until("Press Enter");
    expect(pty.restored).toBe(true);
    pty.type("\r");
    await pty.until("Esc quit");
    expect(pty.restored).toBe(false);
  });
});

test("a slow link gets few frames and no backlog, while the machine runs on", async () => {
  const options = { columns: 120, rows: 40, bytesPerSecond: 100_000 };
  await using pty = vblankInPty(["sms", "-demo", "-str", "3"], options);
  let worst = 0;
  await pty.until(() => {
    worst = Math.max(worst, pty.backlog.length);
    return pty.process.exitCode !== null;
  });
  expect([await pty.exited(), pty.restored, pty.screen.shell]).toEqual([0, true, ""]);
  expect(existsSync(join(pty.cwd, "snap/sms/0000.png"))).toBe(true);
  expect(pty.screen.frames).toBeWithin(2, 40);
  // One frame at the most: 38 rows of 101 cells, of 40 bytes each.
  expect(worst).toBeLessThan(38 * 101 * 40);
});

test("taken inline, the terminal keeps the shell's screen, and a crash hands it back", async () => {
  const program = `
    import { print } from "${ROOT}/src/host/report.ts";
    import { Terminal } from "${ROOT}/src/terminal/terminal.ts";
    const terminal = await Terminal.open({ inline: true });
    terminal.printed.on((text) => terminal.link.send("diverted " + text));
    terminal.input.on(({ code }) => { throw new Error(code); });
    print("line");`;
  await using pty = new Pty([process.execPath, "-e", program]);
  await pty.until(() => pty.screen.shell === "diverted line\n");
  expect(pty.restored).toBe(false);
  pty.type(KEYS.up);
  expect([await pty.exited(), pty.restored]).toEqual([1, true]);
  expect(pty.screen.shell).toContain("KEYCODE_UP");
});
