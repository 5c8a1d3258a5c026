-- Reads Game Genie and Action Replay codes.
--
-- A code becomes `{ address, value, size, compare, bank, rom }`. One with `rom` changes what the processor reads there,
-- if the byte there is `compare`, which tells a cartridge's banks apart. Any other is written to memory in every frame.
local codes = {}

local function hex(digits)
  return tonumber(digits, 16)
end

-- A Game Genie shuffles the bits of a code. `written` names them in the code's order, and the result picks them by name.
local function bits_of(text, alphabet, written)
  local width = #written // #text
  local bits = {}
  for index = 1, #written do
    local digit = alphabet:find(text:sub((index - 1) // width + 1):sub(1, 1), 1, true)
    if not digit then return nil end
    bits[written:sub(index, index)] = (digit - 1) >> (-index % width) & 1
  end
  return function(names)
    local value = 0
    for name in names:gmatch(".") do value = value << 1 | bits[name] end
    return value
  end
end

-- A to O are the address, 1 to 8 the value and a to h the byte to compare.
local NES_BITS = { [6] = "1678H234-IJKLABCDMNO5EFG", [8] = "1678H234-IJKLABCDMNOeEFGafgh5bcd" }

local function nes_genie(text)
  local pick = NES_BITS[#text] and bits_of(text, "APZLGITYEOXUKSVN", NES_BITS[#text])
  if not pick then return nil end
  local compare = #text == 8 and pick("abcdefgh") or nil
  return { address = 0x8000 | pick("ABCDEFGHIJKLMNO"), value = pick("12345678"), compare = compare, rom = true }
end

local function mega_drive_genie(text)
  local letters = text:match("^%w%w%w%w%-%w%w%w%w$") and text:gsub("-", "")
  local pick = letters and bits_of(letters, "ABCDEFGHJKLMNPRSTVWXYZ0123456789", "ijklmnopIJKLMNOPABCDEFGHdefghabcQRSTUVWX")
  if not pick then return nil end
  return { address = pick("ABCDEFGHIJKLMNOPQRSTUVWX") & ~1, value = pick("abcdefghijklmnop"), size = 2, rom = true }
end

-- The Game Boy's and the Game Gear's: VVA-AAA or VVA-AAA-CxC.
local function handheld_genie(text)
  local value, high, middle, top, rest = text:match("^(%x%x)(%x)%-(%x%x)(%x)(.*)$")
  if not value or not (rest == "" or rest:match("^%-%x%x%x$")) then return nil end
  local code = { address = hex(top .. high .. middle) ~ 0xf000, value = hex(value), rom = true }
  if rest ~= "" then
    local scrambled = hex(rest:sub(2, 2) .. rest:sub(4, 4))
    code.compare = (scrambled >> 2 | scrambled << 6) & 0xff ~ 0xba
  end
  return code
end

-- Also sold as GameShark: 01VVLLHH, or 9BVVLLHH for bank B of the Color's work RAM.
local function game_boy_replay(text)
  local kind, value, low, high = text:match("^(%x%x)(%x%x)(%x%x)(%x%x)$")
  if not kind or not (kind:match("0[01]") or kind:match("9[0-7]")) then return nil end
  local address = hex(high .. low)
  local banked = kind:match("^9") and address >> 12 == 0xd
  return { address = address, value = hex(value), bank = banked and math.max(1, hex(kind) & 7) or nil }
end

-- 00AA-AAVV
local function eight_bit_replay(text)
  local high, low, value = text:match("^00(%x%x)%-?(%x%x)(%x%x)$")
  return high and { address = hex(high .. low), value = hex(value) }
end

-- AAAAAA:VVVV, which the cartridge itself shows as two groups of five. At an odd address it is one byte.
local function mega_drive_replay(text)
  local address, value = text:gsub("^(%x%x%x%x%x)%-(%x)", "%1%2"):match("^(%x%x%x%x%x%x):?(%x%x%x%x)$")
  if not address then return nil end
  local size = 2 - hex(address) % 2
  return { address = hex(address), value = hex(value) % (1 << 8 * size), size = size }
end

-- ADDRESS:VV or ADDRESS?CC:VV, for any machine.
local function plain(text)
  local address, rest, value = text:match("^(%x+)(.-):(%x%x)$")
  local compare = rest and rest:match("^%?(%x%x)$")
  if not address or #address > 6 or not (compare or rest == "") then return nil end
  return { address = hex(address), value = hex(value), compare = compare and hex(compare), rom = compare ~= nil }
end

local NES = { nes_genie, eight_bit_replay, plain, rom = { 0x8000, 0xffff } }
local GAME_BOY = { handheld_genie, game_boy_replay, plain, rom = { 0, 0x7fff } }
local SEGA_8 = { handheld_genie, eight_bit_replay, plain, rom = { 0, 0xbfff } }
local MEGA_DRIVE = { mega_drive_genie, mega_drive_replay, plain, rom = { 0, 0x3fffff } }
local OTHER = { plain, rom = { 0, 0x3fff } }
-- By how a system's name begins.
local FAMILIES = {
  nes = NES,
  gameboy = GAME_BOY,
  gbcolor = GAME_BOY,
  sms = SEGA_8,
  gamegear = SEGA_8,
  sg1000 = SEGA_8,
  genesis = MEGA_DRIVE,
  megadri = MEGA_DRIVE,
}

local function family_of(system)
  for prefix, family in pairs(FAMILIES) do
    if system:sub(1, #prefix) == prefix then return family end
  end
  return OTHER
end

local function decode_one(text, family)
  for _, read in ipairs(family) do
    local code = read(text)
    if code then
      code.size = code.size or 1
      code.rom = code.rom or (code.address >= family.rom[1] and code.address <= family.rom[2])
      return code
    end
  end
end

--- Reads codes that `+` joins. If one is not for the system, gives nothing and the fault.
function codes.decode(text, system)
  local list = {}
  for part in text:upper():gsub("%s", ""):gmatch("[^+]*") do
    local code = decode_one(part, family_of(system))
    if not code then return nil, ('"%s" is no code for %s'):format(part, system) end
    table.insert(list, code)
  end
  return list
end

return codes
