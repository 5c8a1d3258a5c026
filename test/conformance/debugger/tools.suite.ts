// Symbol files from real compilers, and the real GDB.
import { join } from "node:path";
import { startStub } from "../../debugger/stub.ts";
import { scratch, spawn, vblank } from "../../support/executable.ts";
import { type Case, type Suite, tool } from "../suite.ts";

const SOURCES = join(import.meta.dir, "sources");
const M68K = "m68k-linux-gnu";

const BUILDS = {
  "game.nes": ["cl65 -t nes -g -Wl --dbgfile,game.dbg -Ln labels -o game.nes score.c"],
  "game.sms": ["sdcc -mz80 --data-loc 0xc000 -Wl-j score.c -o game.ihx", "makebin -s 32768 game.ihx game.sms"],
  "game.md": [
    `${M68K}-as -m68000 -g count.s -o count.o`,
    `${M68K}-ld -Ttext 0 -Tbss 0xff0000 -e start count.o -o game.elf`,
    `${M68K}-objcopy -O binary -j .text game.elf game.md`,
  ],
};

function build(file: keyof typeof BUILDS) {
  const cwd = scratch();
  const { status, stderr } = spawn(["sh", "-ec", [`cp "$0"/* .`, ...BUILDS[file]].join("\n"), SOURCES], { cwd });
  if (status !== 0) throw new Error(stderr);
  return cwd;
}

/** Commands, each with what must appear after what the one before it printed. */
type Dialogue = [command: string, expected?: RegExp][];

function* judge(dialogue: Dialogue, output: string): Generator<Case> {
  let rest = output;
  for (const [name, expected] of dialogue.filter(([, pattern]) => pattern)) {
    const match = expected.exec(rest);
    yield { name, passed: match !== null, detail: match ? undefined : `no ${expected} in ${rest}` };
    if (match) rest = rest.slice(match.index + match[0].length);
  }
}

function inConsole(file: keyof typeof BUILDS, dialogue: Dialogue) {
  const stdin = dialogue.map(([command]) => command).join("\n");
  return judge(dialogue, vblank(["debug", file, "-str", "1"], { cwd: build(file), stdin }).stdout);
}

async function* inGdb(file: keyof typeof BUILDS, { before = [], dialogue }: { before?: string[]; dialogue: Dialogue }) {
  const cwd = build(file);
  await using stub = await startStub(file, cwd);
  const commands = [...before, `target remote 127.0.0.1:${stub.port}`, ...dialogue.map(([command]) => command), "kill"];
  const { stdout } = spawn(["gdb-multiarch", "-nx", "-batch", ...commands.flatMap((line) => ["-ex", line])], { cwd });
  yield* judge(dialogue, stdout);
}

export const suites: Suite[] = [
  {
    name: "debugger symbols from cc65",
    needs: [tool("cl65")],
    run: () =>
      inConsole("game.nes", [
        ["bp main; go", /Stopped at breakpoint 1/],
        ["dasm -,pc,10", /_main:[^>]*jsr _award +\/\/ score.c:12: award\(\);/],
        ["bp score.c:6; go", /Stopped at breakpoint 2/],
        ["backtrace", /#0 +\w+ _award \(score.c:6\)\n#1 +\w+ _main\S* \(score.c:12\)/],
        ["bpclear; gvblank"],
        ["wp score,1,w; rgo", /Stopped at watchpoint 1 writing/],
        ["history ,1", /sta _score/],
        ["symload labels; profile", /Loaded[^>]* _award\n/],
      ]),
  },
  {
    name: "debugger symbols from SDCC",
    needs: [tool("sdcc")],
    run: () =>
      inConsole("game.sms", [
        ["bp award; go", /Stopped at breakpoint 1/],
        ["backtrace", /#0 +\w+ _award\n#1 +\w+ _main/],
        ["dasm -,pc,8", /\(_score\)/],
      ]),
  },
  {
    name: "debugger symbols from an ELF file",
    needs: [tool(`${M68K}-as`)],
    run: () =>
      inConsole("game.md", [
        ["bp count; go", /Stopped at breakpoint 1/],
        ["backtrace", /#0 +000212 count\n#1 +00020A loop\+2/],
        ["wp counter,2,w; go", /writing 0001 to FF0000/],
      ]),
  },
  {
    name: "debugger stub with gdb on a 68000",
    needs: [tool("gdb-multiarch"), tool(`${M68K}-as`)],
    run: () =>
      inGdb("game.md", {
        before: ["file game.elf"],
        dialogue: [
          ["break count"],
          ["continue", /Breakpoint 1, count \(\) at count.s/],
          ["print $d0", /= 1\n/],
          ["delete"],
          ["set $d0 = 500"],
          ["watch *(short *) &counter"],
          ["continue", /New value = 500/],
          ["reverse-continue", /New value = 0/],
          ["reverse-stepi", /bsr count/],
          ["x/i $pc", /<loop\+2>:\s+bsrw 0x212 <count>/],
          ["monitor cpulist"],
        ],
      }),
  },
  {
    name: "debugger stub with gdb on a Z80",
    needs: [tool("gdb-multiarch"), tool("sdcc")],
    run: () =>
      inGdb("game.sms", {
        dialogue: [
          ["stepi", /0x0*100 in/],
          ["break *0x20a"],
          ["continue", /Breakpoint 1, 0x0*20a/],
          ["set $hl = 0x1234"],
          ["info registers hl", /hl +0x1234/],
          ["x/xb $pc", /0x20a:\s+0x3a/],
          ["watch *(char *) 0xc000"],
          ["continue", /New value = 3/],
        ],
      }),
  },
];
