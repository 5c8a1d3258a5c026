-- Lua itself, time values and the libraries.
say(math.maxinteger, 0xff00ffff, 1 << 63, 7 // 2, 7 / 2, -7 % 3, ("%x"):format(-1))
say(("\0\255\128"):byte(1, -1), #string.pack("<i8", -2), string.unpack(">I3", "\1\2\3"))
say(utf8.len("héllo"), coroutine.wrap(function(a) return coroutine.yield(a + 1) end)(1))

local file = assert(io.open("bytes.bin", "wb"))
file:write("a\0\255\n", 12, "\n")
file:close()
file = assert(io.open("bytes.bin", "rb"))
say(file:read(3):byte(1, -1), file:seek("end"), file:seek("set", 4), file:read("n"))
file:close()
say(io.open("absent/file"))
say(lfs.mkdir("folder"), lfs.attributes("folder").mode, lfs.attributes("bytes.bin", "size"), lfs.rmdir("folder"))

local json = require("json")
say(json.stringify({ 1, 2.5, "x\n", true }), json.parse('{"a":[1,{"b":"\\u00e9"}]}').a[2].b)

local found = emu.file("absent;.", 1)
say(found:open("bytes.bin"), found:size(), found:read(1), found:seek(), found:seek("end", -2), found:filename())
say(found:open("nothing"))

local t = emu.attotime.from_msec(1500)
say(t.seconds, t.attoseconds, t.msec, t.usec, t:as_double(), t:as_ticks(1000), t.is_zero, t.is_never)
say((t + t).seconds, (t - emu.attotime(1, 0)).msec, (t * 3).msec, (t / 3).msec, t == emu.attotime(t), t < t + t)
say(emu.attotime.from_ticks(3, 60).usec, emu.attotime.from_double(0.25):as_hz(), emu.attotime().is_zero, tostring(t))

local output, parameters = machine.output, machine.parameters
output:set_value("lamp", 3)
output:set_indexed_value("digit", 2, 7)
say(output:get_value("lamp"), output:get_value("digit2"), output:get_value("none"))
parameters:add(":x", "1")
parameters:add(":x", "2")
say(parameters:lookup(":x"), parameters:lookup(":y"), emu.lang_translate("Hello"))

local bitmap = emu.bitmap_argb32(4, 3)
bitmap:fill(0xff102030)
bitmap:plot_box(1, 1, 9, 9, 0x80ffffff)
local view = emu.bitmap_argb32(bitmap, 1, 1, 2, 2)
say(bitmap.width, bitmap.height, bitmap.bpp, bitmap.valid, bitmap.locked, bitmap:pix(0, 0), view:pix(0, 0), view.width)
local indexed = emu.bitmap_ind16(emu.palette(4), 3, 2)
indexed:plot(1, 0, 0x4142)
say(indexed.bpp, indexed.palette.colors, indexed:pix(1, 0), indexed:pixels(1, 0, 1, 0))
local bounds = emu.render_bounds(1, 2, 4, 8)
say(bounds.width, bounds.height, bounds.aspect, bounds:includes(2, 3), emu.render_color(1, 0.5, 0, 0).r)

local symbols = emu.symbol_table(cpu)
symbols:add("count")
symbols:add("five", 5)
symbols:add("sum", 1, 2, function(a, b) return a + (b or 0) end)
symbols:add("seven", function() return 7 end)
say(emu.parsed_expression(symbols, "count = five + 10 + sum(1, seven)"):execute(), symbols:value("count"))
say(emu.parsed_expression(symbols, "10", 10):execute(), symbols:value("unknown"), #symbols.entries)
say(symbols:find("sum").is_function, symbols:find("five").is_lval, (pcall(symbols.set_value, symbols, "five", 1)))
say(emu.symbol_table(symbols):find("five"), emu.symbol_table(symbols):find_deep("five").value)

local input = machine.input
for _, tokens in ipairs({
  "KEYCODE_A OR KEYCODE_B NOT KEYCODE_LSHIFT", "", "DEFAULT", "KEYCODE_A OR", "OR KEYCODE_ENTER", "NOT KEYCODE_ESC",
  "KEYCODE_0PAD KEYCODE_ENTERPAD", "KEYCODE_A OR OR KEYCODE_B", "keycode_f1",
}) do
  local seq = input:seq_from_tokens(tokens)
  say(input:seq_to_tokens(seq), input:seq_name(seq), seq.length, seq.empty, seq.is_valid, seq.is_default, seq.is_valid and input:seq_pressed(seq))
end
local items = input.device_classes.keyboard.devices[1].items
for _, id in ipairs({ 1, 27, 37, 57, 65, 84, 99, 108, 120 }) do
  say(items[id].name, items[id].token, input:code_to_token(items[id].code), items[id].current)
end
say(input:code_from_token("KEYCODE_A") == items[1].code, input:code_to_token(input:code_from_token("junk")))
for _, token in ipairs({ "P2_BUTTON3", "P1_START", "START2", "COIN1", "SERVICE1", "UI_CANCEL", "KEYBOARD", "junk" }) do
  local type, player = machine.ioport:token_to_input_type(token)
  say(type, player, machine.ioport:type_name(type, player), machine.ioport:type_group(type, player))
end
