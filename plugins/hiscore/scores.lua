-- A game's scores in its memory. A `.hi` file is the bytes of the ranges, one after another.
local Scores = {}
Scores.__index = Scores

local function memory_of(range)
  local share = range.space:match("(.*)/share$")
  if share then return manager.machine.memory.shares[share] end
  local device = manager.machine.devices[range.device]
  return device and device.spaces[range.space]
end

--- Finds the memory of a hiscore.dat entry. If the machine lacks it, gives nothing and the fault.
function Scores.new(ranges)
  local size = 0
  for _, range in ipairs(ranges) do
    range.memory = memory_of(range)
    if not range.memory then return nil, ("this machine has no %s of %s"):format(range.space, range.device) end
    size = size + range.length
  end
  return setmetatable({ ranges = ranges, size = size }, Scores)
end

--- Marks the ranges that ask for it, where fresh memory would pass for ready.
function Scores:prefill()
  for _, range in ipairs(self.ranges) do
    for offset = 0, range.fill and range.length - 1 or -1 do range.memory:write_u8(range.address + offset, range.fill) end
  end
end

--- Whether the game has set up its own first scores.
function Scores:ready()
  for _, range in ipairs(self.ranges) do
    if range.memory:read_u8(range.address) ~= range.first then return false end
    if range.memory:read_u8(range.address + range.length - 1) ~= range.last then return false end
  end
  return true
end

function Scores:read()
  local bytes = {}
  for _, range in ipairs(self.ranges) do
    for offset = 0, range.length - 1 do bytes[#bytes + 1] = string.char(range.memory:read_u8(range.address + offset)) end
  end
  return table.concat(bytes)
end

function Scores:write(bytes)
  local done = 0
  for _, range in ipairs(self.ranges) do
    for offset = 0, range.length - 1 do range.memory:write_u8(range.address + offset, bytes:byte(done + offset + 1)) end
    done = done + range.length
  end
end

return Scores
