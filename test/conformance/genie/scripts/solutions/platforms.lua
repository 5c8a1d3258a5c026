-- with:
solution "platforms"
  configurations { "Debug", "BigRelease" }
  platforms { "x64", "native", "x32", "universal", "universal32", "universal64", "xbox360" }

project "platforms"
  kind "SharedLib"
  language "C"
  files "main.c"
  configuration "universal*"
    defines "FAT"
  configuration { "big*", "x32 or x64" }
    defines "SIZED"
