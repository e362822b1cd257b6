/** Lines and dots, drawn pixel by pixel. Without a GPU, a canvas's paths are ten times slower. */

/** @type {(colour: string) => number[]} of #rrggbb */
export const rgbOf = (colour) => [1, 3, 5].map((i) => Number.parseInt(colour.slice(i, i + 2), 16));

/** @type {(a: string, b: string, share: number) => string} */
export function blend(a, b, share) {
  const [from, to] = [rgbOf(a), rgbOf(b)];
  const parts = from.map((part, i) => Math.round(part + (to[i] - part) * share));
  return `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

const LEVELS = 256;
const MOST_INK = 4; // more ink on one pixel looks the same

export class Raster {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    Object.assign(this, { width, height, image: new ImageData(width, height) });
    this.data = new Uint8Array(this.image.data.buffer); // quicker than a clamped array
    this.ink = new Float32Array(width * height);
    this.tones = new Uint8Array(width * height);
  }

  /**
   * Add a smooth line's ink, by Wu's method. Where lines of two tones cross, the higher tone shows.
   * @type {(x0: number, y0: number, x1: number, y1: number, weight: number, tone: number) => void}
   */
  line(x0, y0, x1, y1, weight, tone) {
    const { ink, tones, width, height } = this;
    // Walk along the longer direction u, and share the ink between two pixels across it.
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const u0 = steep ? y0 : x0;
    const v0 = steep ? x0 : y0;
    const u1 = steep ? y1 : x1;
    const slope = ((steep ? x1 : y1) - v0) / (u1 - u0) || 1e-9;
    const along = steep ? width : 1;
    const across = steep ? 1 : width;
    const enters = u0 + (0.51 - v0) / slope;
    const leaves = u0 + ((steep ? width : height) - 1.51 - v0) / slope;
    const first = Math.max(Math.min(u0, u1), Math.min(enters, leaves), 0.5);
    const last = Math.min(Math.max(u0, u1), Math.max(enters, leaves), (steep ? height : width) - 1);
    const dose = weight * Math.sqrt(1 + slope * slope);
    for (let u = Math.ceil(first - 0.5); u + 0.5 <= last; u++) {
      const v = v0 + (u + 0.5 - u0) * slope - 0.5;
      const near = v | 0;
      const i = u * along + near * across;
      ink[i] += dose * (1 - v + near);
      ink[i + across] += dose * (v - near);
      if (!tone) continue;
      if (tone > tones[i]) tones[i] = tone;
      if (tone > tones[i + across]) tones[i + across] = tone;
    }
  }

  /**
   * Turn the ink into pixels, and clear it.
   * @param {string} paper
   * @param {string[]} colours one for each tone
   */
  develop(paper, colours) {
    const { ink, tones } = this;
    const shades = new Uint8ClampedArray(colours.length * LEVELS * 4).fill(255);
    const ground = rgbOf(paper);
    colours.map(rgbOf).forEach((colour, tone) => {
      for (let level = 0; level < LEVELS; level++) {
        const share = 0.8 * (1 - Math.exp((-level * MOST_INK) / LEVELS));
        for (let k = 0; k < 3; k++)
          shades[(tone * LEVELS + level) * 4 + k] = ground[k] + (colour[k] - ground[k]) * share;
      }
    });
    const [table, pixels] = [shades, this.image.data].map(({ buffer }) => new Uint32Array(buffer));
    for (let i = 0; i < ink.length; i++)
      pixels[i] = table[tones[i] * LEVELS + Math.min((ink[i] * (LEVELS / MOST_INK)) | 0, 255)];
    ink.fill(0);
    tones.fill(0);
  }

  /** @type {(x: number, y: number, radius: number, rgb: number[]) => void} */
  dot(x, y, radius, rgb) {
    const { width, height, data } = this;
    const reach = radius + 0.5;
    const most = Math.min(3.2 * radius * radius, 1); // a dot smaller than a pixel is paler
    const left = Math.max(Math.ceil(x - reach - 0.5), 0);
    const right = Math.min(x + reach - 0.5, width);
    const bottom = Math.min(y + reach - 0.5, height);
    for (let row = Math.max(Math.ceil(y - reach - 0.5), 0); row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const far = Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2);
        const share = Math.min(reach - far, most);
        if (share <= 0) continue;
        const i = 4 * (row * width + column);
        for (let k = 0; k < 3; k++) data[i + k] += (rgb[k] - data[i + k]) * share + 0.5;
      }
    }
  }
}
