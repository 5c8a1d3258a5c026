/** The programs that play sound, each told to read 16-bit stereo from stdin and to buffer about 30 ms of it. */

/** A command line, and its name for `-sound`. */
export interface Player {
  name: string;
  command: string[];
}

/** The players to try for a value of `-sound`, the best first. Those that are not installed are left out. */
export function installedPlayers(choice: string, rate: number): Player[] {
  const pipewire = `--playback --format s16 --rate ${rate} --channels 2 --latency 20ms -`;
  const ffplay = "-nodisp -autoexit -loglevel quiet -fflags nobuffer -probesize 32 -analyzeduration 0";
  const commands = [
    // Newer releases need --raw, and older ones refuse it.
    ["pipewire", `pw-cat --raw ${pipewire}`],
    ["pipewire", `pw-cat ${pipewire}`],
    ["pulse", `pacat --raw --format=s16le --rate=${rate} --channels=2 --latency-msec=30 --client-name=vblank`],
    ["alsa", `aplay -q -t raw -f S16_LE -r ${rate} -c 2 --buffer-time=32000 -`],
    ["ffplay", `ffplay ${ffplay} -f s16le -sample_rate ${rate} -ch_layout stereo -i -`],
    ["sox", `play -q --buffer 768 -t raw -e signed -b 16 -r ${rate} -c 2 -`],
  ];
  return commands
    .map(([name, line]) => ({ name, command: line.split(" ") }))
    .filter(({ name, command }) => (choice === "auto" || choice === name) && Bun.which(command[0]));
}
