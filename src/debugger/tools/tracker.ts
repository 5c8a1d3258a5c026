/** What `trackpc`, `trackmem` and `hotspot` gather about a CPU. */
import type { AddressSpace } from "../../emu/memory/address-space.ts";
import type { CpuDebugger } from "../engine/cpu.ts";
import type { Engine } from "../engine/engine.ts";
import { type Access, watchRange } from "../engine/watcher.ts";
import { spotAt } from "../memory.ts";

/** One instruction's reads of one address. */
export interface Hotspot {
  space: AddressSpace;
  address: number;
  pc: number;
  hits: number;
}

type Stop = () => void;

/** One CPU's records. */
export class Tracker {
  /** Cells, or for code outside ROM and RAM the complements of addresses. */
  private readonly visited = new Set<number>();
  private readonly writers = new Map<AddressSpace, Map<number, number>>();
  private readonly running = new Map<"pc" | "memory" | "hotspots", Stop>();

  constructor(
    private readonly cpu: CpuDebugger,
    private readonly engine: Engine,
  ) {}

  get findsHotspots(): boolean {
    return this.running.has("hotspots");
  }

  trackVisits(enabled: boolean): void {
    this.toggle("pc", enabled && (() => this.cpu.observe((pc) => void this.visited.add(this.keyOf(pc)))));
  }

  wasVisited(address: number): boolean {
    return this.visited.has(this.keyOf(address));
  }

  clearVisits(): void {
    this.visited.clear();
  }

  trackWrites(enabled: boolean): void {
    const note = (space: AddressSpace, { address, bits }: Access): void => {
      const writers = this.writers.get(space) ?? new Map<number, number>();
      for (let i = 0; i < bits / 8; i++) writers.set(address + i, this.cpu.pc);
      this.writers.set(space, writers);
    };
    this.toggle("memory", enabled && (() => this.tapEverything("write", note)));
  }

  /** The address of the instruction that last wrote somewhere. */
  writerOf(space: AddressSpace, address: number): number | undefined {
    return this.writers.get(space)?.get(address & space.mask);
  }

  clearWrites(): void {
    this.writers.clear();
  }

  /** Keeps the latest `depth` distinct reads, and reports each as it drops out. Without a search, stops. */
  findHotspots(search?: { depth: number; dropped(hotspot: Hotspot): void }): void {
    const latest = new Map<string, Hotspot>();
    const note = (space: AddressSpace, { address }: Access): void => {
      const { pc } = this.cpu;
      // An instruction's own bytes are no news.
      if (space === this.cpu.processor.program && (address - pc) >>> 0 <= this.cpu.processor.instructionSet.maxLength)
        return;
      const key = `${space.name} ${address} ${pc}`;
      const hits = (latest.get(key)?.hits ?? 0) + 1;
      latest.delete(key);
      latest.set(key, { space, address, pc, hits });
      if (!search || latest.size <= search.depth) return;
      const [[oldestKey, oldest]] = latest;
      latest.delete(oldestKey);
      search.dropped(oldest);
    };
    this.toggle("hotspots", search !== undefined && (() => this.tapEverything("read", note)));
  }

  private toggle(what: "pc" | "memory" | "hotspots", start: false | (() => Stop)): void {
    this.running.get(what)?.();
    this.running.delete(what);
    if (start) this.running.set(what, start());
  }

  private tapEverything(access: Access["access"], note: (space: AddressSpace, access: Access) => void): Stop {
    const stops = [...this.cpu.processor.spaces.values()].map((space) =>
      watchRange(space, { access, start: 0, end: space.mask, report: (hit) => this.engine.live && note(space, hit) }),
    );
    return () => {
      for (const stop of stops) stop();
    };
  }

  private keyOf(address: number): number {
    return spotAt(this.cpu.processor.program, address).cell ?? ~address;
  }
}
