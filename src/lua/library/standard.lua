-- Completes the standard libraries: scripts in any encoding, pipes, the host's error numbers, and what MAME's
-- Lua 5.3 had that 5.4 dropped.
local error_numbers, json, script_folder = ...
local load, read_source = load, package.read_source

function loadfile(path, mode, ...)
  local source, problem = read_source(path)
  if not source then return nil, problem end
  return load(source, path and "@" .. path or "=stdin", mode or "bt", ...)
end

function dofile(path)
  local chunk, problem = loadfile(path)
  if not chunk then error(problem, 2) end
  return chunk()
end

package.path, package.cpath = "./?.lua;./?/init.lua", ""
if script_folder ~= "." then
  package.path = ("%s;%s/?.lua;%s/?/init.lua"):format(package.path, script_folder, script_folder)
end
package.searchers = {
  package.searchers[1],
  function(name)
    local path, tried = package.searchpath(name, package.path)
    if not path then return tried end
    local chunk, problem = loadfile(path)
    if not chunk then error(("error loading module '%s' from file '%s':\n\t%s"):format(name, path, problem), 0) end
    return chunk, path
  end,
}

local function renumbered(...)
  local result, problem, number = ...
  if result == nil and number then return nil, problem, error_numbers[number] or number end
  return ...
end
local open, remove, rename, execute = io.open, os.remove, os.rename, os.execute
function io.open(...) return renumbered(open(...)) end
function os.remove(...) return renumbered(remove(...)) end
function os.rename(...) return renumbered(rename(...)) end

function os.execute(command)
  if not command then return true end
  io.stdout:flush()
  local succeeded, _, status = execute(command)
  if succeeded then return true, "exit", 0 end
  if status & 0xff ~= 0 then return nil, "signal", status & 0x7f end
  return nil, "exit", status >> 8
end

-- A pipe is a temporary file: a command that is read from runs at once, and one that is written to runs on closing.
local file_methods = getmetatable(io.stdout).__index
local close, on_close = file_methods.close, setmetatable({}, { __mode = "k" })

function io.popen(command, mode)
  local path = os.tmpname()
  local function run(redirection)
    return os.execute(("(%s\n) %s '%s'"):format(command, redirection, (path:gsub("'", [['\'']]))))
  end
  local reads = mode ~= "w"
  local outcome = reads and { run(">") }
  local file = assert(open(path, reads and "r" or "w"))
  if reads then remove(path) end
  on_close[file] = function()
    outcome = outcome or { run("<") }
    remove(path)
    return table.unpack(outcome, 1, 3)
  end
  return file
end

function file_methods.close(file)
  local finish = on_close[file]
  if not finish then return close(file) end
  close(file)
  return finish()
end
function io.close(file) return file_methods.close(file or io.output()) end

function lfs.dir(path)
  local names, position = lfs.list(path), 0
  local folder = {}
  function folder.next()
    position = position + 1
    return names[position]
  end
  function folder.close() names = {} end
  return folder.next, folder
end

for _, name in ipairs({ "attributes", "symlinkattributes" }) do
  local describe = lfs[name]
  lfs[name] = function(path, into)
    if type(into) ~= "table" then return describe(path, into) end
    local attributes, problem, number = describe(path)
    if not attributes then return nil, problem, number end
    for key, value in pairs(attributes) do into[key] = value end
    return into
  end
end

function math.pow(x, y) return x ^ y end
function math.log10(x) return math.log(x, 10) end
function math.ldexp(x, exponent) return x * 2.0 ^ exponent end
function math.sinh(x) return (math.exp(x) - math.exp(-x)) / 2 end
function math.cosh(x) return (math.exp(x) + math.exp(-x)) / 2 end
function math.tanh(x) return 1 - 2 / (math.exp(2 * x) + 1) end
function math.frexp(x)
  local mantissa, exponent = ("%a"):format(x):match("^(-?0x1[.%x]*)p(.*)")
  if not mantissa then return x + 0.0, 0 end
  return tonumber(mantissa .. "p-1"), tonumber(exponent) + 1
end
math.atan2 = math.atan

local WORD = 0xffffffff
local function folding(start, combine)
  return function(...)
    local result = start
    for _, operand in ipairs({ ... }) do result = combine(result, operand) end
    return result & WORD
  end
end
bit32 = {
  band = folding(WORD, function(a, b) return a & b end),
  bor = folding(0, function(a, b) return a | b end),
  bxor = folding(0, function(a, b) return a ~ b end),
}
function bit32.btest(...) return bit32.band(...) ~= 0 end
function bit32.bnot(x) return ~x & WORD end
function bit32.lshift(x, count) return (x & WORD) << count & WORD end
function bit32.rshift(x, count) return (x & WORD) >> count & WORD end
function bit32.arshift(x, count) return (count > 0 and x << 32 >> 63 == 1) and ~((~x & WORD) >> count) & WORD or bit32.rshift(x, count) end
function bit32.lrotate(x, count) return bit32.lshift(x, count % 32) | bit32.rshift(x, 32 - count % 32) end
function bit32.rrotate(x, count) return bit32.lrotate(x, -count) end
function bit32.extract(x, lowest, width) return x >> lowest & (1 << (width or 1)) - 1 end
function bit32.replace(x, value, lowest, width)
  local mask = (1 << (width or 1)) - 1 << lowest
  return (x & ~mask | value << lowest & mask) & WORD
end

_G.json = json()
package.loaded.json, package.loaded.lfs, package.loaded.bit32 = _G.json, lfs, bit32
