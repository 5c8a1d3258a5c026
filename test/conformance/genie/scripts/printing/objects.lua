local sln = solution "first"
print(sln == solution(), sln.name, sln.basedir == os.getcwd(), #sln.projects)
configurations { "Debug", "Release" }
platforms { "X32", "native" }
print(table.concat(configurations(), " "), table.concat(platforms(), " "), language "c++")

local prj = project "one"
kind "consoleapp"
uuid "be2461b7-236f-4278-81d3-f0d476f9a4c0"
location "build"
files "a.c"
print(prj == project(), prj.solution == sln, prj.uuid, uuid(), prj.location == path.getabsolute("build"), kind())

local block = configuration { "Debug", "not windows" }
defines "A"
flags "symbols"
targetname "other"
print(block == configuration(), #prj.blocks, table.concat(block.terms, ","), table.concat(block.keywords, ","))
print(table.concat(defines "B", " "), block.flags[1], block.targetname, block.targetdir, #block.links)

include "sub"
print(project().name, project().basedir == path.getabsolute("sub"), project "one" == prj, #prj.blocks)
for _, member in ipairs(sln.projects) do print(member.name, member.language) end
print(_ACTION, #_ARGS, path.getname(_SCRIPT))
