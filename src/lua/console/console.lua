-- The Lua half of the console: running a command, and listing what could follow a name.
local latest

local function show(...)
  if select("#", ...) > 0 then print(...) end
end

-- The chunk has no name here, since a traceback would show it.
local function run(...)
  latest = ...
  show((...)())
  if latest == ... then latest = nil end
end

local function is_waiting() return latest ~= nil end

-- `separator` is what follows the path: ".", ":" or "[".
local function names_after(path, separator)
  local value, names = load("return " .. path)(), {}
  local function add(source)
    for key in pairs(source) do
      if type(key) == "string" then names[#names + 1] = key end
    end
  end
  local metatable = getmetatable(value)
  if type(value) == "table" or separator == "[" then
    add(value)
  elseif metatable.__members then
    add(metatable.__members[separator == ":" and 1 or 2])
  else
    add(metatable.__index)
  end
  return names
end

return run, is_waiting, function(...)
  local found, names = pcall(names_after, ...)
  return found and names or {}
end
