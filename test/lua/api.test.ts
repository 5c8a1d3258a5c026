// The API acts on the real machine. How its answers compare with MAME's is for the conformance suites.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DEMO_ROM } from "../support/demo-cartridge.ts";
import { EXAMPLES, lua } from "../support/lua.ts";

const DEBUG = ["-debug", "-debugger", "none"];

test("every property of every class can be read, and written back", () => {
  const script = `${EXAMPLES}
    local count = 0
    for name, object in pairs(examples) do
      for key in pairs(name ~= "emu" and getmetatable(object).__members[2] or {}) do
        local value = object[key]
        local written, problem = pcall(function() object[key] = value end)
        if not written and not problem:find("read%-only") and key ~= "palette" then print(name, key, problem) end
        count = count + 1
      end
    end
    print(count > 400)`;
  expect(lua(script, { system: "spectrum", args: DEBUG }).lines.slice(2)).toEqual(["true"]);
});

test("taps see the 68000's own word accesses, and change them", () => {
  const script = `local masks, changed = {}, nil
    memory:install_write_tap(0xff0000, 0xffffff, "tap", function(address, data, mask)
      masks[mask] = true
      if mask == 0xffff and not changed then changed = address emu.pause() return 0x1234 end
    end)
    repeat emu.wait_next_update() until changed
    print(masks[0xffff], ("%x"):format(memory:read_u16(changed)))`;
  expect(lua(script, { system: "genesis" }).lines).toEqual(["true 1234"]);
});

test("a button is found by both of MAME's names, and the game reads it", () => {
  const script = `local fields = machine.ioport.ports[":ctrl1:joypad:JOYPAD"].fields
    local function pad() emu.wait_next_frame() emu.wait_next_update() memory:write_u8(0x4016, 1) memory:write_u8(0x4016, 0) return memory:read_u8(0x4016) & 1 end
    fields["%p A"]:set_value(1) print(pad())
    fields["P1 A"]:clear_value() print(pad())`;
  expect(lua(script).lines).toEqual(["1", "0"]);
});

test("an arcade board has two CPUs, and switches that it reads and that are kept", () => {
  const script = `local port = machine.ioport.ports[":IN1"] local lives = port.fields.Lives
    lives.user_value = 2 emu.wait_next_frame()
    print(machine.devices[":audiocpu"].spaces.io.name, lives.settings[2], port:read() & lives.mask)`;
  const { lines, cwd } = lua(script, { system: "scramble" });
  expect(lines).toEqual(["io 5 2"]);
  expect(JSON.parse(readFileSync(join(cwd, "cfg", "scramble.json"), "utf8")).switches).toEqual({ ":IN1/03": 2 });
});

test("a field follows its type's keys unless it has its own", () => {
  const script = `local input, ioport = machine.input, machine.ioport
    local field = ioport.ports[":ctrl1:joypad:JOYPAD"].fields["P1 Up"]
    local function show() print(input:seq_to_tokens(field:input_seq("standard"))) end
    ioport:set_type_seq(field.type, 0, "standard", input:seq_from_tokens("KEYCODE_8PAD")) show()
    field:set_input_seq("standard", input:seq_from_tokens("KEYCODE_W"))
    ioport:set_type_seq(ioport.types[1], "standard", input:seq_from_tokens("KEYCODE_I")) show()
    field:set_input_seq("standard", input:seq_from_tokens("DEFAULT")) show()`;
  expect(lua(script).lines).toEqual(["KEYCODE_8PAD", "KEYCODE_W", "KEYCODE_I"]);
});

test("keypost presses the Spectrum's keys", () => {
  const script = `emu.wait(3) emu.keypost("Z")
    local row = machine.ioport.ports[":LINE0"]
    repeat emu.wait_next_frame() until row:read() & 31 ~= 31
    print(row:read() & 31, machine.natkeyboard.is_posting, row:field(2):keyboard_codes(1)[1], row:field(2):keyboard_codes(2)[1])`;
  expect(lua(script, { system: "spectrum" }).lines).toEqual(["28 true Z :"]);
});

test("a tape and a picture go in while the machine runs, and a bad file changes nothing", () => {
  const script = `local deck = machine.cassettes[":cassette"] emu.wait(0.1)
    print(deck:load("game.tap"), deck.exists, deck.length > 1)
    deck:play() emu.wait(0.5) print(deck.is_playing, ("%.1f"):format(deck.position), deck:display():sub(1, 9))
    print(deck:load("bad.tzx") ~= nil, deck:load("none.tap") ~= nil, deck:create("game.tap") ~= nil, deck.is_playing)
    deck:seek(0, "end") print(deck.position == deck.length) deck:unload() print(deck.exists, deck.length)
    print(machine.images[":quickload"]:load("a.scr"), memory:read_u8(0x5aff), emu.time() > 0.6)`;
  const files = { "game.tap": Buffer.from([3, 0, 0xff, 1, 0xfe]), "bad.tzx": "junk", "a.scr": Buffer.alloc(6912, 42) };
  expect(lua(script, { system: "spectrum", files }).lines).toEqual([
    "nil true true",
    "true 0.5 ► 00:00",
    "true true true true",
    "true",
    "false 0.0",
    "nil 42 true",
  ]);
});

test("another cartridge restarts the machine, and Lua's variables stay", () => {
  const script = `local slot = machine.images[":nes_slot"] runs = (runs or 0) + 1 print(runs, slot.filename:match("[^/]*$"))
    if runs == 1 then print(machine.images.cart:load("script.lua")) slot:load("other.nes") return end`;
  expect(lua(script, { files: { "other.nes": DEMO_ROM } }).lines).toEqual([
    "1 demo.nes",
    expect.stringContaining("no iNES header"),
    "2 other.nes",
  ]);
});

test("a breakpoint stops the machine for the script, which steps it", () => {
  const script = `local debugger, handler = machine.debugger, memory:read_u16(0xfffa)
    local function stop() repeat emu.wait_next_update() until debugger.execution_state == "stop" end
    cpu.debug:bpset(handler) cpu.debug:go() stop() print(cpu.state.PC.value == handler)
    cpu.debug:step() stop() print(cpu.state.PC.value - handler <= 3, cpu.state.PC.value ~= handler)`;
  const { lines } = lua(script, { args: ["-debug"] });
  expect(lines.slice(2)).toEqual(["Stopped at breakpoint 1", "true", "true true"]);
});

test("going back in the debugger does not undo what a script wrote earlier", () => {
  const script = `local debugger = machine.debugger
    local function stop() repeat emu.wait_next_update() until debugger.execution_state == "stop" end
    cpu.debug:go() emu.wait(0.2) memory:write_u8(0x7f0, 0x5a)
    cpu.debug:step(20) stop() debugger:command("rstep 5") print(memory:read_u8(0x7f0))`;
  expect(lua(script, { args: ["-debug"] }).lines.at(-1)).toBe("90");
});

test("expressions reach memory and Lua, and their faults are objects", () => {
  const script = `local symbols, held = emu.symbol_table(cpu), 0
    symbols:add("held", function() return held end, function(value) held = value end)
    symbols:set_memory_value(nil, "p", 0x300, 0xbeef, 2, true)
    print(emu.parsed_expression(symbols, "held = w@300 << 30"):execute() == 0xbeef << 48, held == 0xbeef << 48)
    local _, fault = pcall(emu.parsed_expression, symbols, "1 + nothing") print(tostring(fault), fault.offset)`;
  expect(lua(script).lines).toEqual(["true true", "unknown symbol 4"]);
});

test("shapes are blended into snapshots, and last for one frame", () => {
  const script = `local function shown(x) return ("%x"):format(string.unpack("I4", machine.video:snapshot_pixels(), 4 * (256 + x) + 1)) end
    emu.wait_next_frame()
    local bitmap = emu.bitmap_argb32(1, 1) bitmap:fill(0xff00ff00)
    screen:draw_box(0, 0, 20, 20, 0, 0xff0000ff) screen:draw_line(0, 1, 5, 1, 0x80ff0000)
    screen.container:draw_quad(machine.render:texture_alloc(bitmap), 0.5, 0, 1, 1)
    print(shown(2), shown(10), shown(200)) emu.wait_next_frame() print(shown(10) == ("%x"):format(screen:pixel(10, 1)))`;
  expect(lua(script).lines).toEqual(["ff80007f ff0000ff ff00ff00", "true"]);
});

test("objects that a script drops do not pile up", () => {
  const script = `for _ = 1, 200000 do local _ = machine.time end print(collectgarbage("count") < 1000)`;
  expect(lua(script).lines).toEqual(["true"]);
});

test("emu.file makes folders, and searches a path", () => {
  const script = `local file = emu.file("second", "wc") print(file:open("in/a.bin"), file:write("\\0ab")) file:close()
    file = emu.file("first;second", "r") print(file:open("in/a.bin"), file:fullpath(), file:seek("set", 1), file:read(9), file:open_next())`;
  expect(lua(script).lines).toEqual(["nil 3", "nil second/in/a.bin 1 ab No such file or directory"]);
});
