/** The host's objects that Lua holds, each as one userdata for as long as Lua keeps it. */
import type { Binding } from "./binding.ts";
import { REGISTRY, Type } from "./c-api.ts";
import { HANDLE_SIZE, type Stack } from "./stack.ts";

/** After so many new objects, Lua's collector is told of so many KiB more than it knows of. */
const BATCH = { objects: 32, kibibytes: 16 };

/** A class within one Lua state. */
export class Kind {
  /** A `Map` whose keys come and go leaves far more garbage than a `WeakMap`, so it has only the strings. */
  private readonly handles = { objects: new WeakMap<object, number>(), strings: new Map<unknown, number>() };
  /** Its metatable's place in the registry, once it has been needed. */
  metatable = 0n;
  /** Itself and its bases. */
  readonly lineage: readonly Binding[];

  constructor(readonly binding: Binding) {
    this.lineage = [...(binding.bases ?? []), binding];
  }

  /** Where the handle of a value's newest userdata is kept. */
  handlesFor(
    value: unknown,
  ): Pick<Map<unknown, number>, "get" | "delete"> & { set(key: unknown, handle: number): unknown } {
    return typeof value === "string" ? this.handles.strings : this.handles.objects;
  }
}

/** Objects by handle. Handles start at 1. */
export class Objects {
  readonly values: unknown[] = [undefined];
  readonly kinds: (Kind | undefined)[] = [undefined];
  /** Where in the registry the table is that finds a userdata by its handle. Its values are weak. */
  cache = 0n;
  /** Where in the registry `collectgarbage` is. */
  collector = 0n;
  private made = 0;
  private readonly unused: number[] = [];

  constructor(private readonly stack: Stack) {}

  push(kind: Kind, value: unknown): void {
    const { c, L, heap } = this.stack;
    if (this.made >= BATCH.objects) this.hurryCollector();
    c.lua_rawgeti(L, REGISTRY, this.cache);
    const handles = kind.handlesFor(value);
    const known = handles.get(value);
    if (known === undefined || c.lua_rawgetp(L, -1, known) === Type.NIL) {
      if (known !== undefined) this.stack.pop();
      const content = c.lua_newuserdatauv(L, HANDLE_SIZE, 0);
      const handle = this.unused.pop() ?? this.values.length;
      heap.words[content >> 2] = handle;
      this.made++;
      this.values[handle] = value;
      this.kinds[handle] = kind;
      handles.set(value, handle);
      c.lua_rawgeti(L, REGISTRY, kind.metatable);
      c.lua_setmetatable(L, -2);
      c.lua_pushvalue(L, -1);
      c.lua_rawsetp(L, -3, handle);
    }
    c.lua_copy(L, -1, -2);
    this.stack.pop();
  }

  /** For when a userdata is collected. */
  release(handle: number): void {
    const handles = this.kinds[handle]?.handlesFor(this.values[handle]);
    if (!handles) return;
    if (handles.get(this.values[handle]) === handle) handles.delete(this.values[handle]);
    this.values[handle] = this.kinds[handle] = undefined;
    this.unused.push(handle);
  }

  /**
   * The collector sees only a handle of each object. It also counts garbage that has a finalizer as alive, and so
   * would wait longer with every cycle.
   */
  private hurryCollector(): void {
    const { stack } = this;
    this.made = 0;
    stack.c.lua_rawgeti(stack.L, REGISTRY, this.collector);
    stack.pushString("step");
    stack.pushInteger(BATCH.kibibytes);
    stack.c.lua_callk(stack.L, 2, 0, 0, 0);
  }
}
