import { describe, expect, test } from "bun:test";
import { VBLANK } from "../support/executable.ts";
import { KEYS, Pty } from "../support/pty.ts";
import { Folder } from "./folder.ts";
import { CUESHEET, flacFile, padding, png, tagBlock } from "./samples.ts";

const TAGGED = flacFile([tagBlock("TITLE=Thème", "ARTIST=One", "ARTIST=Two"), padding(1000)]);
const UNTAGGED = flacFile([tagBlock(), padding(1000)]);

describe("what Debian's metaflac cannot be compared on", () => {
  test("the old option names, --show-all-tags and --remove-all-tags-except", () => {
    const folder = new Folder({ "a.flac": TAGGED });
    const { stdout } = folder.sh(`metaflac --export-vc-to=t --remove-vc-all --import-vc-from=t --set-vc-field=B=1 \
      --remove-vc-firstfield=artist --show-vc-field=artist --remove-vc-field=artist --show-vc-vendor \
      --set-tag=C=2 --remove-all-tags-except=title=c --show-all-tags a.flac`);
    expect(stdout).toBe("ARTIST=Two\ntest\nTITLE=Thème\nC=2\n");
  });

  test("binary listings can be appended", () => {
    const application = { kind: "application", id: Buffer.from("abcd"), data: Buffer.from("hello") } as const;
    const folder = new Folder({
      "a.flac": flacFile([tagBlock("A=1"), application]),
      "b.flac": flacFile([padding(99)]),
    });
    folder.sh("metaflac --list --data-format=binary --block-number=1,2 a.flac > blocks");
    expect(folder.sh("metaflac --append --block-number=0 b.flac < blocks").status).toBe(0);
    expect(folder.read("b.flac")).toEqual(flacFile([tagBlock("A=1"), application, padding(63)]));
    expect(folder.sh("metaflac --list --data-format=binary-headerless --block-number=2 b.flac").stdout).toBe("hello");
    expect(folder.sh("metaflac --append b.flac < blocks").stderr).toContain("already has a VORBIS_COMMENT");
    expect(folder.sh("metaflac --list --data-format=binary a.flac | metaflac --append b.flac").stderr).toContain(
      "STREAMINFO",
    );
  });

  test("-o leaves the original alone, and copies it when nothing changes", () => {
    const folder = new Folder({ "a.flac": TAGGED });
    folder.sh("metaflac --remove-tag=artist -o b.flac a.flac; metaflac -oc.flac --remove-tag=none a.flac");
    expect(folder.tags("b.flac")).toEqual(["TITLE=Thème"]);
    expect([folder.read("a.flac"), folder.read("c.flac")]).toEqual([TAGGED, TAGGED]);
  });

  test("a link named metaflac is metaflac", () => {
    const folder = new Folder({ "a.flac": TAGGED });
    expect(folder.sh('ln -s "$VBLANK" metaflac; ./metaflac --show-bps a.flac').stdout).toBe("16\n");
  });

  test("--json has an object for each file, a bad one included", () => {
    const folder = new Folder({ "a.flac": TAGGED, "b.flac": "text" });
    const { stdout, status } = folder.sh("metaflac --json --show-bps --show-tag=title --show-tag=artist a.flac b.flac");
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual([
      { file: "a.flac", bitsPerSample: 16, tags: { TITLE: "Thème", ARTIST: ["One", "Two"] } },
      { file: "b.flac", error: expect.stringContaining("not a FLAC file") },
    ]);
    const [{ blocks }] = JSON.parse(folder.sh("metaflac --json --list --block-type=PADDING a.flac").stdout);
    expect(blocks).toEqual([{ number: 2, type: "PADDING", typeNumber: 1, length: 1000 }]);
  });

  test("a .json file carries values of several lines", () => {
    const tags = ["LYRICS=one\r\nA=two\n", "__proto__=x", "B=1", "B=2"];
    const folder = new Folder({ "a.flac": flacFile([tagBlock(...tags)]), "b.flac": UNTAGGED });
    folder.sh("metaflac --export-tags-to=t.json a.flac; metaflac --import-tags-from=t.json b.flac");
    expect(folder.tags("b.flac")).toEqual(tags);
  });

  test("--dry-run tells the changes and writes nothing", () => {
    const folder = new Folder({ "a.flac": TAGGED, "p.png": png(3, 2) });
    const { stdout } = folder.sh(
      "metaflac --dry-run --remove-first-tag=artist --set-tag=DATE=1989 --import-picture-from=p.png --export-tags-to=t a.flac",
    );
    for (const line of ["- ARTIST=One\n", "+ DATE=1989\n", "image/png, 3x2\n", "bytes to t\n", "in place\n"]) {
      expect(stdout).toContain(line);
    }
    expect(stdout).not.toContain("ARTIST=Two");
    expect([folder.names(), folder.read("a.flac")]).toEqual([["a.flac", "p.png"], TAGGED]);
  });
});

describe("files as people save them", () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const FORMS: [string, (text: string) => Uint8Array | string][] = [
    ["no last newline", (text) => text.trimEnd()],
    ["a BOM, CRLF and blank lines", (text) => `\ufeff${text.replaceAll("\n", "\r\n\r\n")}`],
    ["UTF-16LE", utf16],
    ["UTF-16BE", (text) => utf16(text).swap16()],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ];

  test.each(FORMS)("%s", (_, save) => {
    const folder = new Folder({ "a.flac": UNTAGGED, "mes tags é": save("A=é\nB=2\n"), "a.cue": save(CUESHEET) });
    const { stdout } = folder.sh(`metaflac --import-tags-from="mes tags é" \
      --no-cued-seekpoints --import-cuesheet-from=a.cue --export-cuesheet-to=- a.flac`);
    expect(folder.tags()).toEqual(["A=é", "B=2"]);
    expect(stdout).toMatch(/^CATALOG 1234567890123\n.*INDEX 01 00:00:45\n/s);
  });

  test("UTF-8 survives the C locale, and a legacy locale is converted", () => {
    const folder = new Folder({ "a.flac": UNTAGGED });
    expect(folder.sh("LC_ALL=C; metaflac --set-tag=T=é --show-tag=T a.flac").stdout).toBe("T=é\n");
    const { bytes } = folder.sh(`LC_ALL=ru_RU.KOI8-R; metaflac --set-tag="$(printf 'T=\\321')" --show-tag=T a.flac`);
    expect(folder.tags()).toEqual(["T=é", "T=я"]);
    expect(bytes.toString("latin1")).toBe("T=?\nT=\xd1\n");
    expect(folder.sh(`metaflac --no-utf8-convert --set-tag="$(printf 'T=\\321')" a.flac`).stderr).toContain(
      "not valid UTF-8",
    );
  });
});

describe("on a terminal", () => {
  test.each(["--show-tag=A", "--list"])("%s sends no control sequence", async (operation) => {
    const { cwd } = new Folder({ "a.flac": flacFile([tagBlock("A=\x1b[2J\u009b")]) });
    await using pty = new Pty([VBLANK, "metaflac", operation, "a.flac"], { cwd });
    expect(await pty.exited()).toBe(0);
    expect(pty.screen.text).toContain("A=\\x1B[2J\\x9B");
  });

  test("--edit changes an album together and file by file", async () => {
    const folder = new Folder({ "a.flac": TAGGED, "b.flac": flacFile([tagBlock("title=Other")]) });
    await using pty = new Pty([VBLANK, "metaflac", "--edit", "a.flac", "b.flac"], {
      cwd: folder.cwd,
      rows: 120,
      env: { LC_ALL: "C.UTF-8" },
    });
    const answer = async (prompt: string, keys: string) => {
      await pty.until(new RegExp(`◆ +${prompt}[^◆◇]*$`));
      pty.type(keys + KEYS.enter);
    };
    await answer("Choose a tag", "");
    await answer("TITLE[^◇]*File by file", "");
    await answer("TITLE of a.flac", "");
    await answer("TITLE of b.flac", " side");
    await answer("Choose a tag", KEYS.down.repeat(2));
    await answer("Name", "date");
    await answer("DATE[^◇]*File by file", "");
    await answer("DATE(?![^◇]*File by file)", "1989");
    await answer("Choose a tag", KEYS.down);
    expect(await pty.exited()).toBe(0);
    expect(folder.tags()).toEqual(["TITLE=Thème", "ARTIST=One", "ARTIST=Two", "DATE=1989"]);
    expect(folder.tags("b.flac")).toEqual(["title=Other side", "DATE=1989"]);
    expect(folder.sh("metaflac --edit a.flac").stderr).toContain("needs a terminal");
  });
});
