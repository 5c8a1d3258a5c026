-- hiscore.dat: where each game keeps its scores.
--
-- An entry is one or more `NAME:` lines, and then a line for each range of memory:
-- `@CPU,SPACE,ADDRESS,LENGTH,FIRST,LAST[,FILL]`, in hexadecimal. The game has set up its scores once each range begins
-- with its FIRST byte and ends with its LAST. `@delay=SECONDS` says not to look before then.
local dat = {}

local LONGEST_RANGE = 0x10000

local function parse_range(line)
  local device, space, rest = line:match("^@([^,]+),([^,]+),([%x,]+)$")
  local numbers = {}
  for digits in (rest or ""):gmatch("%x+") do table.insert(numbers, tonumber(digits, 16)) end
  if #numbers < 4 or #numbers > 5 then return nil, "this is not @CPU,SPACE,ADDRESS,LENGTH,FIRST,LAST" end
  local address, length, first, last, fill = table.unpack(numbers)
  if length < 1 or length > LONGEST_RANGE then return nil, ("a range has 1 to %X bytes"):format(LONGEST_RANGE) end
  return { device = device, space = space, address = address, length = length, first = first, last = last, fill = fill }
end

--- Finds a name's entry, as a list of ranges with a `delay`. For a bad one it gives nothing, the fault and its line.
function dat.find(text, name)
  local entry, number = nil, 0
  local heading = name:lower():gsub("%s", "") .. ":"
  for written in text:gmatch("[^\n]*") do
    number = number + 1
    local line = written:match("^[^;]*"):gsub("%s", "")
    if not entry then
      if line:lower() == heading then entry = { delay = 0 } end
    elseif line:find("^@delay=") then
      entry.delay = tonumber(line:match("=(.*)"))
      if not entry.delay then return nil, "the delay is no number", number end
    elseif line:find(":$") then
      if #entry > 0 then break end
    elseif line ~= "" then
      local range, fault = parse_range(line)
      if not range then return nil, fault, number end
      table.insert(entry, range)
    end
  end
  return entry and entry[1] and entry
end

--- The entries for vblank's own games.
dat.BUILT_IN = [[
nes,demo:
@:maincpu,program,14,5,00,a5
]]

return dat
