/** One Lua state: loads code, calls it as coroutines, and answers its calls to the host. */
import { messageOf, UserError } from "../../common/errors.ts";
import type { Binding } from "./binding.ts";
import { REGISTRY, Status, type Thread } from "./c-api.ts";
import CLASSES from "./classes.lua" with { type: "text" };
import { Converter } from "./converter.ts";
import { type Instance, instantiate, LONGJMP } from "./instance.ts";
import { compileMembers, type HostFunction } from "./members.ts";
import { Objects } from "./objects.ts";
import { Stack } from "./stack.ts";
import { type Callback, type Owner, Raised, Suspension, type Value } from "./values.ts";
import { Watchdog } from "./watchdog.ts";

/** The chunk name of vblank's own Lua code, which errors and tracebacks leave out. */
export const INTERNAL = "[vblank]";
const COUNT_HOOK = 8;
const INSTRUCTIONS_PER_POLL = 50_000;
const DEEPEST_INTERNAL_CALL = 5;

/** What a Lua state is set up with. */
export interface LuaOptions {
  /** The `self` of every library function. */
  host: unknown;
  /** Whom code belongs to unless it is loaded for another. */
  owner: Owner;
  sawCtrlC(): boolean;
  /** Whether stdin is a terminal that vblank reads itself. */
  keysAreTaken(): boolean;
  /** A signal stopped a call that had run for long. The report says where it was. */
  interrupted(signal: number, report: string): void;
}

interface Coroutine {
  thread: Thread;
  /** Keeps it from being collected. */
  reference: number;
}

/** A function in the registry. */
class HeldFunction implements Callback {
  constructor(
    private readonly run: (held: HeldFunction, args: Value[], mayWait: boolean) => Value[] | undefined,
    readonly reference: bigint,
    readonly owner: Owner,
  ) {}

  call(...args: Value[]): Value[] | undefined {
    return this.run(this, args, true);
  }

  callNow(...args: Value[]): Value[] | undefined {
    return this.run(this, args, false);
  }
}

/** Whether a value that came from Lua is a function. */
export function isCallback(value: Value): value is Callback {
  return value instanceof HeldFunction;
}

/** A Lua 5.4 state with the standard libraries. */
export class Lua {
  /** Whose code is running. */
  owner: Owner;
  private readonly instance: Instance;
  private readonly stack: Stack;
  private readonly objects: Objects;
  private readonly converter: Converter;
  private readonly watchdog: Watchdog;
  private readonly main: Thread;
  private readonly functions: HostFunction[] = [];
  private readonly idle: Coroutine[] = [];
  /** The functions of `classes.lua`. */
  private readonly helpers: Record<"class" | "library" | "describe", bigint>;
  private readonly collected = new FinalizationRegistry<number>((reference) => this.unreference(reference));
  /** The threads that `abort` is unwinding. */
  private aborted: Thread[] = [];
  /** The innermost thread that runs a callback which may not wait. */
  private impatient: Thread = 0;
  private closed = false;

  constructor(private readonly options: LuaOptions) {
    this.owner = options.owner;
    this.watchdog = new Watchdog(options.sawCtrlC);
    this.instance = instantiate({
      call: (L) => this.dispatch(L),
      hook: (L) => this.hook(L),
      keysAreTaken: options.keysAreTaken,
    });
    const { c, heap } = this.instance;
    const stack = new Stack(c, heap);
    this.stack = stack;
    this.objects = new Objects(stack);
    this.converter = new Converter(
      { stack, objects: this.objects },
      {
        hold: (index) => this.hold(index),
        referenceOf: (value) => (value instanceof HeldFunction ? value.reference : undefined),
        metatableOf: ({ binding, lineage }) => this.build("class", { name: binding.name, bindings: lineage }),
      },
    );
    this.main = stack.L = c.luaL_newstate();
    c.luaL_openlibs(this.main);
    this.compile(CLASSES, `=${INTERNAL}`);
    this.pushFunction(() => {
      this.objects.release(stack.handleAt(1));
      return 0;
    });
    c.lua_callk(this.main, 1, 5, 0, 0);
    this.helpers = { describe: this.reference(), library: this.reference(), class: this.reference() };
    this.objects.cache = this.reference();
    this.objects.collector = this.reference();
    this.setHook(this.main, INSTRUCTIONS_PER_POLL);
  }

  /** Adds classes and libraries. A class costs nothing until Lua first sees one of its objects. */
  define(bindings: readonly Binding[]): void {
    for (const binding of bindings) if (!binding.isLibrary) this.converter.addClass(binding);
    for (const binding of bindings) {
      if (binding.isLibrary) this.build("library", { name: binding.name, bindings: [binding] });
    }
  }

  /** Compiles a chunk, under a name such as `@file.lua`. A syntax error is a `UserError`. */
  load(source: string | Uint8Array, { name, owner = this.owner }: { name: string; owner?: Owner }): Callback {
    this.compile(source, name);
    const chunk = this.hold(this.stack.top, owner);
    this.stack.pop();
    return chunk;
  }

  /** Ends the Lua code that is running, whatever `pcall`s surround it. */
  abort(): void {
    this.aborted = [...this.instance.active];
    for (const thread of this.aborted) this.setHook(thread, 1);
  }

  /** Writes out what `io` has buffered. */
  flush(): void {
    this.instance.c.fflush(0);
  }

  /** Runs the finalizers and closes the files. Callbacks do nothing from then on. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    // The process may be ending from within a call, and then the state cannot be taken apart.
    if (this.instance.active.length === 0) this.instance.c.lua_close(this.main);
    this.flush();
    this.watchdog.rest();
  }

  private compile(source: string | Uint8Array, name: string): void {
    const { stack } = this;
    const { c, L } = stack;
    const size = typeof source === "string" ? Buffer.byteLength(source) : source.length;
    const status = c.luaL_loadbufferx(L, stack.pushString(source), size, stack.pushString(name), 0);
    c.lua_copy(L, -1, -3);
    stack.pop(2);
    if (status !== Status.OK) throw new UserError(stack.popText());
  }

  /** Moves the top of the stack into the registry. */
  private reference(): bigint {
    return BigInt(this.stack.c.luaL_ref(this.stack.L, REGISTRY));
  }

  private unreference(reference: number): void {
    if (!this.closed) this.stack.c.luaL_unref(this.stack.L, REGISTRY, reference);
  }

  private hold(index: number, owner = this.owner): Callback {
    this.stack.c.lua_pushvalue(this.stack.L, index);
    const held = new HeldFunction(this.run, this.reference(), owner);
    this.collected.register(held, Number(held.reference));
    return held;
  }

  private pushFunction(body: HostFunction): void {
    const { c, L } = this.stack;
    c.lua_pushlightuserdata(L, this.functions.push(body) - 1);
    c.lua_pushcclosure(L, this.instance.pointers.call, 1);
  }

  private build(
    helper: "class" | "library",
    { name, bindings }: { name: string; bindings: readonly Binding[] },
  ): bigint {
    const { stack, converter } = this;
    const { c, L } = stack;
    const target = {
      stack,
      converter,
      host: this.options.host,
      suspendFor: (result: Value) => this.suspendFor(result),
    };
    const { methods, getters, setters } = compileMembers(bindings, target);
    c.lua_checkstack(L, 10);
    c.lua_rawgeti(L, REGISTRY, this.helpers[helper]);
    stack.pushString(name);
    for (const functions of [methods, getters, setters]) {
      c.lua_createtable(L, 0, functions.size);
      for (const [key, body] of functions) {
        stack.pushString(key);
        this.pushFunction(body);
        c.lua_rawset(L, -3);
      }
    }
    c.lua_callk(L, 4, 1, 0, 0);
    return this.reference();
  }

  private dispatch(L: Thread): number {
    const { stack } = this;
    const outer = stack.L;
    stack.L = L;
    try {
      return this.functions[stack.functionNumber]();
    } catch (thrown) {
      if (thrown === LONGJMP || thrown instanceof WebAssembly.RuntimeError) throw thrown;
      this.converter.push(thrown instanceof Raised ? thrown : this.where() + messageOf(thrown));
      return stack.c.lua_error(L);
    } finally {
      stack.L = outer;
    }
  }

  /** The `file:line: ` of the script's call. */
  private where(): string {
    const { stack } = this;
    for (let level = 1; level <= DEEPEST_INTERNAL_CALL; level++) {
      stack.c.luaL_where(stack.L, level);
      const place = stack.popText();
      if (place !== "" && !place.startsWith(INTERNAL)) return place;
    }
    return "";
  }

  private setHook(thread: Thread, instructions: number): void {
    this.instance.c.lua_sethook(thread, this.instance.pointers.hook, COUNT_HOOK, instructions);
  }

  private hook(L: Thread): void {
    const signal = this.aborted.length > 0 ? 0 : this.watchdog.poll();
    if (signal !== 0) {
      this.abort();
      this.options.interrupted(signal, this.traced("interrupted", L));
    }
    if (this.aborted.length === 0) return;
    this.stack.c.lua_pushnil(L);
    this.stack.c.lua_error(L);
  }

  private readonly run = (held: HeldFunction, args: Value[], mayWait: boolean): Value[] | undefined => {
    if (this.closed || held.owner.disabled || this.aborted.length > 0) return undefined;
    const { stack, impatient } = this;
    const { c, L: outer } = stack;
    const coroutine = this.idle.pop() ?? { thread: c.lua_newthread(outer), reference: Number(this.reference()) };
    const { thread } = coroutine;
    stack.L = thread;
    c.lua_rawgeti(thread, REGISTRY, held.reference);
    for (const argument of args) this.converter.push(argument);
    stack.L = outer;
    if (!mayWait) this.impatient = thread;
    const results = this.resume(thread, { count: args.length, owner: held.owner });
    this.impatient = impatient;
    if (results && c.lua_status(thread) === Status.OK) this.idle.push(coroutine);
    else this.unreference(coroutine.reference);
    return results;
  };

  private resume(thread: Thread, { count, owner }: { count: number; owner: Owner }): Value[] | undefined {
    const { stack, owner: previous } = this;
    const { c, L: outer } = stack;
    let failure: string | undefined;
    this.owner = owner;
    try {
      const status = c.lua_resume(thread, outer, count, stack.cell);
      if (this.aborted.length > 0) return undefined;
      if (status === Status.YIELD) return [];
      if (status === Status.OK) return this.takeResults(thread);
      failure = this.traced(this.takeError(thread), thread);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failure = error.message;
    } finally {
      stack.L = outer;
      this.owner = previous;
      if (this.instance.active.length === 0) this.settle();
    }
    owner.fail(failure);
    return undefined;
  }

  /** The outermost call has returned. */
  private settle(): void {
    this.watchdog.rest();
    if (this.aborted.length > 0) this.aborted = [];
  }

  private takeResults(thread: Thread): Value[] {
    const { stack } = this;
    stack.L = thread;
    const results: Value[] = [];
    for (let index = 1, { top } = stack; index <= top; index++) results.push(this.converter.read(index));
    stack.c.lua_settop(thread, 0);
    return results;
  }

  private takeError(thread: Thread): string {
    const { stack } = this;
    const { c, L } = stack;
    c.lua_xmove(thread, L, 1);
    if (stack.bytesAt(stack.top)) return stack.popText();
    // The object's `__tostring` may fail in turn.
    const describer = c.lua_newthread(L);
    c.lua_rawgeti(describer, REGISTRY, this.helpers.describe);
    c.lua_pushvalue(L, -2);
    c.lua_xmove(L, describer, 1);
    c.lua_resume(describer, L, 1, stack.cell);
    c.lua_xmove(describer, L, 1);
    const text = stack.popText();
    stack.pop(2);
    return text;
  }

  private traced(message: string, thread: Thread): string {
    const { stack } = this;
    stack.c.luaL_traceback(stack.L, thread, 0, 0);
    const lines = stack.popText().split("\n");
    return [message, ...lines.filter((line) => !line.includes(INTERNAL))].join("\n");
  }

  private suspendFor(result: Value): void {
    if (!(result instanceof Suspension)) return;
    const { stack, owner } = this;
    const { c, L: thread } = stack;
    if (thread === this.impatient || !c.lua_isyieldable(thread))
      throw new UserError("cannot wait from outside coroutine");
    c.lua_pushthread(thread);
    const reference = Number(this.reference());
    result.begin((first) => {
      // The script may have resumed or closed the coroutine itself.
      if (!this.closed && !owner.disabled && c.lua_status(thread) === Status.YIELD) {
        if (first !== undefined) {
          this.converter.push(first);
          c.lua_xmove(stack.L, thread, 1);
          c.lua_copy(thread, -1, 1);
          c.lua_settop(thread, -2);
        }
        this.resume(thread, { count: c.lua_gettop(thread), owner });
      }
      this.unreference(reference);
    });
    c.lua_yieldk(thread, 0, 0, 0);
  }
}
