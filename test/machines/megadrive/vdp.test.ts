// The VDP's timing, as a program sees it.
import { expect, test } from "bun:test";
import { cartridgeOf, megaDrive } from "../../support/megadrive.ts";

const LINE = 3420;
const control = (...words: number[]) => words.map((word) => `move.w #${word},(a6)`).join("\n");
const waitForLine = (line: number) => `wait${line}: cmp.b #${line},4(a6)\nbne wait${line}`;
/** Notes the time, as every write to $FF0000 does. */
const MARK = "move.w 4(a6),$ff0000";

/** Runs a program from the top of the picture, in H40 with the display on. A5 is the data port and A6 the control port. */
async function run(source: string, { frames = 2, name = "genesis" } = {}) {
  const start = `lea $c00000,a5\nlea $c00004,a6\n${control(0x8154, 0x8004, 0x8c81, 0x8f02)}\n${waitForLine(255)}\nblank: btst #3,1(a6)\nbne blank\n${waitForLine(0)}`;
  const machine = await megaDrive(cartridgeOf(`${start}\n${source}`), { name });
  const marks: { time: number; data: number }[] = [];
  const top = (machine.screen.raster.lines - 224) * LINE;
  const callback = (_, data: number) => void marks.push({ time: machine.now - top, data });
  machine.processors[0].program.tap({ access: "write", start: 0xff0000, end: 0xff0001, callback });
  machine.runFrames(frames);
  return { machine, marks };
}

const FROM_ROM = [0x9700, 0x4000, 0x0080];
const FILL = [0x9780, 0x4000, 0x0080];
const COPY = [0x97c0, 0x0000, 0x00c0];

test.each([
  ["from ROM, while drawing", FROM_ROM, 0x8154, 0x8c81, 18],
  ["from ROM, while drawing in H32", FROM_ROM, 0x8154, 0x8c00, 16],
  ["from ROM, blanked", FROM_ROM, 0x8114, 0x8c81, 205],
  ["from ROM, blanked in H32", FROM_ROM, 0x8114, 0x8c00, 167],
  ["filling, blanked", FILL, 0x8114, 0x8c81, 205],
  ["copying, while drawing", COPY, 0x8154, 0x8c81, 9],
])("DMA moves the manual's bytes a line: %s", async (_, command, mode2, mode4, rate) => {
  const bytes = 200 * rate;
  const length = command === FROM_ROM ? bytes / 2 : bytes;
  const start = control(mode2, mode4, 0x9300 + (length & 0xff), 0x9400 + (length >> 8), ...command);
  const busy = "busy: btst #1,1(a6)\nbne busy";
  const { marks } = await run(`${MARK}\n${start}\n${command === FILL ? "move.w d0,(a5)" : ""}\n${busy}\n${MARK}`);
  expect(Math.abs((marks[1].time - marks[0].time) / LINE - 200)).toBeLessThan(1);
});

test("a full FIFO makes the 68000 wait", async () => {
  const { marks } = await run(`${control(0x4000, 0)}\n${MARK}\n${"move.w d0,(a5)\n".repeat(94)}${MARK}`);
  expect(Math.round((marks[1].time - marks[0].time) / LINE)).toBe(10);
});

test.each([
  ["genesis", 262, [0xea, 0xe5]],
  ["megadriv", 313, [0x02, 0xca]],
])("%s counts %d lines, with one jump", async (name, lines, jump) => {
  const { marks } = await run(`again: ${MARK}\nbra again`, { name });
  const counts = marks.filter(({ time }) => time < lines * LINE).map(({ data }) => data >> 8);
  const changes = counts.slice(1).flatMap((count, i) => (count === counts[i] ? [] : [[counts[i], count]]));
  expect(changes.length).toBe(lines - 1);
  expect(changes.filter(([from, to]) => to !== ((from + 1) & 0xff))).toEqual([jump]);
});

test("interrupts come every so many lines, and at the end of the picture", async () => {
  const handlers = `onLine: ${MARK}\nrte\nonFrame: move.w #$ffff,$ff0000\nrte`;
  const { marks } = await run(`${control(0x8a3f, 0x8014, 0x8174)}\nidle: stop #$2000\nbra idle\n${handlers}`, {
    frames: 3,
  });
  const second = marks.filter(({ time }) => time >= 262 * LINE && time < 2 * 262 * LINE);
  expect(second.map(({ time }) => Math.floor(time / LINE) - 262)).toEqual([63, 127, 191, 224]);
  expect(second.map(({ data }) => data >> 8)).toEqual([63, 127, 191, 255]);
});

test("a colour changes under the beam, in mid-line", async () => {
  const paint = (color: number) => `${control(0xc000, 0)}\nmove.w #${color},(a5)`;
  const delay = "moveq #20,d0\ndbra d0,*";
  const { machine } = await run(`${waitForLine(230)}\n${waitForLine(100)}\n${delay}\n${paint(0x00e)}`);
  const reds = (y: number) =>
    machine.screen.pixels.slice(320 * y, 320 * y + 320).filter((pixel) => pixel === 0xff0000).length;
  expect([reds(99), reds(101)]).toEqual([0, 320]);
  expect(reds(100)).toBeWithin(100, 220);
});

test.each([
  ["btst #BIT,1(a6)", 2],
  ["move.w $c00004,d3\nbtst #BIT,d3", 6],
  ["move.w (a6),d1\nandi.w #1<<BIT,d1", 6],
])("skipping a loop that polls the status by %j changes no cycle", async (look, saving) => {
  const until = (branch: string, bit: number) =>
    `${branch}${bit}: ${look.replace("BIT", bit)}\n${branch} ${branch}${bit}`;
  const poll = (bit: number) => `${until("bne", bit)}\n${until("beq", bit)}\n${MARK}`;
  const source = `again:\n${poll(3)}\n${poll(2)}\nbra again`;
  const [skipped, stepped] = [await run(source, { frames: 0 }), await run(source, { frames: 0 })];
  const cpus = [skipped, stepped].map(({ machine }) => machine.processors[0]);
  cpus[1].hook = () => false;
  for (let frame = 0; frame < 6; frame++) {
    for (const { machine } of [skipped, stepped]) machine.runFrames(1);
    const [fast, slow] = cpus.map(({ r, sr, pc, cycles }) => [...r, sr, pc, cycles]);
    expect(fast).toEqual(slow);
  }
  expect(skipped.marks.length).toBe(10);
  expect(skipped.marks).toEqual(stepped.marks);
  expect(cpus[0].program.slowReads).toBeLessThan(cpus[1].program.slowReads / saving);
});
