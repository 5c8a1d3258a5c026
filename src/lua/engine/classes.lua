-- The Lua half of the binding form: metatables for classes, and the tables of libraries.
local release = ...
local error, getinfo, type, tostring = error, debug.getinfo, type, tostring
local pairs, setmetatable, set_any_metatable = pairs, setmetatable, debug.setmetatable

-- Lua's own message, for a `__call` that refuses.
local function not_callable(value)
  local site = getinfo(2, "n")
  local name = site.name and (" (%s '%s')"):format(site.namewhat, site.name) or ""
  return ("attempt to call a %s value%s"):format(type(value), name)
end

-- Before MAME 0.227 most properties were methods: `manager:machine()`, `screen:width()`. Such a call reaches the
-- property's value with the object as its argument, so values answer it with themselves.
local function called_as_method(value, object)
  if type(object) == "userdata" then return value end
  error(not_callable(value), 2)
end
set_any_metatable(0, { __call = called_as_method })
set_any_metatable(true, { __call = called_as_method })
getmetatable("").__call = called_as_method

-- `machine:debugger()` calls nil. While nil can be called, errors in tail calls lose their line, so it can be only in
-- old scripts, and only from the reading of such a property until the next call of nil or reading of an unknown key.
local is_old_script, owner_of_nil = false, nil
local CALLABLE_NIL = {}

local function let_nil_answer(object)
  owner_of_nil = object
  set_any_metatable(nil, object and CALLABLE_NIL)
end

function CALLABLE_NIL.__call(_, object)
  local is_property = object == owner_of_nil
  let_nil_answer(nil)
  if is_property then return nil end
  error(not_callable(nil), 2)
end

-- Moves the metamethods out of a table of methods.
local function split(methods, metatable)
  for key, method in pairs(methods) do
    if key:find("^__") then metatable[key], methods[key] = method, nil end
  end
  return metatable
end

local function copy(source)
  local made = {}
  for key, value in pairs(source) do made[key] = value end
  return made
end

local function iterate(container)
  local keys, position = container:keys(), 0
  return function()
    position = position + 1
    local key = keys[position]
    if key ~= nil then return key, container:get(key) end
  end
end

local function class(name, methods, getters, setters)
  local metatable = split(methods, { __name = name, __call = called_as_method })
  local lookup, finalize = metatable.__index, metatable.__gc
  if name == "container" then metatable.__pairs, methods.pairs = iterate, iterate end
  if name == "running_machine" then
    local call = metatable.__call
    function metatable.__call(self)
      is_old_script = true
      return call(self)
    end
  end
  metatable.__members = { methods, getters }
  -- In MAME, people explore an object by listing its metatable.
  for _, members in pairs(metatable.__members) do
    for key, member in pairs(members) do metatable[key] = member end
  end

  function metatable.__index(self, key)
    local method = methods[key]
    if method then return method end
    local get = getters[key]
    if get then
      local value = get(self)
      if value == nil and is_old_script then let_nil_answer(self) end
      return value
    end
    if owner_of_nil then let_nil_answer(nil) end
    if lookup then return lookup(self, key) end
  end

  -- Memory is read thousands of times a frame. Its few objects each get a metatable in which a method is found
  -- without a call.
  if methods.read_u8 then
    local index = metatable.__index
    function metatable.__index(self, key)
      local own = copy(metatable)
      own.__index = setmetatable(copy(methods), { __index = function(_, name) return index(self, name) end })
      set_any_metatable(self, own)
      return index(self, key)
    end
  end

  function metatable.__newindex(self, key, value)
    local set = setters[key]
    if set then return set(self, value) end
    local problem = (getters[key] or methods[key]) and "%s.%s is read-only" or "%s has no property '%s'"
    error(problem:format(name, tostring(key)), 2)
  end

  metatable.__gc = finalize and function(self)
    finalize(self)
    release(self)
  end or release
  return metatable
end

local function library(path, functions, getters)
  local parent = _G
  for name in path:gmatch("[^.]+") do
    parent[name] = parent[name] or {}
    parent = parent[name]
  end
  local metatable = split(functions, {})
  if next(metatable) then setmetatable(parent, metatable) end
  for name, value in pairs(functions) do parent[name] = value end
  for name, get in pairs(getters) do parent[name] = get() end
end

local function describe(problem)
  local metatable = getmetatable(problem)
  if type(metatable) == "table" and metatable.__tostring then return tostring(problem) end
  return ("(error object is a %s value)"):format(type(problem))
end

return collectgarbage, setmetatable({}, { __mode = "v" }), class, library, describe
