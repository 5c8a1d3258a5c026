-- Every width, ranges and taps, on the machine's RAM.
memory:write_u32(RAM + 8, 0x80402010)
memory:write_u64(RAM, 0x0123456789abcdef)
for _, kind in ipairs({ "u8", "i8", "u16", "i16", "u32", "i32", "i64" }) do
  say(kind, memory["read_" .. kind](memory, RAM), memory["read_" .. kind](memory, RAM + 4), memory["readv_" .. kind](memory, RAM))
end
memory:write_i16(RAM, -2)
memory:write_u8(RAM + 3, 0x80)
say(memory:read_u32(RAM), memory:read_range(RAM, RAM + 3, 8):byte(1, -1))
say(memory:read_range(RAM, RAM + 7, 16, 2):byte(1, -1))

local step = memory.data_width // 8
local reads = memory:install_read_tap(RAM, RAM + 1, "reads", function(offset, data, mask)
  say("read", offset - RAM, data & mask, mask)
  return data ~ 0x0101 & (1 << memory.data_width) - 1
end)
local writes = memory:install_write_tap(RAM, RAM + 1, "writes", function(offset, data, mask)
  say("write", offset - RAM, data & mask, mask)
  if mask == 0xffff then return 0x5555 end
end)
memory:write_u16(RAM, 0x1234)
memory:write_u8(RAM + 1, 0x77)
say(memory:read_u8(RAM), memory:read_u8(RAM + 1), memory:read_u16(RAM), memory:read_u8(RAM + 2 * step))
say(reads.addrstart - RAM, reads.addrend - RAM, writes.name)
reads:remove()
writes:remove()
say(memory:read_u16(RAM))

local symbols = emu.symbol_table(cpu)
symbols:set_memory_modified_func(function() say("modified") end)
symbols:write_memory(memory, RAM, 0xbeef, 2, true)
say(symbols:memory_value(nil, "p", RAM, 2, true), symbols:read_memory(memory, RAM, 1, true))
say(emu.parsed_expression(symbols, ("w@%x + 1"):format(RAM)):execute())
