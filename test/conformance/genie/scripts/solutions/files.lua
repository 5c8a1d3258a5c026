-- with:
solution "files"
  configurations "Only"
  language "C++"
  kind "ConsoleApp"
  files "sub/c.cc"

project "flat"
  files { "*.c", "*.cpp", "*.s" }
  excludes "a.c"
  includedirs { "inc/one", "./inc/../sub/", "/usr/include/thing", "$(SDK)/include", "inc/one" }

project "deep"
  files { "sub/**.c", "sub/deep/*" }
  excludes "sub/**.cxx"
  includedirs { "inc/o*", "sub/**" }
  defines { "A", { "B=2", { 'C=\\"three\\"' } }, "A" }
  buildoptions { "`echo -DFROM_SHELL`", "-include stdio.h" }
