// The palette comes from Python; ink and paper follow the page's light or dark theme.

/** @type {Record<string, any>} */
export const palette = {};

export function setPalette(colours) {
  Object.assign(palette, colours);
  for (const [name, colour] of Object.entries(colours)) {
    const value = Array.isArray(colour) ? `linear-gradient(to right, ${colour})` : colour;
    document.documentElement.style.setProperty(`--so-${name}`, value);
  }
}

/** Sizes are given for a 1280×720 screen and multiplied by `unit`. No text may be smaller than `least` pixels. */
export function themeOf(element) {
  const style = getComputedStyle(element);
  const size = parseFloat(getComputedStyle(element.closest(".so-stage") ?? element).fontSize) || 15;
  const read = (name, fallback) => style.getPropertyValue(name).trim() || fallback;
  return {
    text: read("--st-text-color", "#16212e"),
    paper: read("--st-background-color", "#ffffff"),
    font: style.fontFamily || "sans-serif",
    unit: size / 15,
    least: isPresenting() ? size : 0,
  };
}

export const isPresenting = () => document.documentElement.classList.contains("so-presenting");

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The colour at `share` along the scale, as [red, green, blue]. */
export function heat(share) {
  const place = Math.min(Math.max(share, 0), 0.9999) * (palette.heat.length - 1);
  const [low, high] = [0, 1].map((step) => parseInt(palette.heat[Math.floor(place) + step].slice(1), 16));
  const mix = (shift) => Math.round((1 - (place % 1)) * ((low >> shift) & 255) + (place % 1) * ((high >> shift) & 255));
  return [mix(16), mix(8), mix(0)];
}

export const rgbOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Colours repeat once there are more groups than colours. */
export const groupColour = (place) => rgbOf(palette.groups[place % palette.groups.length]);

/** For saved figures, which cannot use the page's web font. */
export const PAPER_THEME = { text: "#16212e", paper: "#ffffff", font: "Arial, Helvetica, sans-serif", unit: 1, least: 0 };

export const EDGE = "#8a94a0";
