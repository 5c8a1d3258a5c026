/** Reads a command's parameters. What is wrong with one is a `UserError` in MAME's words. */
import { UserError } from "../../common/errors.ts";
import type { Device } from "../../emu/device.ts";
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import type { Debugger } from "../debugger.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import type { Engine } from "../engine/engine.ts";
import type { Trigger } from "../engine/points.ts";
import { ExpressionError } from "../expression/error.ts";
import type { Expression } from "../expression/expression.ts";
import type { Spot } from "../memory.ts";
import { findDevice, findSpace, type SpaceSuffix } from "../tags.ts";
import { pointInto, unwrap } from "./command-line.ts";

/** The most bytes that one command works on: the whole of the widest space. */
const LONGEST_RANGE = 1 << 24;

/** An address in a space. It has a `cell` if it was named by a label in a bank. */
export interface Location extends Spot {
  space: AddressSpace;
}

function explained<Result>(text: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new UserError(pointInto(text, { heading: "Error in expression: ", error }));
  }
}

/** What a command is run with. An empty parameter counts as one left out. */
export class Parameters {
  readonly engine: Engine;
  /** As they were typed. */
  readonly raw: readonly string[];
  private readonly texts: readonly string[];
  private readonly suffix: SpaceSuffix | undefined;

  constructor(
    readonly host: Debugger,
    { raw, suffix }: { raw: readonly string[]; suffix?: SpaceSuffix },
  ) {
    this.engine = host.engine;
    this.raw = raw;
    this.texts = raw.map((text) => unwrap(text));
    this.suffix = suffix;
  }

  get count(): number {
    return this.raw.length;
  }

  /** Prints to the console. */
  print(text: string): void {
    this.host.console.print(text);
  }

  /** Something for each parameter from an index on. */
  map<Item>(from: number, read: (index: number) => Item): Item[] {
    return this.texts.slice(from).map((_, i) => read(from + i));
  }

  has(index: number): boolean {
    return this.text(index) !== "";
  }

  text(index: number): string {
    return this.texts[index] ?? "";
  }

  /** A file to read. `-` is a name like any other, since stdin is the console's. */
  path(index: number): string {
    return this.text(index).replace(/^-$/, "./-");
  }

  /** The value of any text, for the visible CPU. */
  evaluate(text: string): bigint {
    return explained(text, () => this.host.console.expression(text).evaluate());
  }

  value(index: number): bigint {
    return this.evaluate(this.text(index));
  }

  number(index: number, fallback?: number): number {
    return fallback === undefined || this.has(index) ? Number(this.value(index)) : fallback;
  }

  /** A number of bytes. */
  length(index: number, fallback?: number): number {
    const length = this.number(index, fallback);
    if (length > LONGEST_RANGE) throw new UserError(`Invalid length! (must be at most ${LONGEST_RANGE.toString(16)})`);
    return length;
  }

  flag(index: number, fallback: boolean): boolean {
    const word = this.text(index).toLowerCase();
    if (word === "") return fallback;
    return word === "true" || (word !== "false" && this.value(index) !== 0n);
  }

  condition(index: number, cpu = this.engine.visible): Expression | undefined {
    const text = this.text(index);
    return text === "" ? undefined : explained(text, () => this.host.console.expression(text, cpu));
  }

  /** Commands to run later, checked now. */
  action(index: number, cpu = this.engine.visible): string | undefined {
    if (!this.has(index)) return undefined;
    this.host.console.check(this.text(index), cpu);
    return this.text(index);
  }

  /** A condition, and the action after it. */
  trigger(index: number, cpu: CpuDebugger): Trigger {
    return { condition: this.condition(index, cpu), action: this.action(index + 1, cpu) };
  }

  /** By tag or by CPU number. */
  device(index: number): Device {
    const { visible, cpus } = this.engine;
    const text = this.text(index);
    const device = text === "" ? visible.processor : findDevice(text, visible.processor);
    if (device) return device;
    let number: number;
    try {
      number = this.number(index);
    } catch {
      throw new UserError(`Unable to find device '${text}'`);
    }
    if (number >= cpus.length) throw new UserError(`Invalid CPU index ${number}`);
    return cpus[number].processor;
  }

  cpu(index: number): CpuDebugger {
    return this.cpuOf(this.device(index));
  }

  cpuOf(device: Device): CpuDebugger {
    const cpu = this.engine.cpuOf(device);
    if (!cpu) throw new UserError(`Device ${device.info.name} is not a CPU`);
    return cpu;
  }

  /** By `device`, `space` or `device:space`. The visible CPU's for an empty name. */
  space(name: string): AddressSpace {
    const from = this.engine.visible.processor;
    const space = findSpace(name, { from, suffix: this.suffix });
    if (space) return space;
    const device = name === "" ? from : findDevice(name, from);
    if (device) throw new UserError(`No matching memory space found for device '${device.tag}'`);
    const colon = name.lastIndexOf(":");
    const owner = colon < 0 ? from : findDevice(name.slice(0, colon), from);
    if (!owner) throw new UserError(`Unable to find device '${name.slice(0, colon)}'`);
    throw new UserError(`Memory space '${name.slice(colon + 1)}' not found found for device '${owner.tag}'`);
  }

  /** `ADDRESS[:SPACE]`, where the address may also be a label or `FILE:LINE`. */
  location(index: number, within?: AddressSpace): Location {
    const text = this.text(index);
    // Colons in a label, in `FILE:LINE` and in the tag before an accessor belong to the address.
    const whole = this.named(text, this.engine.visible.processor.program);
    const colon = whole ? -1 : text.indexOf(":", text.search(/[@!][^@!]*$/) + 1);
    const address = colon < 0 ? text : text.slice(0, colon);
    const space = colon < 0 ? (within ?? this.space("")) : this.space(text.slice(colon + 1));
    return this.named(address, space) ?? { space, address: Number(BigInt.asUintN(32, this.evaluate(address))) };
  }

  /** An address in a CPU's program space. */
  address(index: number, { processor } = this.engine.visible): number {
    return this.location(index, processor.program).address & processor.program.mask;
  }

  private named(text: string, space: AddressSpace): Location | undefined {
    const cpu = this.engine.cpuOf(space.device);
    if (!cpu) return undefined;
    const labels = this.host.toolsOf(cpu).listing.labels;
    const [, file, line] = /^(.+\.\w+):(\d+)$/.exec(text) ?? [];
    const isRegister = cpu.symbols.find(text) ?? this.engine.symbols.find(text);
    const spot = file ? labels.findLine(file, Number(line)) : !isRegister && labels.find(text);
    return spot ? { space, address: spot.address, cell: spot.cell } : undefined;
  }
}
