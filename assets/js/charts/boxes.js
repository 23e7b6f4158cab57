// @ts-check
// Plotly measures each annotation by laying the page out. The sets' boxes are many, so they are drawn as bars instead.

/** @import {Part} from "./fewer-parts.js" */

/** As multiples of the type size: the height of a first line, and Plotly's step to each further one. */
const LINE = { first: 1.26, further: 1.3 };
const CORNER_RADIUS = 5;
/** @type {Record<string, string>} */
const ESCAPED = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&#36;": "$" };

/**
 * One trace with a bar behind each label, of the size and looks that Plotly gives an annotation's box.
 * @param {Part[]} notes labels from `Chart.box`, which are centred and have no tag but `<br>`
 * @param {(text: string, size: number, bold: boolean) => number} measure a line's width in pixels
 * @param {[number, number]} pixel the width and height of a pixel in the axes' units
 * @returns {Part}
 */
export function boxesAsBars(notes, measure, pixel) {
  const sizes = notes.map(({ text, font, width, borderpad, borderwidth }) => {
    /** @type {string[]} */
    const lines = text.split("<br>");
    const shown = lines.map((line) => line.replace(/&#?\w+;/g, (sign) => ESCAPED[sign] ?? sign));
    const widest = Math.max(...shown.map((line) => measure(line, font.size, font.weight >= 700)));
    const tall = font.size * (LINE.first + LINE.further * (lines.length - 1));
    const margin = 2 * borderpad + borderwidth; // half of the border lies outside the bar
    return { width: ((width ?? widest) + margin) * pixel[0], height: (tall + margin) * pixel[1] };
  });
  return {
    type: "bar",
    x: notes.map(({ x }) => x),
    base: notes.map(({ y }, i) => y - sizes[i].height / 2),
    y: sizes.map(({ height }) => height),
    width: sizes.map(({ width }) => width),
    marker: {
      color: notes.map(({ bgcolor }) => bgcolor),
      line: { color: notes.map(({ bordercolor }) => bordercolor), width: notes.map(({ borderwidth }) => borderwidth) },
      cornerradius: CORNER_RADIUS,
    },
    hoverinfo: "skip",
    showlegend: false,
  };
}
