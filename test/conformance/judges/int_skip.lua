require("spectrum").pass_when(function(text)
  return select(2, text:gsub("|OK", "")) == 6 and text:find("signal: +2")
end)
