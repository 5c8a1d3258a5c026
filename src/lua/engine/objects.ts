/** The host's objects that Lua holds, each as one userdata for as long as Lua keeps it. */
import type { Binding } from "./binding.ts";
import { REGISTRY, Type } from "./c-api.ts";
import { HANDLE_SIZE, type Stack } from "./stack.ts";

/** A class within one Lua state. */
export class Kind {
  /** The handle of each object's newest userdata. */
  readonly handles = new Map<unknown, number>();
  /** Its metatable's place in the registry, once it has been needed. */
  metatable = 0n;
  /** Itself and its bases. */
  readonly lineage: readonly Binding[];

  constructor(readonly binding: Binding) {
    this.lineage = [...(binding.bases ?? []), binding];
  }
}

/** Objects by handle. Handles start at 1. */
export class Objects {
  readonly values: unknown[] = [undefined];
  readonly kinds: (Kind | undefined)[] = [undefined];
  /** Where in the registry the table is that finds a userdata by its handle. Its values are weak. */
  cache = 0n;
  private readonly unused: number[] = [];

  constructor(private readonly stack: Stack) {}

  push(kind: Kind, value: unknown): void {
    const { c, L, heap } = this.stack;
    c.lua_rawgeti(L, REGISTRY, this.cache);
    const known = kind.handles.get(value);
    if (known === undefined || c.lua_rawgetp(L, -1, known) === Type.NIL) {
      if (known !== undefined) this.stack.pop();
      const content = c.lua_newuserdatauv(L, HANDLE_SIZE, 0);
      const handle = this.unused.pop() ?? this.values.length;
      heap.words[content >> 2] = handle;
      this.values[handle] = value;
      this.kinds[handle] = kind;
      kind.handles.set(value, handle);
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
    const handles = this.kinds[handle]?.handles;
    if (!handles) return;
    if (handles.get(this.values[handle]) === handle) handles.delete(this.values[handle]);
    this.values[handle] = this.kinds[handle] = undefined;
    this.unused.push(handle);
  }
}
