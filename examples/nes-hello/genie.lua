solution "hello"
  configurations { "Debug", "Release" }
  location "build"

project "hello"
  toolset "cc65"
  kind "ConsoleApp"
  language "C"
  files { "src/*.c", "src/*.h", "src/*.s" }
  targetdir "build"

  configuration "Release"
    flags "Optimize"
