/** Works out when the engine's points fire. */
import { hex } from "../../common/text.ts";
import { ExpressionError } from "../expression/error.ts";
import { readOnly } from "../expression/machine-symbols.ts";
import { spotAt } from "../memory.ts";
import type { CpuDebugger } from "./cpu.ts";
import type { Engine } from "./engine.ts";
import type { Point, Trigger, Watchpoint } from "./points.ts";
import { type Access, describeHit, watch } from "./watcher.ts";

export class Triggers {
  /** The latest to come within a watchpoint's range. */
  private access: Access = { access: "read", address: 0, data: 0, bits: 0 };
  private removeTaps: (() => void)[] = [];

  constructor(private readonly engine: Engine) {
    const { symbols, breakpoints, registerpoints, watchpoints } = engine;
    symbols.add(readOnly("wpaddr", () => this.access.address));
    symbols.add(readOnly("wpdata", () => this.access.data));
    symbols.add(readOnly("wpsize", () => this.access.bits));
    breakpoints.changed.on(() => this.distribute());
    registerpoints.changed.on(() => this.distribute());
    watchpoints.changed.on(() => {
      for (const remove of this.removeTaps) remove();
      this.removeTaps = watchpoints.enabled.flatMap((point) => watch(point, (access) => this.accessed(point, access)));
    });
  }

  /** Before an instruction: the first breakpoint that holds fires, and then the newest registerpoint. */
  atInstruction(cpu: CpuDebugger): void {
    const { engine } = this;
    const { program } = cpu.processor;
    const breakpoint = cpu
      .breakpointsAt(cpu.pc)
      ?.find((point) => (point.cell === undefined || point.cell === spotAt(program, cpu.pc).cell) && this.holds(point));
    if (breakpoint) {
      const stop = { message: `Stopped at breakpoint ${hex(breakpoint.index, 1)}`, breakpoint: true };
      engine.fire(breakpoint, { cpu, stop });
    }
    const point = engine.stopsAt(cpu) ? undefined : cpu.registerpoints.findLast((each) => this.holds(each));
    if (point) engine.fire(point, { cpu, stop: { message: `Stopped at registerpoint ${hex(point.index, 1)}` } });
  }

  atException(cpu: CpuDebugger, vector: number): void {
    const { engine } = this;
    if (!engine.listening || cpu.ignored) return;
    const point = engine.exceptionPoints.enabled.find(
      (each) => each.cpu === cpu && each.vector === vector && this.holds(each),
    );
    if (!point) return;
    // MAME gives the vector where it says PC.
    const message = `Stopped at exception point ${hex(point.index, 1)} (CPU '${cpu.tag}', PC=${hex(vector, 1)})`;
    engine.fire(point, { cpu, stop: { message } });
  }

  private distribute(): void {
    const { cpus, breakpoints, registerpoints } = this.engine;
    for (const cpu of cpus) {
      cpu.setBreakpoints(breakpoints.enabled.filter((point) => point.cpu === cpu));
      cpu.registerpoints = registerpoints.enabled.filter((point) => point.cpu === cpu);
      cpu.watched = true;
    }
  }

  /** An access is the doing of whichever CPU is running, also in a video chip's space. */
  private accessed(point: Point<Watchpoint>, access: Access): void {
    const { engine } = this;
    const cpu = engine.cpuOf(engine.machine.scheduler.running ?? point.space.device) ?? engine.visible;
    if (!engine.listening || cpu.ignored || engine.cpuOf(point.space.device)?.ignored) return;
    this.access = access;
    cpu.inAccess = true;
    if (this.holds(point)) {
      const hit = { type: point.type, address: Math.max(access.address, point.address) };
      engine.fire(point, { cpu, stop: { message: describeHit(point, { ...access, cpu }), watch: hit } });
    }
    cpu.inAccess = false;
  }

  /** As in MAME, a condition that cannot be evaluated is false. */
  private holds({ condition }: Trigger): boolean {
    try {
      return condition === undefined || this.engine.unwatched(condition.evaluate) !== 0n;
    } catch (error) {
      if (error instanceof ExpressionError) return false;
      throw error;
    }
  }
}
