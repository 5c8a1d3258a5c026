/** The part of Lua's C API that vblank uses. Pointers are offsets into the WebAssembly memory. */

/** A `lua_State *`. */
export type Thread = number;

/** `LUA_REGISTRYINDEX`. */
export const REGISTRY = -1_001_000;
/** The results of a call or a resume that are not errors. */
export const Status = { OK: 0, YIELD: 1 } as const;
/** What `lua_type` gives. */
export const Type = { NIL: 0, BOOLEAN: 1, NUMBER: 3, STRING: 4, TABLE: 5, FUNCTION: 6, USERDATA: 7 } as const;

/** What wasmoon's build of Lua 5.4 exports. */
export interface CApi {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  stackSave(): number;
  stackRestore(top: number): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): number;
  free(pointer: number): void;
  fflush(file: number): number;
  luaL_newstate(): Thread;
  luaL_openlibs(L: Thread): void;
  luaL_loadbufferx(L: Thread, buffer: number, size: number, name: number, mode: number): number;
  luaL_ref(L: Thread, table: number): number;
  luaL_unref(L: Thread, table: number, reference: number): void;
  luaL_traceback(L: Thread, of: Thread, message: number, level: number): void;
  luaL_where(L: Thread, level: number): void;
  lua_close(L: Thread): void;
  lua_newthread(L: Thread): Thread;
  lua_resume(L: Thread, from: Thread, count: number, resultCount: number): number;
  lua_yieldk(L: Thread, count: number, context: number, continuation: number): never;
  lua_isyieldable(L: Thread): number;
  lua_status(L: Thread): number;
  lua_error(L: Thread): never;
  lua_callk(L: Thread, count: number, results: number, context: number, continuation: number): void;
  lua_sethook(L: Thread, hook: number, mask: number, count: number): void;
  lua_checkstack(L: Thread, slots: number): number;
  lua_gettop(L: Thread): number;
  lua_settop(L: Thread, index: number): void;
  lua_copy(L: Thread, from: number, to: number): void;
  lua_xmove(from: Thread, to: Thread, count: number): void;
  lua_type(L: Thread, index: number): number;
  lua_typename(L: Thread, type: number): number;
  lua_isnumber(L: Thread, index: number): number;
  lua_isinteger(L: Thread, index: number): number;
  lua_toboolean(L: Thread, index: number): number;
  lua_tonumberx(L: Thread, index: number, isNumber: number): number;
  lua_tointegerx(L: Thread, index: number, isInteger: number): bigint;
  lua_tolstring(L: Thread, index: number, length: number): number;
  lua_rawlen(L: Thread, index: number): bigint;
  lua_next(L: Thread, index: number): number;
  lua_pushnil(L: Thread): void;
  lua_pushboolean(L: Thread, value: number): void;
  lua_pushnumber(L: Thread, value: number): void;
  lua_pushinteger(L: Thread, value: bigint): void;
  lua_pushlstring(L: Thread, pointer: number, length: number): number;
  lua_pushlightuserdata(L: Thread, pointer: number): void;
  lua_pushcclosure(L: Thread, code: number, upvalues: number): void;
  lua_pushthread(L: Thread): number;
  lua_pushvalue(L: Thread, index: number): void;
  lua_createtable(L: Thread, items: number, fields: number): void;
  lua_newuserdatauv(L: Thread, size: number, values: number): number;
  lua_setmetatable(L: Thread, index: number): number;
  lua_rawset(L: Thread, index: number): void;
  lua_rawgeti(L: Thread, index: number, key: bigint): number;
  lua_rawgetp(L: Thread, index: number, key: number): number;
  lua_rawsetp(L: Thread, index: number, key: number): void;
}
