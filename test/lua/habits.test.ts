// What published scripts count on, though MAME's manual does not say it. The values are those of MAME 0.251.
import { expect, test } from "bun:test";
import { lua } from "../support/lua.ts";

test("a button set in a frame's callback misses the coming frame", () => {
  const script = `local port, frames = machine.ioport.ports[":ctrl1:joypad:JOYPAD"], 0
    emu.register_frame_done(function() io.write(port:read(), " ") if frames == 1 then port.fields["P1 B"]:set_value(1) end end)
    emu.register_frame(function() frames = frames + 1 port.fields["P1 A"]:set_value(frames == 2 and 1 or nil) end)
    repeat emu.wait_next_update() until frames == 4`;
  expect(lua(script).lines).toEqual(["0 0 2 3 2"]);
});

test("register_frame goes on in a pause, which saving a state ends", () => {
  const script = `local calls = 0 emu.pause()
    emu.register_frame(function() calls = calls + 1 if calls == 3 then print(machine.paused) machine:save("a") end end)
    emu.wait_next_frame() print(machine.paused)`;
  expect(lua(script).lines).toEqual(["true", "false"]);
});

test("a frame is counted when its blanking ends", () => {
  const script = `emu.wait_next_frame() print(screen:frame_number()) emu.wait(0.005) print(screen:frame_number())`;
  expect(lua(script).lines).toEqual(["0", "1"]);
});

test.each([
  ["nes", [], "0, 0x7ff", "95"],
  ["nes", ["-debug", "-debugger", "none"], "0, 0x7ff", "95"],
  ["pacman", [], "0x4c00, 0x4fff", "22"],
])("a tap on %s %j sees the instruction that writes", (system, args, range, opcode) => {
  const script = `local pc
    local tap = memory:install_write_tap(${range}, "tap", function() pc = pc or cpu.state.CURPC.value end)
    repeat emu.wait_next_frame() until pc
    print(("%x"):format(memory:read_u8(pc)))`;
  expect(lua(script, { system, args }).lines.at(-1)).toBe(opcode);
});

test("a script's own reads and writes set off no watchpoint", () => {
  const script = `emu.wait(0.2) cpu.debug:wpset(memory, "rw", 0x700, 1)
    memory:write_u8(0x700, 1) memory:read_u8(0x700) memory:read_u16(0x6ff) print(machine.debugger.execution_state)`;
  expect(lua(script, { args: ["-debug", "-debugger", "none"] }).lines.slice(2)).toEqual(["run"]);
});

test("the newest write tap comes first, and a wide integer is cut to its low bits", () => {
  const script = `memory:install_write_tap(0x700, 0x700, "add", function(_, data) return data + 1 end)
    memory:install_write_tap(0x700, 0x700, "double", function(_, data) return 1 << 60 | data * 2 end)
    memory:write_u8(0x700, 5) memory:write_u32(0x704, 0x7fffffff12345678) memory:write_u8(0x708, math.mininteger + 3)
    print(memory:read_u8(0x700), ("%x"):format(memory:read_u32(0x704)), memory:read_u8(0x708))`;
  expect(lua(script).lines).toEqual(["11 12345678 3"]);
});

test("buffer_load says whether it worked, and a tap cannot save half an instruction", () => {
  const script = `print(machine:buffer_load(machine:buffer_save()), (pcall(machine.buffer_load, machine, "junk")))
    local problem
    memory:install_write_tap(0, 0x7ff, "tap", function() problem = problem or select(2, pcall(machine.buffer_save, machine)) end)
    repeat emu.wait_next_frame() until problem print(problem)`;
  expect(lua(script).lines).toEqual(["true false", expect.stringContaining("middle of an instruction")]);
});

test.each([
  ["os.exit(7)", 7],
  ["error('late')", 1],
])("%s in a stop callback sets the status", (action, status) => {
  expect(lua(`emu.register_stop(function() ${action} end)`).status).toBe(status);
});

test("an old script may call a property that is nil, but not a method that is missing", () => {
  const script = `local old = manager:machine() print(old:debugger(), cpu:debug())
    local _ = old.debugger print(pcall(function() old:debuger() end))
    local _ = old.debugger print(pcall(function() nothing() end))`;
  expect(lua(script).lines).toEqual([
    "nil nil",
    "false script.lua:2: attempt to call a nil value (method 'debuger')",
    "false script.lua:3: attempt to call a nil value (global 'nothing')",
  ]);
});

test("text wraps at the right edge", () => {
  const script = `emu.wait_next_frame() screen:draw_text(235, 0, "one two", 0, 0xff123456)
    for y = 0, 16, 8 do print(string.unpack("I4", machine.video:snapshot_pixels(), 4 * (256 * y + 235) + 1) == 0xff123456) end`;
  expect(lua(script).lines).toEqual(["true", "true", "false"]);
});

test.each([
  ["getmetatable(memory).read_u8 ~= nil, getmetatable(machine).devices ~= nil", "true true"],
  ["manager.options.entries.cheatpath:value(), manager.options.entries.ctrlrpath:value()", "cheat ctrlr"],
  ["(function() local into = {} lfs.attributes('.', into) return into.mode end)()", "directory"],
  ["(function() machine.video.frameskip = -1 return machine.video.frameskip end)()", "-1"],
  ["math.cosh(0), math.tanh(1000), math.frexp(-12)", "1.0 1.0 -0.75 4"],
])("%s", (expression, printed) => {
  expect(lua(`print(${expression})`).lines).toEqual([printed]);
});
