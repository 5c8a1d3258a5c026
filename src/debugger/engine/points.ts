/** Breakpoints, watchpoints, registerpoints and exception points. */
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import { Signal } from "../../emu/signal.ts";
import type { Expression } from "../expression/expression.ts";
import type { Spot } from "../memory.ts";
import type { CpuDebugger } from "./cpu.ts";

/** What every kind of point has. */
export interface Trigger {
  /** The point fires only when this is not zero. */
  condition?: Expression;
  /** Commands to run when it fires. They keep the machine going if they include `go`. */
  action?: string;
}

/** With a `cell`, it fires only while that bank is mapped. */
export interface Breakpoint extends Trigger, Spot {
  cpu: CpuDebugger;
}

export interface Watchpoint extends Trigger {
  space: AddressSpace;
  address: number;
  length: number;
  type: "r" | "w" | "rw";
}

export interface Registerpoint extends Trigger {
  cpu: CpuDebugger;
}

export interface ExceptionPoint extends Trigger {
  cpu: CpuDebugger;
  vector: number;
}

/** A point that has been set. */
export type Point<Kind> = Readonly<Kind> & { readonly index: number; enabled: boolean };

/** The points of one kind, on all CPUs. Numbers start at 1 and are never used twice. */
export class PointList<Kind extends Trigger> {
  /** Oldest first. The array is replaced rather than changed, so an action may set and clear points. */
  all: readonly Point<Kind>[] = [];
  readonly changed = new Signal();
  private lastIndex = 0;

  get enabled(): Point<Kind>[] {
    return this.all.filter((point) => point.enabled);
  }

  add(kind: Kind): Point<Kind> {
    const point = { ...kind, index: ++this.lastIndex, enabled: true };
    this.all = [...this.all, point];
    this.changed.emit();
    return point;
  }

  find(index: number): Point<Kind> | undefined {
    return this.all.find((point) => point.index === index);
  }

  remove(points: readonly Point<Kind>[]): void {
    this.all = this.all.filter((point) => !points.includes(point));
    this.changed.emit();
  }

  enable(points: readonly Point<Kind>[], enabled: boolean): void {
    for (const point of points) point.enabled = enabled;
    this.changed.emit();
  }
}
