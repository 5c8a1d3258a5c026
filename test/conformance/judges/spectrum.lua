-- What a Spectrum's screen says.
local spectrum = { memory = manager.machine.devices[":maincpu"].spaces["program"] }
local FONT, SCREEN = 0x3d00, 0x4000

local function shape(address, step)
  local bits = 0
  for y = 0, 7 do bits = bits << 8 | spectrum.memory:read_u8(address + y * step) end
  return bits
end

local font = {}
for code = 0, 95 do font[shape(FONT + 8 * code, 1)] = string.char(32 + code) end

-- The cells that hold characters of the ROM's font, as 24 lines.
function spectrum.text()
  local lines = {}
  for row = 0, 23 do
    local cells = {}
    for column = 0, 31 do
      cells[column + 1] = font[shape(SCREEN + (row >> 3) * 0x800 + (row & 7) * 32 + column, 256)] or "?"
    end
    lines[row + 1] = table.concat(cells)
  end
  return table.concat(lines, "\n")
end

-- Waits until `shows` is true of the screen, and passes.
function spectrum.pass_when(shows)
  repeat emu.wait(0.5) until shows(spectrum.text())
  os.exit(0)
end

function spectrum.press_enter()
  manager.machine.natkeyboard:post("\n")
end

return spectrum
