// What holds for every system.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SYSTEMS } from "../../machines/registry.ts";
import { Machine } from "../../src/emu/machine.ts";
import { decodeState, encodeState } from "../../src/emu/state/file.ts";
import { Random } from "../support/random.ts";
import { listen, loudnessOf } from "../support/sound.ts";

const INES_HEADER_SIZE = 16;

const fingerprint = ({ screen, samples }: Machine) => [Bun.hash(screen.pixels), Bun.hash(samples)];

describe.each([...SYSTEMS])("$name", (system) => {
  const demo = system.loadDemo();
  const start = async () => Machine.create(system, { media: await demo });

  test("its demo moves and plays", async () => {
    const machine = await start();
    const { left } = listen({ machine }, { settle: 20, frames: 10 });
    const before = Bun.hash(machine.screen.pixels);
    for (const field of machine.inputs.fields) field.pressed = field.type === "JOYSTICK_RIGHT";
    machine.runFrames(5);
    expect(Bun.hash(machine.screen.pixels)).not.toBe(before);
    expect(loudnessOf(left)).toBeGreaterThan(500);
  });

  test("stopping, looking, saving and loading anywhere change nothing", async () => {
    const [plain, other] = [await start(), await start()];
    let stopped = await start();
    for (const machine of [plain, stopped]) machine.runFrames(22);
    const random = new Random(3);
    function frameWithStops() {
      while (stopped.run(stopped.now + random.below(stopped.screen.ticksPerFrame / 8)) !== "frame") {
        stopped.synchronize();
        for (const space of stopped.processors.flatMap(({ spaces }) => [...spaces.values()])) {
          for (let i = 0; i < 200; i++) space.peek(random.below(0x10000));
        }
        if (stopped === other || random.below(8) > 0) continue;
        other.loadState(stopped.saveState());
        stopped = other;
      }
    }
    for (let frame = 0; frame < 12; frame++) {
      frameWithStops();
      plain.runFrames(1);
      expect(fingerprint(stopped)).toEqual(fingerprint(plain));
    }
    expect(stopped).toBe(other);
  });

  test("a state of format version 1 loads and runs on", async () => {
    const machine = await start();
    const stored = decodeState(readFileSync(join(import.meta.dir, "fixtures", `${system.name}-v1.sta`)));
    // The fixture outlives changes to the demo that it was saved from.
    machine.loadState(encodeState({ ...stored, media: machine.mediaHash }));
    machine.runFrames(1);
    expect(machine.now / system.crystal).toBeWithin(0.2, 0.25);
  });

  test("noise for a program does no harm", async () => {
    const random = new Random(4);
    // With halts it would soon stop doing anything.
    const noise = (length: number) => random.bytes(length).map((byte) => (byte === 0x76 ? 0xd3 : byte));
    const files = Object.entries(await demo).map(([key, { name, bytes }]) => [
      key,
      {
        name,
        bytes: noise(bytes.length).map((byte, at) =>
          name.endsWith(".nes") && at < INES_HEADER_SIZE ? bytes[at] : byte,
        ),
      },
    ]);
    const machine = await Machine.create(system, { media: Object.fromEntries(files) });
    for (let frame = 0; frame < 20; frame++) {
      machine.processors[0].pc = random.below(0x2000);
      machine.runFrames(1);
    }
    // The first frame may be short, as may one in which the display is switched on.
    expect(machine.now / machine.screen.ticksPerFrame).toBeCloseTo(20, 0);
  });
});
