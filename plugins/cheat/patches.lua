-- Codes at work on the main processor's memory.
local Patches = {}
Patches.__index = Patches

-- The Game Boy Color's register that chooses a bank of work RAM.
local SVBK = 0xff70

local function tap(space, code)
  -- A tap sees whole words of a wide bus, whose first byte is the high one.
  local width = space.data_width // 8
  local first = code.address - code.address % width
  local shift = 8 * (first + width - code.address - code.size)
  local mask = (1 << 8 * code.size) - 1 << shift
  return space:install_read_tap(first, first + width - 1, "cheat", function(_, data)
    if not code.compare or data & mask == code.compare << shift then return data & ~mask | code.value << shift end
  end)
end

-- The main processor comes first, and is not always called maincpu.
local function main_space()
  for _, device in pairs(manager.machine.devices) do
    if device.spaces.program then return device.spaces.program end
  end
end

--- Puts a list of decoded codes to work.
function Patches.new(codes)
  local self = setmetatable({ space = main_space(), taps = {}, pokes = {} }, Patches)
  for _, code in ipairs(codes) do
    code.address = code.address & self.space.address_mask
    if code.rom then table.insert(self.taps, tap(self.space, code)) else table.insert(self.pokes, code) end
  end
  return self
end

--- Called after each frame.
function Patches:poke()
  local space = self.space
  for _, code in ipairs(self.pokes) do
    if not code.bank or code.bank == math.max(1, space:read_u8(SVBK) & 7) then
      space["write_u" .. 8 * code.size](space, code.address, code.value)
    end
  end
end

function Patches:remove()
  for _, installed in ipairs(self.taps) do installed:remove() end
end

return Patches
