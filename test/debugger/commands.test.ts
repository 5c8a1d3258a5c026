import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../src/common/errors.ts";
import { COMMANDS } from "../../src/debugger/commands/table.ts";
import { parseComments } from "../../src/debugger/tools/comments.ts";
import { scratch } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { debugging, fingerprint, machineOf } from "./harness.ts";
import { M68000_PROGRAM, Z80_PROGRAM } from "./programs.ts";

test("step, over, out and the branch commands stop where they should", () =>
  debugging(async (run) => {
    const moves = {
      "step 2": "8003",
      "g 8012": "8012",
      gbt: "8012",
      gbf: "8018",
      over: "801B",
      "g 8040": "8040",
      out: "8034",
      gni: "8035",
      gint: "8050",
    };
    for (const [command, pc] of Object.entries(moves)) {
      await run(command);
      expect([command, await run("print pc")]).toEqual([command, pc]);
    }
  }));

test("points fire on their conditions, and an action's go keeps the goal", () =>
  debugging(async (run) => {
    await run('bp 8012,x < 3,{ printf "x=%d",x ; g }');
    expect(await run("g 8018")).toBe("x=2\nx=1\nStopped at temporary breakpoint 8018 on CPU ':maincpu'");
    await run("bpdisable; wp 300,1,w,wpdata == 3");
    expect(await run("g")).toBe("Stopped at watchpoint 1 writing 03 to 0300 (PC=00008042)");
    await run("wpclear; rp {b@10 == 9}");
    expect(await run("g")).toBe("Stopped at registerpoint 1");
    expect(await run("print pc,b@10")).toBe("8010 9");
  }));

test("the user's own accesses set off no watchpoint", () =>
  debugging(async (run) => {
    await run("wp 400,1,rw; bp 8018,b!400 == 5,{b@400 = 6}; b@400 = 5");
    expect(await run("g")).toBe("Stopped at breakpoint 1");
  }));

test("a bad command is marked, and changes nothing", () =>
  debugging(async (run, { engine }) => {
    const before = fingerprint(engine.machine);
    expect(await run("a = 1 + nope")).toBe("         ^\nerror in assignment expression: unknown symbol");
    expect(await run("fill 0,10,1,nope")).toBe("Error in expression: nope\n                     ^unknown symbol");
    expect(await run("bp 8000,1,{g;nope}")).toBe("Error in command: g;nope\n                    ^unknown command");
    expect(await run("bpe 1,(")).toBe("        ^\nunbalanced parentheses");
    expect(await run("asm 8000,lda (1234),q")).not.toStartWith("8000");
    expect(await run("dump -,0,-1")).toBe("Invalid length! (must be at most 1000000)");
    expect(await run("bplist")).toBe("No breakpoints currently installed");
    expect(fingerprint(engine.machine)).toBe(before);
  }));

test.each(["nes", "gameboy", "sms", "scramble"])("%s runs the same however it is looked at", async (name) => {
  const [plain, watched] = [await machineOf(name), await machineOf(name)];
  await debugging(async (run) => {
    await run("trackmem; wp 0,10000,rw,0");
    for (let i = 0; i < 4; i++) {
      await run("gtime 7");
      await run(
        name === "genesis" ? "find a00000,30000,1,2,3,4; find c00000,20,0" : "find 0,10000,1,2,3,4; findi 0,100,0",
      );
    }
    await run("gvblank");
  }, watched);
  for (const machine of [plain, watched]) {
    machine.processors[0].hook = undefined;
    machine.runFrames(8 - machine.screen.frame);
  }
  expect(fingerprint(watched)).toBe(fingerprint(plain));
});

test("traces condense loops, run their action and append", () =>
  debugging(async (run) => {
    const path = join(scratch(), "run.tr");
    await run("g 8010");
    await run(`trace ${path}; g 8018`);
    await run(`traceover >>${path},,noloop,{tracesym x}; step 9`);
    const loop = "8012: sta $0200, x\n8015: dex\n8016: bne $8012\n";
    expect(readFileSync(path, "utf8")).toBe(
      `${loop}${loop}\n   (loops for 6 instructions)\n\n8018: jsr $8030\n` +
        "x=00 8030: pha\nx=00 8031: jsr $8040\nx=00 8034: pla\nx=00 8035: rts\nx=00 801B: lda #$80\nx=00 801D: sta $2000\n",
    );
  }));

test("memory is filled, found, dumped, saved and loaded", () =>
  debugging(async (run) => {
    const path = join(scratch(), "a b.bin");
    await run(`fill 400,8,"hi",w.1234; save ${path},402,3; fill 408,8,0; load ${path},409`);
    expect(await run("dump -,400,10")).toBe("0400:  68 69 34 12 68 69 34 12 00 34 12 68 00 00 00 00  hi4.hi4..4.h....");
    expect(await run('find 400,10,34,?,"h"')).toBe("Found at 0402\nFound at 0409");
    expect(await run("strdump -,8080,d")).toBe('8080: "HIGH SCORE"\n808B: "ta"\\');
    expect(await run("map 8000")).toStartWith("   Read: 8000 logical == 8000 physical -> Bank ':prg0'");
    expect(await run("memdump -,maincpu")).toContain("0000 - 1fff: memory@0\n");
  }));

test("asm patches ROM and RAM, in hexadecimal", () =>
  debugging(async (run) => {
    expect(await run("asm 8000,jmp 400")).toBe("8000: 4C 00 04 jmp $0400");
    expect(await run("asm 400,lda c0,x")).toBe("0400: B5 C0 lda $c0, x");
    await run("x = 1; b@c1 = 77; step 2");
    expect(await run("print a")).toBe("77");
  }));

test("backtrace follows calls and interrupts, and profile counts their cycles", () =>
  debugging(async (run) => {
    await run("g 8042");
    expect(await run("bt")).toBe("#0  8042 in 8040\n#1  8031 in 8030\n#2  8018");
    await run("g 8018");
    await run("profile clear; over");
    // A call's cycles are the caller's, and a return's the routine's.
    expect(
      (await run("profile"))
        .split("\n")
        .slice(1)
        .map((line) => line.trim().split(/\s+/).join(" ")),
    ).toEqual(["19 50.0 32 1 8030", "13 34.2 13 1 8040", "6 15.8 38 0 8000 (top level)"]);
    await run("gint");
    expect(await run("bt")).toStartWith("#0  8050 in 8050 [interrupt]\n#1  80");
  }));

test("trackmem, hotspot and a cheat search find the counter", () =>
  debugging(async (run) => {
    await run("g 800e");
    await run("trackmem; cheatinit ub,0,100; g 8018");
    expect(await run("pcatmem 10")).toBe("800e");
    expect(await run("cheatnext +,1")).toBe("Address=0010 Start=00 Current=01\n1 cheats found");
    await run("hotspot 0,20,1");
    expect(await run("gint")).not.toContain("Hotspot");
    await run("hotspot 0,1,1");
    expect(await run("g 8045")).toContain("Hotspot @ program 00000011 (PC=00008051) hit 1 times (fell off bottom)");
  }));

test("comments are saved, and a damaged file is neither read nor overwritten", () =>
  debugging(async (run, { comments }) => {
    await run("commit 8000,a <b> & c, d");
    expect(await run("comlist")).toBe("@:maincpu\n 00008000 - a <b> & c, d");
    expect(await run("dasm -,8000,2")).toBe("8000: A2 FF ldx #$ff // a <b> & c, d");
    const [file, random] = [readFileSync(comments.path), new Random(3)];
    for (let i = 0; i < 500; i++) {
      try {
        parseComments(Buffer.from(random.mutate(file)).toString());
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }
    writeFileSync(comments.path, "<mamecommentfile");
    expect(await run("comsave")).toBe("Comment not saved");
    expect(readFileSync(comments.path, "utf8")).toBe("<mamecommentfile");
  }));

test("states and resets, from an action too", () =>
  debugging(async (run) => {
    await run("wp 300,1,w,1,{statesave here; g}; g 8018");
    await run("g 8018");
    await run("wpclear; gvblank");
    await run("stateload here");
    expect(await run("print pc,b@10")).toBe("8045 1");
    await run("stateload here; step");
    expect(await run("print pc")).toBe("8034");
    expect(await run("stateload gone")).toContain("no such file");
    await run("hardreset");
    expect(await run("print pc,frame")).toBe("8000 0");
  }));

test("the io space of a Z80", async () =>
  debugging(
    async (run) => {
      await run("wpi 7f,1,w");
      expect(await run("g")).toBe("Stopped at watchpoint 1 writing 9F to 007F (PC=010B)");
      expect(await run("print ib@dc")).toBe("FF");
    },
    await machineOf("sms", Z80_PROGRAM.bytes),
  ));

test("words, bytes and exceptions on a 68000", async () =>
  debugging(
    async (run) => {
      await run("wp ff0001,1,w");
      expect(await run("g")).toBe("Stopped at watchpoint 1 writing 1234 to FF0000 (PC=000200)");
      expect(await run("g")).toBe("Stopped at watchpoint 1 writing 56 to FF0001 (PC=000208)");
      expect(await run("wpclear; gex 22")).toEndWith("Stopped on exception (CPU ':maincpu', exception 22, PC=232)");
      expect(await run("bt")).toBe("#0  000284 in 000284 [interrupt]\n#1  000232");
      await run("out");
      expect(await run("print pc")).toBe("234");
    },
    await machineOf("genesis", M68000_PROGRAM.bytes),
  ));

test("two CPUs", async () =>
  debugging(
    async (run) => {
      await run("next");
      expect(await run("cpulist")).toBe("[0] :maincpu\n[*1] :audiocpu");
      await run("bp 38:audiocpu; ignore audiocpu");
      expect(await run("print cpunum")).toBe("0");
      expect(await run("gtime #2000")).toBe("Stopped at time interval 2");
      expect(await run("ignore 0")).toBe("Can't ignore all devices!");
      expect(await run("observe 1; g")).toBe("Now observing device ':audiocpu'\nStopped at breakpoint 1");
      expect(await run("print cpunum,pc")).toBe("1 38");
      await run("focus maincpu");
      const past = await run("history 1");
      await run("suspend 1; gvblank");
      expect(await run("history 1")).toBe(past);
    },
    await machineOf("scramble"),
  ));

test("a CPU that has halted for good can still be stopped", () =>
  debugging(async (run) => {
    await run("rb@8000 = 2");
    expect(await run("gvblank")).toBe("Stopped at VBLANK");
    await run("rstep");
    expect(await run("print pc,frame")).toBe("8000 0");
  }));

test("every command has help", () =>
  debugging(async (run) => {
    for (const { names } of COMMANDS) expect(await run(`help ${names[0]}`)).toContain(`${names[0]}`);
    expect(await run("help watchpoints")).toContain("wplist");
    expect(await run("help stpe")).toBe("No help for stpe (did you mean step?)");
  }));

test("random parameters never get past a command's own errors", () =>
  debugging(async (_, host) => {
    const random = new Random(7);
    const words = [
      "",
      "0",
      "1",
      "-1",
      "8000",
      "ffffffff",
      "r",
      "off",
      "-",
      "maincpu",
      "10:ppu",
      '"%d',
      '"%5"',
      "{g}",
      "?",
      "b@",
      "constructor",
      "é",
      "1/0",
    ];
    const harmless = COMMANDS.filter(({ usage = "", names }) => !/FILE|NAME|SLOT/.test(usage) && names[0] !== "quit");
    for (let i = 0; i < 1500; i++) {
      const parameters = Array.from({ length: random.below(5) }, () => random.pick(words));
      expect(host.console.execute(`${random.pick(harmless).names[0]} ${parameters}`)).toBeBoolean();
    }
  }));
