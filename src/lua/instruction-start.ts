/** Lets a tap see which instruction made an access, by when a core's own `pc` has moved on. */
import { DEBUGGERS } from "../debugger/registry.ts";
import type { Device, Register } from "../emu/device.ts";
import { Processor } from "../emu/processor.ts";
import { companion, sessionOf } from "./host.ts";

/** By type of CPU, the registers that MAME holds at the instruction's address and the core does not. */
const HELD_REGISTERS: Readonly<Record<string, readonly string[] | undefined>> = {
  rp2a03g: ["PC", "GENPC", "CURPC"],
  z80: ["CURPC"],
};

const followerOf = companion((processor: Processor) => {
  const follower = {
    taps: 0,
    start: processor.pc,
    hook: (): boolean => {
      follower.start = processor.pc;
      return false;
    },
  };
  return follower;
});

/** Counts a tap in or out. While a CPU has any, it runs its hooked loop, unless the debugger already makes it. */
export function countTap(device: Device, change: 1 | -1): void {
  if (!(device instanceof Processor) || !HELD_REGISTERS[device.info.type]) return;
  const follower = followerOf(device);
  follower.taps += change;
  if (device.hook !== undefined && device.hook !== follower.hook) return;
  device.hook = follower.taps > 0 ? follower.hook : undefined;
  device.onSkip = () => true;
}

function instructionStart(processor: Processor): number | undefined {
  const session = sessionOf(processor);
  if (!session.insideMachine) return undefined;
  const { hook, start } = followerOf(processor);
  return processor.hook === hook ? start : DEBUGGERS.get(session)?.engine.cpuOf(processor)?.pc;
}

/** A register's value as scripts see it. */
export function registerValue(device: Device, register: Register): number {
  const isHeld =
    device.machine.scheduler.running === device && HELD_REGISTERS[device.info.type]?.includes(register.name);
  return (isHeld ? instructionStart(device as Processor) : undefined) ?? register.get() >>> 0;
}
