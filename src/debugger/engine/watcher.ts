/** Turns watchpoints into taps, so that only the pages they cover leave the fast path. */
import { hex } from "../../common/text.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import type { Tap } from "../../emu/memory/map-entry.ts";
import { formatAddress } from "../memory.ts";
import type { CpuDebugger } from "./cpu.ts";
import type { Point, Watchpoint } from "./points.ts";

/** One bus cycle. */
export interface Access {
  access: Tap["access"];
  address: number;
  data: number;
  bits: number;
}

/** Taps a range of a space, and reports each cycle with only the bytes that it concerns. */
export function watchRange(
  space: AddressSpace,
  { report, ...range }: Omit<Tap, "callback"> & { report(access: Access): void },
): () => void {
  const { access } = range;
  const callback: Tap["callback"] = (address, data, lanes) => {
    if (lanes === 0xffff) report({ access, address, data, bits: 16 });
    else if (lanes === 0xff00) report({ access, address, data: data >> 8, bits: 8 });
    else report({ access, address: address + (space.dataBits === 16 ? 1 : 0), data: data & 0xff, bits: 8 });
    return undefined;
  };
  return space.tap({ ...range, callback });
}

/** Installs a watchpoint's taps, and gives the functions that remove them. */
export function watch(point: Watchpoint, report: (access: Access) => void): (() => void)[] {
  const { space, length, type } = point;
  const start = point.address & space.mask;
  const end = start + Math.min(length, space.mask + 1) - 1;
  const ranges = [{ start, end: Math.min(end, space.mask) }];
  if (end > space.mask) ranges.push({ start: 0, end: end & space.mask });
  const accesses = (["read", "write"] as const).filter((access) => length > 0 && type.includes(access[0]));
  return accesses.flatMap((access) => ranges.map((range) => watchRange(space, { ...range, access, report })));
}

/** MAME's report of a watchpoint's hit. */
export function describeHit({ index, space }: Point<Watchpoint>, hit: Access & { cpu: CpuDebugger }): string {
  const { cpu } = hit;
  const [data, address] = [hex(hit.data, hit.bits / 4), formatAddress(space, hit.address)];
  const what = hit.access === "read" ? `reading ${data} from ${address}` : `writing ${data} to ${address}`;
  const { registers, program } = cpu.processor;
  const bits = registers.find(({ name }) => name === "CURPC")?.bits ?? program.addressBits;
  return `Stopped at watchpoint ${index} ${what} (PC=${hex(cpu.pc, bits / 4)})`;
}
