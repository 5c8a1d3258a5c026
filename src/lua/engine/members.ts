/** Turns declared members into the bodies of Lua's C functions. */
import { UserError } from "../../common/errors.ts";
import { type Binding, type Method, parseSignature, type Signature } from "./binding.ts";
import { Type } from "./c-api.ts";
import type { Converter, Reader } from "./converter.ts";
import type { Stack } from "./stack.ts";

/** Takes its arguments from the stack, pushes its results and gives their number. */
export type HostFunction = () => number;

/** What members are compiled for. */
export interface Target {
  stack: Stack;
  converter: Converter;
  /** The `self` of libraries. */
  host: unknown;
  /** Suspends the running coroutine if a result asks for that. */
  suspendFor(result: unknown): void;
}

/** A binding's functions by name. */
export interface CompiledMembers {
  methods: Map<string, HostFunction>;
  getters: Map<string, HostFunction>;
  setters: Map<string, HostFunction>;
}

function argumentReaders(
  { name, parameters = [] }: Signature,
  { target, skipped }: { target: Target; skipped: number },
) {
  const { stack, converter } = target;
  return parameters.map(({ type, optional }, position): Reader => {
    const read = converter.reader(type);
    const mayBeNil = optional || type === "any";
    return (index) => {
      if (mayBeNil && stack.typeAt(index) === Type.NIL) return undefined;
      const value = read(index);
      if (value !== undefined || type === "any") return value;
      const expected = type.replace("int64", "integer").replace("bytes", "string");
      const number = Math.max(position + 1, index - skipped);
      throw new UserError(`bad argument #${number} to '${name}' (${expected} expected, got ${stack.typeName(index)})`);
    };
  });
}

function resultPusher({ results }: Signature, target: Target): (result: unknown) => number {
  const pushers = results.map((type) => target.converter.pusher(type));
  const [push] = pushers;
  if (results.length === 0 || results.at(-1) === "...") {
    return (result) => {
      target.suspendFor(result);
      return 0;
    };
  }
  if (results.length === 1) {
    return (result) => {
      push(result);
      return 1;
    };
  }
  return (result) => {
    const values = result as unknown[];
    for (const [i, value] of values.entries()) pushers[i](value);
    return values.length;
  };
}

function compile(
  signature: Signature,
  context: { method: Method<never>; binding: Binding; target: Target },
): HostFunction {
  const { binding, target } = context;
  const { stack, host } = target;
  const method = context.method as (...args: unknown[]) => unknown;
  // A callable table is its own first argument.
  const skipped = binding.isLibrary && signature.name !== "__call" ? 0 : 1;
  const readers = argumentReaders(signature, { target, skipped });
  const finish = resultPusher(signature, target);
  const readSelf = target.converter.reader(binding.name);
  const self = (): unknown => {
    const object = binding.isLibrary ? host : readSelf(1);
    if (object !== undefined) return object;
    throw new UserError(`'${signature.name}' needs its ${binding.name} as self: call it with ':', not '.'`);
  };
  const [first, second] = readers;
  const hasRest = signature.parameters?.at(-1)?.name === "...";
  if (readers.length === 0) return () => finish(method(self()));
  if (readers.length === 1 && !hasRest) return () => finish(method(self(), first(skipped + 1)));
  if (readers.length === 2 && !hasRest) return () => finish(method(self(), first(skipped + 1), second(skipped + 2)));
  // The arguments that a waiting call hands back stay on the stack, unread.
  const fixed = hasRest ? readers.length - 1 : readers.length;
  const readsRest = hasRest && signature.results.at(-1) !== "...";
  return () => {
    const args = [self()];
    const count = readsRest ? Math.max(fixed, stack.top - skipped) : fixed;
    for (let i = 0; i < count; i++) args.push(readers[Math.min(i, fixed)](skipped + 1 + i));
    return finish(method(...args));
  };
}

/** Compiles the members of some bindings. Where names clash, the last wins. */
export function compileMembers(bindings: readonly Binding[], target: Target): CompiledMembers {
  const compiled: CompiledMembers = { methods: new Map(), getters: new Map(), setters: new Map() };
  for (const binding of bindings) {
    for (const [key, member] of Object.entries(binding.members)) {
      const signature = parseSignature(key);
      const { name, parameters, results } = signature;
      const method = typeof member === "function" ? member : member.get;
      (parameters ? compiled.methods : compiled.getters).set(name, compile(signature, { method, binding, target }));
      if (typeof member === "function") continue;
      const value = { name, type: results[0].replace("?", ""), optional: results[0].endsWith("?") };
      const setter = { name, parameters: [value], results: [] };
      compiled.setters.set(name, compile(setter, { method: member.set, binding, target }));
    }
  }
  return compiled;
}
