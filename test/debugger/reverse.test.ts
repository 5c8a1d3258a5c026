import { expect, test } from "bun:test";
import { Random } from "../support/random.ts";
import { debugging, fingerprint, machineOf } from "./harness.ts";

test.each(["nes", "gameboy", "sms", "scramble"])("%s goes back to exactly where it was", async (name) => {
  const machine = await machineOf(name);
  await debugging(async (run, { engine }) => {
    const random = new Random(1);
    const visits = [];
    await run("focus 0");
    for (let i = 0; i < 6; i++) {
      random.pick(machine.inputs.fields).pressed = random.below(3) > 0;
      // A plain run may skip waiting loops, which a replay goes through.
      for (let frames = random.between(1, 8); frames > 0; frames--) await run("gvblank");
      await run(`step #${random.between(1, 300)}`);
      visits.push({ count: engine.visible.count, state: fingerprint(machine), past: await run("history; bt") });
    }
    for (const { count, state, past } of visits.toReversed().slice(1)) {
      await run(`rstep #${engine.visible.count - count}`);
      expect(fingerprint(machine)).toBe(state);
      expect(await run("history; bt")).toBe(past);
    }
    await run(`step #${visits[5].count - engine.visible.count}`);
    expect(fingerprint(machine)).toBe(visits[5].state);
  }, machine);
});

test("rgo finds who wrote a byte, and breakpoints before that", () =>
  debugging(async (run) => {
    await run("g 800e");
    await run("asm 400,rts; gtime #900");
    await run("wp 11,1,w,wpdata == 5 && b@11 == 4");
    expect(await run("rgo")).toBe("Stopped at watchpoint 1 writing 05 to 0011 (PC=00008051)");
    expect(await run("print pc,b@11")).toBe("8051 4");
    await run('bp 8050,++temp0,{printf "not in reverse"}');
    expect([await run("rgo"), await run("print b@11"), await run("rgo"), await run("print b@11,temp0")]).toEqual([
      "Stopped at breakpoint 1",
      "4",
      "Stopped at breakpoint 1",
      "3 0",
    ]);
    expect(await run("bpclear; rgo")).toEndWith("Stopped at the start of the recorded history");
    expect(await run("print pc")).toBe("8000");
  }));

test("edits are part of the past, and going back before one undoes it", () =>
  debugging(async (run) => {
    await run("bp 8050,1,{b@500++; g}; b@500 = 0; gtime #100");
    const edits = Number(await run("print b@500"));
    expect(edits).toBeGreaterThan(2);
    await run("rgo");
    await run("rstep");
    expect(Number(await run("print b@500"))).toBe(edits - 1);
    await run("y = 55; step");
    await run("rstep");
    expect(await run("print y")).toBe("55");
    await run("rstep");
    expect(await run("print y")).toBe("0");
  }));

test("rewind undoes step, over and out", () =>
  debugging(async (run) => {
    await run("g 8018");
    for (const command of ["step 3", "out", "over"]) await run(command);
    for (const pc of ["8034", "8040", "8018"]) expect(await run("rewind; print pc")).toBe(pc);
    expect(await run("rewind")).toStartWith("Rewind error");
  }));

test("another CPU's breakpoint is found", async () =>
  debugging(
    async (run) => {
      await run("bp 38:audiocpu; g");
      const then = await run("time");
      await run("bpdisable; focus 0");
      await run("observe 1; gtime 1");
      expect(await run("bpenable; rgo")).toEndWith("Stopped at breakpoint 1");
      expect(await run("time; print cpunum")).toBe(`${then}\n1`);
    },
    await machineOf("scramble"),
  ));

test("checkpoints stay within their budget, and still reach the start", () =>
  debugging(async (run, { engine }) => {
    const { timeline, machine } = engine;
    await run("step");
    const size = [...timeline.checkpoints[0].snapshot.values()].reduce(
      (sum, value) => sum + (value.byteLength ?? 0),
      0,
    );
    for (let i = 0; i < 400; i++) {
      await run("step 40");
      timeline.record(engine.visible);
    }
    expect(timeline.checkpoints.length * size).toBeLessThan(48 << 20);
    await run("rstep ffffff");
    expect(machine.processors[0].pc).toBe(0x8000);
  }));

test("a search can be broken off", () =>
  debugging(async (run, { engine }) => {
    await run("gtime #1500");
    setImmediate(() => setImmediate(() => engine.breakIn()));
    expect(await run("rgo")).toBe("Stopped before the search found anything");
    expect(engine.machine.screen.frame).toBeGreaterThan(0);
  }));
