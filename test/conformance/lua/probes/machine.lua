-- What a machine says of itself. A script that works in MAME finds things by these names.
local system = machine.system
say(emu.romname(), emu.softname(), system.name, system.year, system.manufacturer, system.parent)
say(cpu.tag, cpu.basetag, cpu.shortname, cpu.owner.tag, cpu:subtag("x"), cpu:siblingtag("x"), cpu.debug)
say(memory.name, memory.address_mask, memory.data_width, memory.endianness, memory.shift, memory.index)
say(math.type(cpu.state.PC.value), math.type(cpu.state.CURPC.value), cpu.state.nothing)
say(#machine.screens, screen.tag, screen.height, screen:orientation())
say(machine.paused, machine.exit_pending, machine.samplerate, machine.debugger, machine.video.is_recording)

for tag, image in pairs(machine.images) do
  say(tag, image.instance_name, image.brief_instance_name, image.is_writeable, image.is_reset_on_load)
  say(image.exists, image.readonly, image.crc, image.filename and image.filename:match("[^/]*$"), image.software_year)
end
for tag, deck in pairs(machine.cassettes) do say(tag, deck.is_stopped, deck.motor_state, deck.position, deck.length) end
say(machine.natkeyboard.can_post, machine.natkeyboard.empty, #machine.natkeyboard.keyboards, machine.ioport:count_players())

for _, tag in ipairs(PORTS) do
  local port = machine.ioport.ports[tag]
  local fields = port.fields
  say(port.tag, port.device.tag)
  for _, name in ipairs(sorted(fields)) do
    local field = fields[name]
    say(name, field.name, field.default_name, field.type, field.type_class, field.player, field.mask, field.defvalue)
    say(field.is_digital_joystick, field.is_analog, field.user_value, port:field(field.mask) == field)
    for _, value in ipairs(sorted(field.settings)) do say(value, field.settings[value]) end
  end
end
