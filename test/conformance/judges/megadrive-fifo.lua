local results = require("results")
local vram = manager.machine.devices[":gen_vdp"].spaces["videoram"]
local TESTS, PLANE_A = 122, 0xa000

-- The program numbers its tiles in ASCII.
local function text()
  local characters = {}
  for cell = 0, 64 * 28 - 1 do characters[cell + 1] = string.char(vram:read_u8(PLANE_A + 2 * cell + 1)) end
  return table.concat(characters)
end

local passed, total
repeat
  emu.wait(0.25)
  passed, total = text():match("Results: %( *(%d+)/ *%d+/ *(%d+)%)")
until tonumber(total) == TESTS
for test = 1, TESTS do results.add("pass " .. test, test <= tonumber(passed)) end
results.finish()
