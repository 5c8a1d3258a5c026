local function count(...) return select("#", ...) end
local function three() return 1, 2, 3 end
print(count(three()), count((three())), count(three(), three()), count(nil, nil), #{ three(), three() })
print((three()))
print(select(2, three()), select(-1, three()))

local calls = 0
local function touch(value) calls = calls + 1 return value end
print(touch(false) and touch(1), touch(0) or touch(2), touch("x"):rep(2), calls)

local makers = {}
for i = 1, 3 do makers[i] = function() i = i + 10 return i end end
print(makers[1](), makers[1](), makers[3]())
for i = 10, 1, -4 do print(i) end
for i = 1, 0 do print("never") end
for i = 0, 1, 0.5 do print(i) end
local n = 0
repeat local done = n > 1 n = n + 1 until done
while 0 do n = n + 1 if n > 5 then break end end
print(n)

local x = 1
do local x = x + 1 print(x) end
local a, b = 1, 2
a, b = b, a
local list, i = {}, 1
i, list[i] = i + 1, "first"
print(x, a, b, i, list[1])

print(7 % 3, -7 % 3, 7 % -3, 5.5 % 2, 2 ^ 10, -2 ^ 2, 2 ^ 3 ^ 2, 1 / 3, 1e15, 2 ^ 53, 10 / 2, 0xff, 1e-5, 1 / 0, -1 / 0)
print("10" + 1, 1 .. 2, "a" < "b", 1 == "1", #"héllo", ("é"):byte(1, -1))
print(tonumber("0x1f"), tonumber(" 5 "), tonumber("5x"), tonumber("z", 36), tonumber("1e2"), tonumber(""))
print("tab\there", 'quote"s', "\65\066", "bin\project", "${x} `y` \\n", [[
long "one"]], [==[a]]b]==])

local Point = {}
Point.__index = Point
Point.__add = function(p, q) return setmetatable({ x = p.x + q.x }, Point) end
Point.__eq = function(p, q) return p.x == q.x end
Point.__lt = function(p, q) return p.x < q.x end
Point.__unm = function(p) return -p.x end
Point.__concat = function(p, q) return "joined" end
Point.__call = function(p, y) return p.x + y, "called" end
Point.__tostring = function(p) return "(" .. p.x .. ")" end
function Point:double() return self + self end
local p = setmetatable({ x = 2 }, Point)
print(p:double(), p == p:double(), p + p == p:double(), p < p + p, p >= p + p, -p, p .. "s", 1 .. p, p(1))
local seen = setmetatable({}, {
  __index = function(_, key) return key .. "?" end,
  __newindex = function(self, key, value) rawset(self, key, value * 2) end,
})
seen.a = 4
print(seen.a, seen.b, rawget(seen, "b"))

local keys = { [1] = "number", ["1"] = "string", [true] = "boolean", [p] = "table", constructor = 1, __proto__ = 2 }
print(keys[1], keys["1"], keys[true], keys[p], keys.constructor, keys.__proto__, keys.toString, ({}).length)

print(pcall(error, "plain", 0))
print(select(2, pcall(error, { code = 3 })).code, pcall(assert, 1, 2))
print(xpcall(function() error("x", 0) end, function(message) return message .. "!" end))
print(loadstring("return 1 + ...")(2), (loadstring("return +")))
local function old(...) return arg.n, arg[2] end
print(old("a", "b"))
local function fib(k) if k < 2 then return k end return fib(k - 1) + fib(k - 2) end
print(fib(15))
