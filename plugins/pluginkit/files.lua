-- A plugin's files under -homepath. One that cannot be understood is reported, and never written over.
local json = require("json")
local lfs = require("lfs")

local files = {}
local damaged = {}
-- By path, what a JSON file holds. One that is spelt otherwise by hand is not rewritten for that alone.
local known = {}

--- The folders that an option names.
function files.folders(option)
  local folders = {}
  for folder in manager.options.entries[option]:value():gmatch("[^;]+") do table.insert(folders, emu.subst_env(folder)) end
  return folders
end

--- The path of a file in a plugin's data folder.
function files.path(plugin, name)
  return ("%s/%s/%s"):format(files.folders("homepath")[1] or ".", plugin, name)
end

function files.exists(path)
  return lfs.attributes(path) ~= nil
end

--- As `pcall`, but a fault does not begin with the place in the plugin.
function files.attempt(action, ...)
  local done, result = pcall(action, ...)
  if done then return true, result end
  return false, (result:gsub("^.-%.lua:%d+: ", ""))
end

--- Reports a file as unusable, and keeps it from being written in this run.
function files.keep(path, fault)
  if not damaged[path] then emu.print_warning(fault .. "; it is left as it is, and nothing will be saved in it") end
  damaged[path] = true
end

--- Replaces a file whole, and gives whether it has. A failure is reported.
function files.write(path, bytes)
  if damaged[path] then return false end
  local done, fault = files.attempt(emu.write_file, path, bytes)
  if not done then emu.print_warning(fault) end
  return done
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
  local value, after, problem = json.parse(text)
  if problem or text:find("%S", after) then return nil, ("it is not JSON (%s)"):format(problem or "more follows its end") end
  if type(value) == "table" and shape.format and value.format ~= 1 then return nil, "it is not of format version 1" end
  return value, misfit(value, shape, "its content")
end

local function read(path, shape)
  if not files.exists(path) then return nil end
  local readable, text = files.attempt(emu.read_text, path)
  if not readable then return files.keep(path, text) end
  local value, fault = parse(text, shape)
  if fault then return files.keep(path, ("cannot use %s: %s"):format(path, fault)) end
  return value
end

local function encode(value)
  return json.stringify(value, { indent = true }) .. "\n"
end

--- Reads a JSON file, and gives `empty` if it is missing or has not the shape. A shape is the name of a type, with `?`
--- if it may be absent; a table of shapes by key; or a list of one shape, which may say how many it needs at `least`.
function files.load(path, shape, empty)
  local value = read(path, shape) or empty
  known[path] = encode(value)
  return value
end

--- Writes a JSON file, if that changes what it holds.
function files.save(path, value)
  local text = encode(value)
  if text ~= known[path] and files.write(path, text) then known[path] = text end
end

return files
