/** An image, row by row. Each pixel is `0xRRGGBB`. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** At least `width × height` of them. */
  readonly pixels: Int32Array;
  /** Width over height as the original display showed it: 4/3 for a television. */
  readonly aspect: number;
}

/** Degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

/** Packs a colour from parts of 0 to 255. */
export function rgb(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

/** Turns a picture clockwise, into the given pixels. */
export function rotate(picture: Picture, { by, into }: { by: Rotation; into: Int32Array }): Picture {
  const { width, height, pixels, aspect } = picture;
  const count = width * height;
  // Where the first source pixel goes, and how far a step right and a step down move it.
  const moves = {
    0: [0, 1, width],
    90: [height - 1, height, -1],
    180: [count - 1, -1, -width],
    270: [count - height, -height, 1],
  };
  const [origin, right, down] = moves[by];
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = origin + y * down; x < width; x++, to += right) into[to] = pixels[from++];
  }
  if (by === 0 || by === 180) return { width, height, aspect, pixels: into };
  return { width: height, height: width, aspect: 1 / aspect, pixels: into };
}
