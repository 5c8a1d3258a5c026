/** What differs between the APUs of NTSC and PAL consoles. Everything is in CPU cycles. */
export interface ApuStandard {
  noisePeriods: readonly number[];
  sampleBitPeriods: readonly number[];
  /** When the frame counter takes each of its five steps. The four-step sequence ends at the fourth. */
  frameSteps: readonly number[];
}

/** The 2A03. */
export const NTSC_APU: ApuStandard = {
  noisePeriods: [4, 8, 16, 32, 64, 96, 128, 160, 202, 254, 380, 508, 762, 1016, 2034, 4068],
  sampleBitPeriods: [428, 380, 340, 320, 286, 254, 226, 214, 190, 160, 142, 128, 106, 84, 72, 54],
  frameSteps: [7457, 14913, 22371, 29829, 37281],
};

/** The 2A07. */
export const PAL_APU: ApuStandard = {
  noisePeriods: [4, 8, 14, 30, 60, 88, 118, 148, 188, 236, 354, 472, 708, 944, 1890, 3778],
  sampleBitPeriods: [398, 354, 316, 298, 276, 236, 210, 198, 176, 148, 132, 118, 98, 78, 66, 50],
  frameSteps: [8313, 16627, 24939, 33253, 41565],
};
