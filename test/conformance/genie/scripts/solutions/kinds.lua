-- with:
-- with: --os=windows
-- with: --os=macosx
solution "kinds"
  configurations { "Debug", "Release" }
  language "C"
  configuration "Debug"
    flags "Symbols"
    targetsuffix "-d"

project "program"
  kind "ConsoleApp"
  files "main.c"
  links { "m", "shared", "static", "tool" }
  libdirs "libraries"
  linkoptions "-pthread"
  configuration "macosx"
    links "Cocoa.framework"

project "static"
  kind "StaticLib"
  files "a.c"
  links "z"
  targetdir "lib"

project "shared"
  kind "SharedLib"
  language "C++"
  files "b.cpp"
  flags { "NoExceptions", "NoRTTI" }
  targetname "renamed"
  configuration "windows"
    implibdir "lib"

project "tool"
  kind "ConsoleApp"
  files "a.c"
  targetprefix "the-"
  targetextension ".bin"
