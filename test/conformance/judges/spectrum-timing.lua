local results, spectrum = require("results"), require("spectrum")
local TESTS = 72

-- The program tells a 48K by a word of Sinclair's ROM, and otherwise times a 128K's frame. This is that branch.
local MODEL_BRANCH, JUMP_ALWAYS = 0xc05c, 0x18
spectrum.memory:write_u8(MODEL_BRANCH, JUMP_ALWAYS)
emu.wait(2)

local seen, count, round = {}, 0, 0
while count < TESTS do
  if round % 8 == 0 then spectrum.press_enter() end
  round = round + 1
  emu.wait(0.08)
  for report in spectrum.text():gsub("Test ", "\0"):gmatch("\0([^\0]*)") do
    local name, line = report:match("^([1-9]%d? {%w+}).-(R=[^\n]*)")
    if name and not seen[name] and (line:find("Pass") or line:find("Fail")) then
      seen[name], count = true, count + 1
      results.add("Test " .. name, line:find("Pass"))
    end
  end
end
results.finish()
