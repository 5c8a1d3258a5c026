import { expect, test } from "bun:test";
import { UserError } from "../../src/common/errors.ts";
import { decodeState, encodeState } from "../../src/emu/state/file.ts";
import { ARRAY_TYPES, StateRegistry } from "../../src/emu/state/registry.ts";
import { Random } from "../support/random.ts";

const STATE = {
  system: "nes",
  media: "0".repeat(40),
  snapshot: new Map<string, unknown>([
    ["flag", true],
    ["never", Number.POSITIVE_INFINITY],
    ["large", 2 ** 52 + 1],
    ...ARRAY_TYPES.map((Type) => [Type.name, Type.from([1, -2, 300])]),
  ]),
};

test("every kind of value survives a file", () => {
  expect(decodeState(encodeState(STATE))).toEqual(STATE);
});

test("a damaged file is refused", () => {
  const [random, file] = [new Random(1), encodeState(STATE)];
  for (let round = 0; round < 500; round++) {
    const damaged = random.mutate(file);
    if (!Buffer.from(damaged).equals(file)) expect(() => decodeState(damaged)).toThrow(UserError);
  }
});

test("a snapshot that does not fit changes nothing", () => {
  const [registry, chip] = [new StateRegistry(), { counter: 1, memory: new Uint8Array(2) }];
  registry.add("chip", chip, ["counter", "memory"]);
  const snapshot = new Map(registry.capture()).set("chip/counter", 2).set("chip/memory", new Uint8Array(3));
  expect(() => registry.restore(snapshot)).toThrow("chip/memory");
  expect(chip.counter).toBe(1);
});
