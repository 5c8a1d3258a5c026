/** Starts wasmoon's WebAssembly build of Lua without its JavaScript layer, so that its C library talks to the host. */
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import wasmPath from "wasmoon/dist/glue.wasm" with { type: "file" };
import type { CApi, Thread } from "./c-api.ts";
import { calendarCalls } from "./calendar.ts";
import { fileCalls } from "./files.ts";
import { Heap } from "./heap.ts";

/** What unwinds the stack for C's `longjmp`, and so for Lua's errors and yields. Whoever catches it throws it on. */
export const LONGJMP = Symbol("longjmp");

/** Only WebAssembly functions can be function pointers. This module imports two of ours and exports them as such. */
const ADAPTER = new Uint8Array(
  [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    // Types: (i32) -> i32 and (i32, i32) -> ().
    [1, 11, 2, 0x60, 1, 0x7f, 1, 0x7f, 0x60, 2, 0x7f, 0x7f, 0],
    // Imports "e"."f" and "e"."h", then exports "f" and "h".
    [2, 13, 2, 1, 0x65, 1, 0x66, 0, 0, 1, 0x65, 1, 0x68, 0, 1],
    [7, 9, 2, 1, 0x66, 0, 0, 1, 0x68, 0, 1],
  ].flat(),
);

let compiled: WebAssembly.Module | undefined;

/** One copy of Lua and its C library. */
export interface Instance {
  c: CApi;
  heap: Heap;
  /** The threads that are in a protected call or have been resumed, the innermost last. */
  active: Thread[];
  /** Function pointers to the callbacks. */
  pointers: { call: number; hook: number };
}

function system(command: string): number {
  const { exitCode, signalCode } = Bun.spawnSync(["/bin/sh", "-c", command], {
    stdio: ["inherit", "inherit", "inherit"],
  });
  return signalCode ? constants.signals[signalCode as keyof typeof constants.signals] : exitCode << 8;
}

interface Host {
  /** The code of every host function. */
  call(L: Thread): number;
  /** The debug hook. */
  hook(L: Thread): void;
  keysAreTaken(): boolean;
}

/** Starts a module of its own for one Lua state. */
export function instantiate({ call, hook, keysAreTaken }: Host): Instance {
  const heap = new Heap();
  const active: Thread[] = [];
  const protectable: ((L: Thread, data: number) => void)[] = [];
  const fatal = (): never => {
    throw new Error("Lua stopped with a fatal error");
  };
  const imports = {
    ...fileCalls(heap, keysAreTaken),
    ...calendarCalls(heap),
    abort: fatal,
    exit: fatal,
    system: (command: number) => (command === 0 ? 1 : system(heap.cString(command).toString())),
    environ_sizes_get: (count: number, size: number): number => {
      heap.words[count >> 2] = heap.words[size >> 2] = 0;
      return 0;
    },
    environ_get: () => 0,
    emscripten_resize_heap: (size: number) => heap.grow(size >>> 0),
    _emscripten_throw_longjmp(): never {
      throw LONGJMP;
    },
    // The `setjmp` around each protected call.
    invoke_vii(pointer: number, L: Thread, data: number): void {
      const top = c.stackSave();
      active.push(L);
      try {
        protectable[pointer] ??= table.get(pointer);
        protectable[pointer](L, data);
      } catch (thrown) {
        c.stackRestore(top);
        if (thrown !== LONGJMP) throw thrown;
        c.setThrew(1, 0);
      } finally {
        active.pop();
      }
    },
  };
  compiled ??= new WebAssembly.Module(readFileSync(wasmPath));
  const { exports } = new WebAssembly.Instance(compiled, { env: imports, wasi_snapshot_preview1: imports });
  const c = { ...exports } as unknown as CApi;
  const table = c.__indirect_function_table;
  heap.adopt(c.memory);
  c.emscripten_stack_init();
  c.__wasm_call_ctors();

  const adapted = new WebAssembly.Instance(new WebAssembly.Module(ADAPTER), { e: { f: call, h: hook } }).exports;
  const first = table.grow(2);
  table.set(first, adapted.f);
  table.set(first + 1, adapted.h);
  return { c, heap, active, pointers: { call: first, hook: first + 1 } };
}
