-- with:
-- with: --here
newoption { trigger = "here", description = "Name the solution's location" }

solution "locations"
  configurations { "Debug", "Release" }
  includedirs "inc"
  if _OPTIONS.here then location "." end

include "sub"

project "moved"
  location "build/moved"
  kind "ConsoleApp"
  language "C"
  files "main.c"
  links "included"
  configuration "Debug"
    objdir "objects/debug"
  configuration "Release"
    objdir "objects/release"
