import type { Rgb } from '../../../shared/document/scene';

export type PaletteColor = 'ink' | 'faint' | 'edge' | 'accent' | 'related' | 'warning' | 'paper';

/** The colours of the view. The background fades from `sky` at the top to `ground`. */
export type Palette = Record<PaletteColor | 'sky' | 'ground', Rgb>;

export function rgb(hex: number): Rgb {
  return [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];
}

export function cssColor(color: Rgb): string {
  return `rgb(${color.map((channel) => Math.round(channel * 255)).join(' ')})`;
}

export function mix(a: Rgb, b: Rgb, share: number): Rgb {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

export function brightness([red, green, blue]: Rgb): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

const LIGHT: Palette = {
  sky: rgb(0xfafbfc),
  ground: rgb(0xe4e7ec),
  paper: rgb(0xffffff),
  ink: rgb(0x22262e),
  faint: rgb(0x6b7380),
  edge: rgb(0x14171c),
  accent: rgb(0x2a6df4),
  related: rgb(0xf59a23),
  warning: rgb(0xe8384f),
};

const DARK: Palette = {
  sky: rgb(0x2c3037),
  ground: rgb(0x191b1f),
  paper: rgb(0x24272d),
  ink: rgb(0xe4e7ec),
  faint: rgb(0x9aa3b0),
  edge: rgb(0x0b0d10),
  accent: rgb(0x5b96ff),
  related: rgb(0xffab40),
  warning: rgb(0xff5468),
};

/** The theme's colours, or those that suit the background that a stored view asks for. */
export function paletteFor(isDark: boolean, background?: Rgb): Palette {
  if (!background) return isDark ? DARK : LIGHT;
  return { ...(brightness(background) < 0.42 ? DARK : LIGHT), sky: background, ground: background, paper: background };
}

const LEAST_CONTRAST = { onLight: 0.45, onDark: 0.28 };

/** The colour, moved towards the ink if a thin line of it would be lost in the background. */
export function legible(color: Rgb, palette: Palette): Rgb {
  const behind = (brightness(palette.sky) + brightness(palette.ground)) / 2;
  const contrast = behind > 0.75 ? LEAST_CONTRAST.onLight : LEAST_CONTRAST.onDark;
  if (Math.abs(brightness(color) - behind) >= contrast) return color;
  const isGrey = Math.max(...color) - Math.min(...color) < 0.1;
  const ink = brightness(palette.ink);
  const wanted = behind + Math.sign(ink - behind) * contrast;
  return mix(color, palette.ink, isGrey ? 0.85 : Math.min((wanted - brightness(color)) / (ink - brightness(color)), 1));
}
