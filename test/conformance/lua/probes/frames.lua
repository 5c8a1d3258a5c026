-- The order of events, buttons and switches from frame to frame, and waiting.
local port = machine.ioport.ports[PORTS[1]]
local button, switch
for _, name in ipairs(sorted(port.fields)) do
  local field = port.fields[name]
  if field.type_class == "dipswitch" then switch = field else button = button or field end
end
local frame = 0
emu.register_pause(function() say("pause", machine.paused) end)
emu.register_resume(function() say("resume", machine.paused) end)
emu.register_frame_done(function()
  frame = frame + 1
  if frame <= 6 then say(frame, screen:frame_number(), port:read() & button.mask, switch and port:read() & switch.mask) end
  if frame == 2 then button:set_value(1) end
  if frame == 3 and switch then switch.user_value = switch.defvalue ~ switch.mask end
  if frame == 4 then button:clear_value() end
end)

-- These callbacks come after the ports have been read for the coming frame, and in a pause too.
local calls = 0
emu.register_frame(function()
  calls = calls + 1
  if calls == 7 then button:set_value(1) end
  if calls == 9 then button:set_value(nil) end
  if calls <= 11 then say("frame", calls, port:read() & button.mask) end
  if calls == 12 then emu.pause() end
  if calls == 14 then emu.unpause() end
end)

coroutine.wrap(function()
  local began = machine.time
  emu.wait(0.25)
  say("waited", (machine.time - began + emu.attotime.from_usec(500)).msec)
  emu.pause()
  emu.unpause()
  machine:exit()
end)()
