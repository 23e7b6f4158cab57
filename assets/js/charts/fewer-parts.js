// @ts-check
// Plotly takes about a millisecond for each trace and each annotation, and little for each point. So parts are joined.

import { rgbOf } from "../theme.js";

/** @typedef {Record<string, any>} Part a part of a figure, in Plotly's own schema */

const PER_POINT = ["x", "y", "hovertext", "customdata"];
const PER_MARKER = ["symbol", "size", "color", "width"];
const PLAIN = ["x", "y", "text", "font", "xanchor", "yanchor", "showarrow", "visible", "name", "opacity"];
const OF_THE_FONT = ["size", "color", "weight", "style", "lineposition"];
/** Without a background or a border, these change nothing in a label of one line. */
const OF_THE_BOX = ["borderpad", "borderwidth", "height", "align"];
/** Plotly sets a trace's text so many pixels higher than an annotation's. */
const LOWERING = 1.2;
const HEX = /^#[0-9a-f]{6}$/i;
/** @type {Record<string, string>} */
const POSITIONS = { left: "middle right", right: "middle left", center: "middle center" };

/**
 * In each run of lines, of markers or of unseen points, those that look alike become one trace. The traces are changed.
 * @param {Part[]} traces
 */
export function joinedTraces(traces) {
  /** @type {Part[]} */
  const all = [];
  /** @type {Map<string, Part>} */
  let alike = new Map();
  for (const trace of traces) {
    if (trace.mode !== all.at(-1)?.mode) alike = new Map();
    const lists = listsOf(trace);
    const look = JSON.stringify(trace, function (name, value) {
      return lists.some(([owner, listed]) => owner === this && listed === name) ? name : value;
    });
    const canJoin = ["lines", "markers", "none"].includes(trace.mode) && !trace.fill && !look.includes("[");
    const first = canJoin && alike.get(look);
    if (first) {
      const gap = trace.mode === "lines" ? [null] : [];
      for (const [i, [owner, name]] of listsOf(first).entries())
        owner[name] = [...owner[name], ...gap, ...lists[i][0][name]];
    } else {
      all.push(trace);
      alike.set(look, trace);
    }
  }
  return all;
}

/**
 * With its markers' looks listed point by point, so that it can join others. Listed sizes change Plotly's defaults.
 * @param {Part} trace
 * @returns {Part}
 */
export function pointByPoint(trace) {
  if (trace.mode !== "markers" || typeof trace.marker?.color !== "string" || !trace.marker.size) return trace;
  const { symbol = "circle", size, color, line = {}, opacity = 1, ...rest } = trace.marker;
  const each = (/** @type {unknown} */ value) => (Array.isArray(value) ? value : trace.x.map(() => value));
  const outline = { width: each(line.width ?? 0), color: each(line.color ?? color) };
  return {
    ...trace,
    marker: { symbol: each(symbol), size: each(size), color: each(color), line: outline, opacity, ...rest },
  };
}

/**
 * Where a trace has a value for each point.
 * @param {Part} trace
 * @returns {[Part, string][]}
 */
function listsOf(trace) {
  /** @type {(owner: Part | undefined, names: string[]) => [Part, string][]} */
  const within = (owner, names) =>
    owner ? names.filter((name) => Array.isArray(owner[name])).map((name) => [owner, name]) : [];
  return [...within(trace, PER_POINT), ...within(trace.marker, PER_MARKER), ...within(trace.marker?.line, PER_MARKER)];
}

/**
 * The sets' boxes and the labels that are one line of bare text become one text trace. The others stay annotations.
 * This is only for a figure that is measured in pixels from its top left.
 * @param {Part[]} notes
 * @param {{text: string, paper: string}} theme `text` is the colour of a label that has none of its own
 * @param {(boxes: Part[]) => Part} behind makes the trace that lies behind the boxes' text
 * @returns {{traces: Part[], annotations: Part[]}}
 */
export function labelsAsTraces(notes, { text: ink, paper }, behind) {
  const isBox = (/** @type {Part} */ note) => note.name === "set";
  /** @param {Part} note */
  const isBare = (note) =>
    !note.text.includes("<br>") &&
    (note.yanchor ?? "middle") === "middle" &&
    Object.keys(note).every((name) => PLAIN.includes(name) || OF_THE_BOX.includes(name)) &&
    Object.keys(note.font).every((name) => OF_THE_FONT.includes(name));
  const canFade = (/** @type {Part} */ note) => HEX.test(note.font.color ?? ink) && HEX.test(paper);
  const written = notes.filter((note) => canFade(note) && (isBox(note) || isBare(note)));
  const boxes = written.filter(isBox).map((box) => ({
    ...box,
    bgcolor: faded(box.bgcolor, paper, box.opacity),
    bordercolor: faded(box.bordercolor, paper, box.opacity),
  }));
  const trace = {
    mode: "text",
    x: written.map(({ x }) => x),
    y: written.map(({ y }) => y + LOWERING),
    text: written.map(({ text }) => text),
    textposition: written.map(({ xanchor }) => POSITIONS[xanchor ?? "center"]),
    textfont: {
      size: written.map(({ font }) => font.size),
      color: written.map(({ font, opacity }) => faded(font.color ?? ink, paper, opacity)),
      weight: written.map(({ font }) => font.weight ?? "normal"),
      style: written.map(({ font }) => font.style ?? "normal"),
      lineposition: written.map(({ font }) => font.lineposition ?? "none"),
    },
    meta: written.map(({ name }) => name ?? null),
    cliponaxis: false,
    hoverinfo: "skip",
    showlegend: false,
  };
  const annotations = notes.filter((note) => !written.includes(note));
  return { traces: [...(boxes.length ? [behind(boxes)] : []), ...(written.length ? [trace] : [])], annotations };
}

/**
 * A colour mixed with the page's, if it is in hex. A box that was see-through would show the lines behind it.
 * @param {string} colour
 * @param {string} paper
 * @param {number} [opacity]
 */
function faded(colour, paper, opacity) {
  if (opacity === undefined || !HEX.test(colour)) return colour;
  const [over, under] = [rgbOf(colour), rgbOf(paper)];
  return `rgb(${[0, 1, 2].map((i) => Math.round(opacity * over[i] + (1 - opacity) * under[i]))})`;
}
