-- A plugin's files under -homepath. One that cannot be understood is reported, and never written over.
local json = require("json")
local lfs = require("lfs")

local files = {}
local damaged = {}

--- The path of a file in a plugin's data folder.
function files.path(plugin, name)
  local home = emu.subst_env(manager.options.entries.homepath:value()):match("[^;]+") or "."
  return ("%s/%s/%s"):format(home, plugin, name)
end

function files.exists(path)
  return lfs.attributes(path) ~= nil
end

--- Reports a file as unusable, and keeps it from being written in this run.
function files.keep(path, fault)
  damaged[path] = true
  emu.print_warning(fault .. "; it is left as it is, and nothing will be saved in it")
end

--- Replaces a file whole. A failure is reported.
function files.write(path, bytes)
  if damaged[path] then return end
  local done, fault = pcall(emu.write_file, path, bytes)
  if not done then emu.print_warning(fault) end
end

-- Gives what keeps a value from having a shape, if anything does.
local function misfit(value, shape, where)
  if type(shape) == "string" then
    if value == nil and shape:find("?$") then return end
    local wanted = shape:match("%a+")
    return (math.type(value) or type(value)) ~= wanted and ("%s is no %s"):format(where, wanted) or nil
  end
  if type(value) ~= "table" or (shape[1] and #value == 0 and next(value)) then
    return ("%s is no %s"):format(where, shape[1] and "list" or "object")
  end
  if #value < (shape.least or 0) then return where .. " is empty" end
  for key in pairs(shape[1] and value or shape) do
    local fault = misfit(value[key], shape[1] or shape[key], shape[1] and "entry " .. key or ('"%s"'):format(key))
    if fault then return fault end
  end
end

local function parse(text, shape)
  local parsed, value = pcall(json.parse, text)
  if not parsed or value == nil then return nil, "it is not JSON" end
  if type(value) == "table" and shape.format and value.format ~= 1 then return nil, "it is not of format version 1" end
  return value, misfit(value, shape, "its content")
end

--- Reads a JSON file, and gives nothing if it is missing or has not the shape. A shape is the name of a type, with `?`
--- if it may be absent; a table of shapes by key; or a list of one shape, which may say how many it needs at `least`.
function files.load(path, shape)
  if not files.exists(path) then return nil end
  local read, text = pcall(emu.read_text, path)
  if not read then return files.keep(path, text) end
  local value, fault = parse(text, shape)
  if fault then return files.keep(path, ("cannot use %s: %s"):format(path, fault)) end
  return value
end

--- Writes a JSON file.
function files.save(path, value)
  files.write(path, (next(value) and json.stringify(value, { indent = true }) or "[]") .. "\n")
end

return files
