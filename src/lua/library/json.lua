-- JSON, under the names that MAME's plugins use. Integers keep their 64 bits, and null is nil.
local json = {}
local DEEPEST = 200

local ESCAPES = { ['"'] = '"', ["\\"] = "\\", ["\b"] = "b", ["\f"] = "f", ["\n"] = "n", ["\r"] = "r", ["\t"] = "t" }
local UNESCAPES = { ["/"] = "/" }
for character, letter in pairs(ESCAPES) do UNESCAPES[letter] = character end

local function quote(text)
  return '"' .. text:gsub('[%c"\\]', function(character)
    return "\\" .. (ESCAPES[character] or ("u%04x"):format(character:byte()))
  end) .. '"'
end

-- The length of a table that is an array, perhaps with a few holes.
local function array_length(value)
  local count, last = 0, 0
  for key in pairs(value) do
    if math.type(key) ~= "integer" or key < 1 then return nil end
    count, last = count + 1, math.max(last, key)
  end
  return last <= math.max(10, 2 * count) and last or nil
end

local function write_number(value)
  if value ~= value or math.abs(value) == math.huge then return "null" end
  return tonumber(tostring(value)) == value and tostring(value) or ("%.17g"):format(value)
end

local function write(value, indented, depth)
  local kind = type(value)
  if kind == "nil" then return "null" end
  if kind == "boolean" then return tostring(value) end
  if kind == "number" then return write_number(value) end
  if kind == "string" then return quote(value) end
  if kind ~= "table" then error(("JSON cannot hold a %s"):format(kind), 0) end
  if depth >= DEEPEST then error(("a table nests more than %d deep, or holds itself"):format(DEEPEST), 0) end

  local items, length = {}, array_length(value)
  for index = 1, length or 0 do items[index] = write(value[index], indented, depth + 1) end
  if length then return "[" .. table.concat(items, ",") .. "]" end
  for key, item in pairs(value) do items[#items + 1] = quote(tostring(key)) .. ":" .. write(item, indented, depth + 1) end
  table.sort(items)
  local outer = indented and "\n" .. ("  "):rep(depth) or ""
  local inner = indented and outer .. "  " or ""
  return "{" .. inner .. table.concat(items, "," .. inner) .. outer .. "}"
end

-- With `{ indent = true }`, each key gets a line. Keys are sorted, so equal tables give equal text.
function json.stringify(value, options)
  return write(value, options and options.indent, 0)
end

local function refuse(position, problem) error({ position = position, problem = problem }) end

local function skip_space(text, position) return text:find("[^ \t\r\n]", position) or #text + 1 end

local function read_escape(text, position)
  local high, low = text:match("^u([dD][89abAB]%x%x)\\u([dD][c-fC-F]%x%x)", position)
  if high then
    return utf8.char(0x10000 + (tonumber(high, 16) & 0x3ff) * 0x400 + (tonumber(low, 16) & 0x3ff)), position + 11
  end
  local code = text:match("^u(%x%x%x%x)", position)
  if code then return utf8.char(tonumber(code, 16)), position + 5 end
  return UNESCAPES[text:sub(position, position)] or refuse(position, "unknown escape"), position + 1
end

local function read_string(text, start)
  local parts, position = {}, start + 1
  while true do
    local stop = text:find('["\\]', position) or refuse(start, "unterminated string")
    parts[#parts + 1] = text:sub(position, stop - 1)
    if text:sub(stop, stop) == '"' then return table.concat(parts), stop + 1 end
    parts[#parts + 1], position = read_escape(text, stop + 1)
  end
end

local read

local function read_table(text, position, depth)
  if depth >= DEEPEST then refuse(position, ("more than %d levels"):format(DEEPEST)) end
  local closer = text:sub(position, position) == "{" and "}" or "]"
  local result, count = {}, 0
  position = skip_space(text, position + 1)
  while text:sub(position, position) ~= closer do
    count = count + 1
    local key = count
    if closer == "}" then
      if text:sub(position, position) ~= '"' then refuse(position, "a key expected") end
      key, position = read_string(text, position)
      position = text:match("^%s*:()", position) or refuse(position, "':' expected")
    end
    result[key], position = read(text, position, depth + 1)
    position = text:match("^%s*,%s*()", position) or text:match("^%s*()%" .. closer, position)
      or refuse(position, ("',' or '%s' expected"):format(closer))
  end
  return result, position + 1
end

function read(text, position, depth)
  position = skip_space(text, position)
  local first = text:sub(position, position)
  if first == "{" or first == "[" then return read_table(text, position, depth) end
  if first == '"' then return read_string(text, position) end
  local word, after = text:match("^([%w.+-]*)()", position)
  if word == "null" then return nil, after end
  if word == "true" or word == "false" then return word == "true", after end
  return word:find("^-?%d[%d.eE+-]*$") and tonumber(word) or refuse(position, "a value expected"), after
end

-- Gives the value and the position after it, or nil, a position and a message.
function json.parse(text, start)
  local succeeded, value, after = pcall(read, text, start or text:match("^\u{feff}()") or 1, 0)
  if succeeded then return value, after end
  if type(value) ~= "table" then error(value, 0) end
  local _, newlines = text:sub(1, value.position):gsub("\n", "")
  return nil, value.position, ("%s at line %d"):format(value.problem, newlines + 1)
end

json.encode, json.decode = json.stringify, json.parse
return json
