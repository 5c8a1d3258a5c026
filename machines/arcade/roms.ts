/** The arcade ROM sets, as MAME lists them. */
import { romRegion } from "../../src/emu/rom-set.ts";

export const INVADERS_ROMS = [
  ...romRegion(":maincpu", [
    ["invaders.h", 0x800, "734f5ad8", "ff6200af4c9110d8181249cbcef1a8a40fa40b7f"],
    ["invaders.g", 0x800, "6bfaca4a", "16f48649b531bdef8c2d1446c429b5f414524350"],
    ["invaders.f", 0x800, "0ccead96", "537aef03468f63c5b9e11dd61e253f7ae17d9743"],
    ["invaders.e", 0x800, "14e538b0", "1d6ca0c99f9df71e2990b610deb9d7da0125e2d8"],
  ]),
];

export const PUCKMAN_ROMS = [
  ...romRegion(":maincpu", [
    ["pm1_prg1.6e", 0x800, "f36e88ab", "813cecf44bf5464b1aed64b36f5047e4c79ba176"],
    ["pm1_prg2.6k", 0x800, "618bd9b3", "b9ca52b63a49ddece768378d331deebbe34fe177"],
    ["pm1_prg3.6f", 0x800, "7d177853", "9b5ddaaa8b564654f97af193dbcc29f81f230a25"],
    ["pm1_prg4.6m", 0x800, "d3e8914c", "c2f00e1773c6864435f29c8b7f44f2ef85d227d3"],
    ["pm1_prg5.6h", 0x800, "6bf4f625", "afe72fdfec66c145b53ed865f98734686b26e921"],
    ["pm1_prg6.6n", 0x800, "a948ce83", "08759833f7e0690b2ccae573c929e2a48e5bde7f"],
    ["pm1_prg7.6j", 0x800, "b6289b26", "d249fa9cdde774d5fee7258147cd25fa3f4dc2b3"],
    ["pm1_prg8.6p", 0x800, "17a88c13", "eb462de79f49b7aa8adb0cc6d31535b10550c0ce"],
  ]),
  ...romRegion(":gfx1", [
    ["pm1_chg1.5e", 0x800, "2066a0b7", "6d4ccc27d6be185589e08aa9f18702b679e49a4a"],
    ["pm1_chg2.5h", 0x800, "3591b89d", "79bb456be6c39c1ccd7d077fbe181523131fb300"],
    ["pm1_chg3.5f", 0x800, "9e39323a", "be933e691df4dbe7d12123913c3b7b7b585b7a35"],
    ["pm1_chg4.5j", 0x800, "1b1d9096", "53771c573051db43e7185b1d188533056290a620"],
  ]),
  ...romRegion(":proms", [
    ["pm1-1.7f", 0x20, "2fc650bd", "8d0268dee78e47c712202b0ec4f1f51109b1f2a5"],
    ["pm1-4.4a", 0x100, "3eb3a8e4", "19097b5f60d1030f8b82d9f1d3a241f93e5c75d6"],
  ]),
  ...romRegion(":namco", [
    ["pm1-3.1m", 0x100, "a9cc86bf", "bbcec0570aeceb582ff8238a4bc8546a23430081"],
    ["pm1-2.3m", 0x100, "77245b66", "0c4d0bee858b97632411c440bea6948a74759746"],
  ]),
];

export const PACMAN_ROMS = [
  ...romRegion(":maincpu", [
    ["pacman.6e", 0x1000, "c1e6ab10", "e87e059c5be45753f7e9f33dff851f16d6751181"],
    ["pacman.6f", 0x1000, "1a6fb2d4", "674d3a7f00d8be5e38b1fdc208ebef5a92d38329"],
    ["pacman.6h", 0x1000, "bcdd1beb", "8e47e8c2c4d6117d174cdac150392042d3e0a881"],
    ["pacman.6j", 0x1000, "817d94e3", "d4a70d56bb01d27d094d73db8667ffb00ca69cb9"],
  ]),
  ...romRegion(":gfx1", [
    ["pacman.5e", 0x1000, "0c944964", "06ef227747a440831c9a3a613b76693d52a2f0a9"],
    ["pacman.5f", 0x1000, "958fedf9", "4a937ac02216ea8c96477d4a15522070507fb599"],
  ]),
  ...romRegion(":proms", [
    ["82s123.7f", 0x20, "2fc650bd", "8d0268dee78e47c712202b0ec4f1f51109b1f2a5"],
    ["82s126.4a", 0x100, "3eb3a8e4", "19097b5f60d1030f8b82d9f1d3a241f93e5c75d6"],
  ]),
  ...romRegion(":namco", [
    ["82s126.1m", 0x100, "a9cc86bf", "bbcec0570aeceb582ff8238a4bc8546a23430081"],
    ["82s126.3m", 0x100, "77245b66", "0c4d0bee858b97632411c440bea6948a74759746"],
  ]),
];

export const GALAXIAN_ROMS = [
  ...romRegion(":maincpu", [
    ["galmidw.u", 0x800, "745e2d61", "e65f74e35b1bfaccd407e168ea55678ae9b68edf"],
    ["galmidw.v", 0x800, "9c999a40", "02fdcd95d8511e64c0d2b007b874112d53e41045"],
    ["galmidw.w", 0x800, "b5894925", "0046b9ed697a34d088de1aead8bd7cbe526a2396"],
    ["galmidw.y", 0x800, "6b3ca10b", "18d8714e5ef52f63ba8888ecc5a25b17b3bf17d1"],
    ["7l", 0x800, "1b933207", "8b44b0f74420871454e27894d0f004859f9e59a9"],
  ]),
  ...romRegion(":gfx1", [
    ["1h.bin", 0x800, "39fb43a4", "4755609bd974976f04855d51e08ec0d62ab4bc07"],
    ["1k.bin", 0x800, "7e3f56a2", "a9795d8b7388f404f3b0e2c6ce15d713a4c5bafa"],
  ]),
  ...romRegion(":proms", [["6l.bpr", 0x20, "c3ac9467", "f382ad5a34d282056c78a5ec00c30ec43772bae2"]]),
];

export const MOON_CRESTA_ROMS = [
  ...romRegion(":maincpu", [
    ["mc1", 0x800, "7d954a7a", "a93ee403cfd7887538ad12d33f6dd6c71bea2a32"],
    ["mc2", 0x800, "44bb7cfa", "349c2e23a9fce73f95bb8168d369082fa129fe3d"],
    ["mc3", 0x800, "9c412104", "1b40054ebb1ace965a8522119bb23f09797bc5f6"],
    ["mc4", 0x800, "7e9b1ab5", "435f603c0c3e788a509dd144a7916a34e791ae44"],
    ["mc5.7r", 0x800, "16c759af", "3b48050411f65f9d3fb41ff22901e22d82bf1cf6"],
    ["mc6.8d", 0x800, "69bcafdb", "939c8c6ed1cd4660a3d99b8f17ed99cbd7e1352a"],
    ["mc7.8e", 0x800, "b50dbc46", "4fa084fd1ba5f78e7703e684c57af15ca7a844e4"],
    ["mc8", 0x800, "18ca312b", "39219059003b949e38305553fea2d33071062c64"],
  ]),
  ...romRegion(":gfx1", [
    ["mcs_b", 0x800, "fb0f1f81", "38a6679a8b69bc1870a0e67e692131c42f9535c8"],
    ["mcs_d", 0x800, "13932a15", "b8885c555c6ad7021be55c6925a0a0872c1b6abd"],
    ["mcs_a", 0x800, "631ebb5a", "5bc9493afa76c55858b8c8849524cbc77dc838fc"],
    ["mcs_c", 0x800, "24cfd145", "08c6599db170dd6ee364c44f70a0f5c0f881b6ef"],
  ]),
  ...romRegion(":proms", [["mmi6331.6l", 0x20, "6a0c7d87", "140335d85c67c75b65689d4e76d29863c209cf32"]]),
];

export const SCRAMBLE_ROMS = [
  ...romRegion(":maincpu", [
    ["s1.2d", 0x800, "ea35ccaa", "1dcb375987fe21e0483c27d485c405de53848d61"],
    ["s2.2e", 0x800, "e7bba1b3", "240877576045fddcc9ff01d97dc78139454ac4f1"],
    ["s3.2f", 0x800, "12d7fc3e", "a84d191c7be8700f630a83ddad798be9e83b5d55"],
    ["s4.2h", 0x800, "b59360eb", "5d155808c19dcf2e14aa8e29c0ee41a6d3d3c43a"],
    ["s5.2j", 0x800, "4919a91c", "9cb5861c61e4783e5fbaa3869d51195f127b1129"],
    ["s6.2l", 0x800, "26a4547b", "67c0fa81729370631647b5d78bb5a61433facd7f"],
    ["s7.2m", 0x800, "0bb49470", "05a6fe3010c2136284ca76352dac147797c79778"],
    ["s8.2p", 0x800, "6a5740e5", "e3b09141cee26857d626412e9d1a0e759469b97a"],
  ]),
  ...romRegion(":audiocpu", [
    ["ot1.5c", 0x800, "bcd297f0", "8ed78487d76fd0a917ab7b258937a46e2cd9800c"],
    ["ot2.5d", 0x800, "de7912da", "8558b4eff5d7e63029b325edef9914feda5834c3"],
    ["ot3.5e", 0x800, "ba2fa933", "1f976d8595706730e29f93027e7ab4620075c078"],
  ]),
  ...romRegion(":gfx1", [
    ["c2.5f", 0x800, "4708845b", "a8b1ad19a95a9d35050a2ab7194cc96fc5afcdc9"],
    ["c1.5h", 0x800, "11fd2887", "69844e48bb4d372cac7ae83c953df573c7ecbb7f"],
  ]),
  ...romRegion(":proms", [["c01s.6e", 0x20, "4e3caeab", "a25083c3e36d28afdefe4af6e6d4f3155e303625"]]),
];
