// A core's hot loop stops only for what it is told of. The hooked loop looks before every instruction.
import { expect, test } from "bun:test";
import { M6502 } from "../../cores/cpu/m6502/m6502.ts";
import { Sm83 } from "../../cores/cpu/sm83/sm83.ts";
import { Z80 } from "../../cores/cpu/z80/z80.ts";
import { bareCpu } from "../support/bare-cpu.ts";
import { Random } from "../support/random.ts";

/** `drive` sets the interrupt lines from a byte, and `fatal` has the opcodes that would end a run early. */
const CORES = {
  SM83: {
    build: (parent) => new Sm83(parent),
    drive: (cpu, byte) => (byte & 0x80 ? cpu.request(byte & 3, cpu.time) : cpu.setInterrupts(byte, byte >> 4)),
    fatal: [0x76, 0xd3, 0xdb, 0xdd, 0xe3, 0xe4, 0xeb, 0xec, 0xed, 0xf4, 0xfc, 0xfd],
  },
  Z80: {
    build: (parent) => new Z80(parent, { tag: "maincpu", divider: 1 }),
    drive: (cpu, byte) => (byte & 0x80 ? cpu.setIrq(byte % 3 > 0) : cpu.setNmi(byte % 8 === 0)),
    fatal: [],
  },
  6502: {
    build: (parent) => new M6502(parent, { tag: "maincpu", type: "m6502", name: "6502", divider: 1 }),
    drive: (cpu, byte) => (byte & 0x80 ? cpu.setIrq(1, byte % 3 > 0, cpu.time) : cpu.setNmi(byte % 8 === 0, cpu.time)),
    fatal: [0x02, 0x12, 0x22, 0x32, 0x42, 0x52, 0x62, 0x72, 0x92, 0xb2, 0xd2, 0xf2],
  },
};

async function run({ build, drive, fatal }, { seed, stepped }) {
  const random = new Random(seed);
  const cpu = await bareCpu(build);
  const { program, machine } = cpu;
  const ram = machine.memory.shares.get(":ram").bytes;
  ram.set(random.bytes(ram.length).map((byte) => (fatal.includes(byte) ? 0xfb : byte)));
  program.tap({ access: "write", start: 0, end: 0xffff, callback: () => void drive(cpu, random.below(256)) });
  if (stepped) {
    cpu.hook = () => false;
    // With this, each byte of an instruction is fetched by itself too.
    program.tap({ access: "read", start: 0, end: 0xffff, callback: () => undefined });
  }
  const seen = [];
  for (let slice = 0; slice < 20; slice++) {
    cpu.pc = random.below(0x10000);
    cpu.runUntil(cpu.time + 1 + random.below(3000));
    seen.push(cpu.cycles, ...cpu.registers.map(({ get }) => get()));
  }
  return { seed, seen, ram: Bun.hash(ram) };
}

test.each(Object.keys(CORES))("the %s runs random code whose writes interrupt it as if stepped", async (name) => {
  for (let seed = 0; seed < 25; seed++) {
    expect(await run(CORES[name], { seed, stepped: false })).toEqual(await run(CORES[name], { seed, stepped: true }));
  }
});
