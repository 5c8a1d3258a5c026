require("spectrum").pass_when(function(text)
  local right = 0
  for got, expected in text:gmatch("(%w%w)=(%w%w)") do
    if got == expected then right = right + 1 end
  end
  return right == 60
end)
