/** `table`, with GENie's additions. */
import { UserError } from "../../common/errors.ts";
import { type Interpreter, pack } from "./interpreter.ts";
import { type Arguments, natives } from "./native.ts";
import { flatten, isTrue, LuaTable, show, typeOf, type Value } from "./values.ts";

const MAX_RANGE = 1_000_000;

/** The items between the positions that the arguments `index` and `index + 1` give. */
function range(args: Arguments, index: number): Value[] {
  const table = args.table(0);
  const from = args.integer(index, 1);
  const length = args.integer(index + 1, table.getn()) - from + 1;
  if (length > MAX_RANGE) throw new UserError(`too many items: the limit is ${MAX_RANGE}`);
  return Array.from({ length }, (_, at) => table.rawget(from + at));
}

function concat(args: Arguments): string {
  const pieces = range(args, 2).map((item) => {
    if (typeof item === "string" || typeof item === "number") return show(item);
    throw new UserError(`invalid value (${typeOf(item)}) in table for 'concat'`);
  });
  return pieces.join(args.bytes(1, ""));
}

function insert(args: Arguments): Value[] {
  const table = args.table(0);
  const position = args.values.length > 2 ? args.integer(1) : table.getn() + 1;
  for (let at = table.getn(); at >= Math.max(position, 1); at--) table.rawset(at + 1, table.rawget(at));
  table.rawset(position, args.values[args.values.length > 2 ? 2 : 1]);
  return [];
}

function remove(args: Arguments): Value[] {
  const table = args.table(0);
  const [length, position] = [table.getn(), args.integer(1, table.getn())];
  if (position < 1 || position > length) return [];
  const removed = table.rawget(position);
  for (let at = position; at <= length; at++) table.rawset(at, table.rawget(at + 1));
  return [removed];
}

/** Makes the `table` table. */
export function tableLibrary(lua: Interpreter): LuaTable {
  const keys = (args: Arguments): Value[] => [...args.table(0).pairs()].map(([key]) => key);
  const visit = (pairs: Iterable<Value[]>, visitor: Value): Value[] => {
    for (const pair of pairs) {
      const [result] = lua.call(visitor, pair);
      if (result !== undefined) return [result];
    }
    return [];
  };
  const mapped = (args: Arguments, change: (item: Value) => Value): LuaTable =>
    new LuaTable(args.table(0).list.flatMap((item) => change(item) ?? []));
  return LuaTable.of(
    natives({
      concat,
      insert,
      remove,
      pack: (args) => pack(args.values),
      unpack: (args) => range(args, 1),
      getn: (args) => args.table(0).getn(),
      maxn: (args) => keys(args).reduce((most: number, key) => (typeof key === "number" && key > most ? key : most), 0),
      sort: (args) => {
        const [, order] = args.values;
        const before = (a: Value, b: Value): boolean => (order ? isTrue(lua.call(order, [a, b])[0]) : lua.less(a, b));
        args.table(0).list.sort((a, b) => (before(a, b) ? -1 : Number(before(b, a))));
        return [];
      },
      foreach: (args) => visit(args.table(0).pairs(), args.values[1]),
      foreachi: (args) =>
        visit(
          args.table(0).list.map((item, at) => [at + 1, item]),
          args.values[1],
        ),
      contains: (args) => [...args.table(0).pairs()].some(([, item]) => item === args.values[1]),
      implode: (args) =>
        args
          .table(0)
          .list.map((item) => args.bytes(1) + show(item) + args.bytes(2))
          .join(args.bytes(3, "")),
      isempty: (args) => keys(args).length === 0,
      keys: (args) => new LuaTable(keys(args)),
      flatten: (args) => new LuaTable(flatten(args.table(0))),
      join: (args) =>
        new LuaTable(args.values.flatMap((item) => (item instanceof LuaTable ? item.list : (item ?? [])))),
      extract: (args) => mapped(args, (item) => (item instanceof LuaTable ? item.get(args.values[1]) : undefined)),
      translate: (args) => {
        const [, by] = args.values;
        return mapped(args, (item) => (by instanceof LuaTable ? by.get(item) : lua.call(by, [item])[0]));
      },
    }),
  );
}
