-- with:
-- with: --api=gl --fast
-- with: --platform=x64
newoption { trigger = "api", value = "API", description = "How to draw", allowed = { { "gl", "" }, { "soft", "" } } }
newoption { trigger = "fast", description = "Hurry" }

solution "options"
  configurations "Only"

project "options"
  kind "ConsoleApp"
  language "C"
  files "main.c"
  for _, term in ipairs { "gl", "api", "fast", "not fast", "soft or fast", "x64", "native", "gmake", "linux" } do
    configuration(term)
      defines("WITH_" .. term:upper():gsub(" ", "_"))
  end
