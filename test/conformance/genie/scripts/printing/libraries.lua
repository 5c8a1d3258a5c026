local list = { "b", "c" }
table.insert(list, "d")
table.insert(list, 1, "a")
print(table.remove(list, 2), table.remove(list), table.concat(list, "+"), #list, unpack(list))
table.sort(list, function(a, b) return a > b end)
print(table.implode(list, "<", ">", ", "), table.contains(list, "a"), table.contains(list, "z"))
print(table.concat(table.join({ 1, 2 }, 3, { 4 })), table.concat(table.flatten { 1, { 2, { 3 } } }))

print(("a,b,,c"):explode(",")[4], #("a  b"):explode("%s+"), ("a.b.c"):findlast(".", true), not ("abc"):findlast("x"))
print(("abc"):startswith("ab"), ("abc"):endswith("bc"), ("abc"):endswith("."), ("Abé"):upper(), ("abc"):reverse())
print(("hello"):sub(2, -2), ("hello"):sub(-3), ("hello"):sub(0), ("hello"):sub(4, 2), string.char(72, 105))
print(("%q %5s %% %c"):format('a"b\\', "é", 65))
for key, value in ("a=1, b=2"):gmatch("(%w+)=(%w+)") do print(key, value) end
print(("$a $b"):gsub("%$(%w)", { a = "one" }))
print(("abc"):gsub("%w", function(letter) if letter ~= "b" then return letter:upper() end end))
print(("abab"):find("(ab)%1"), ("a+b"):find("+", 1, true))
printf("%s has %d", "list", #list)
print(iif(nil, 1, 2), iif(0, 1, 2))

print(math.floor(-1.5), math.ceil(1.2), math.max(1, 5, 3), math.min(2, 1), math.abs(-2), math.sqrt(16), math.huge)
print(math.fmod(7, 3), math.pow(2, 8), math.pi, math.log10(1000), math.modf(2.5))
print(os.date("!%Y-%m-%d %H:%M:%S %b %a %j", 86400 * 365), os.date("!*t", 86400).day)

print(os.get(), os.is("LINUX"), os.isdir("sub"), os.isdir("a.c"), os.isfile("a.c"), os.isfile("sub"), #os.uuid())
for _, pattern in ipairs { "*.c", "**.c", "sub/*", "sub/**.c*", "./*.s", "none/*", "a.c" } do
  local files = os.matchfiles(pattern)
  table.sort(files)
  print(pattern, unpack(files))
end
for _, pattern in ipairs { "*", "inc/*", "**", "inc/t*" } do
  local folders = os.matchdirs(pattern)
  table.sort(folders)
  print(pattern, unpack(folders))
end
print(os.pathsearch("c.cc", "inc:sub"), os.pathsearch("c.cc", "inc", "sub"), not os.pathsearch("none", "inc"))
print(os.getenv("NO_SUCH_VARIABLE"), os.execute("exit 2"), io.popen("echo out"):read("*a"))
print(path.getextension("a/b.tar.gz"), path.getextension("b"), path.getdrive("c:/a"), not path.getdrive("/a"))
print(path.translate("a/b", "\\"), path.isresourcefile("a.rc"), path.join("a", "$(X)"), path.isabsolute("$(X)/a"))

local file = assert(io.open("written.txt", "w"))
file:write("one\n", 2, "\nthree")
file:close()
file = io.open("written.txt")
print(file:read(), file:read("*n"), file:read(2), file:read("*a"), file:read(), file:seek("end"))
file:close()
for line in io.lines("written.txt") do print(line) end
print(os.remove("written.txt"), (io.open("written.txt")))
