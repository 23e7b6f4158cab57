// @ts-check
// The graph as a figure for a paper: on white, with its title, legend, colour scale and the sinks' full names.

import { save, toSvg, trimmed } from "../shapes.js";
import { EDGE, groupColour, heat, PAPER_THEME } from "../theme.js";
import { opening, terms } from "../words/terms.js";
import { coastShapes } from "./coast.js";
import { wrapped } from "./labels.js";
import { percent } from "./layers.js";
import { entryShapes, groupEntries, scaleEnds, stepEntries, whatIfEntries } from "./legend-entries.js";
import { circleShapes, namesFitInside, sinkColours } from "./nodes.js";
import { measureIn, overlayOf } from "./overlay.js";
import { sinkTag } from "./tags.js";

/** @import {Look, Point, Shape} from "./types.js" */
/** @import {Edge} from "./loops.js" */
/** @import {GraphView} from "./view.js" */

/** @typedef {{width: number, lines?: number, at(x: number, y: number): Shape[]}} Item a piece of the legend */

const MARGIN = 12;
const LINE = 20;
const SIZE = 13;
const BAR = 80;
const MOST_LISTED = 120;
const measure = measureIn(PAPER_THEME.font);

/**
 * @param {GraphView} view
 * @param {string} format
 * @param {string} title
 */
export function saveGraph(view, format, title) {
  if (!view.look || !view.surface) return;
  const look = onPaper(view.look);
  const { width, height } = look;
  const letters = Math.floor((width - 2 * MARGIN) / 7.5);
  const words = (/** @type {string} */ text, bold = false) => textItem(text, letters, bold);
  const item = (/** @type {import("./legend-entries.js").Entry} */ entry) =>
    withSymbol((at) => entryShapes(entry, at, PAPER_THEME), textItem(entry.text, letters - 4));
  const rows = [
    title ? [words(title, true)] : [],
    [words(about(view.graph, look))],
    [...stepEntries(look), ...whatIfEntries(look)].map(item).concat(colouringItems(look)),
    groupEntries(look).map(item),
    ...sinkRows(look, letters),
    view.graph.caption ? [words(`${view.graph.caption.split(". ")[0]}.`)] : [],
  ];
  const below = flowed(rows, width, height + LINE / 2 + 4);
  /** @type {Shape} what a zoomed picture has below its frame stays out of the legend */
  const blank = { kind: "line", points: rectangle(0, height, width, below.end), fill: PAPER_THEME.paper };
  save(format, "graph", [...pictureShapes(view, look), blank, ...below.shapes], width, below.end, PAPER_THEME);
}

/**
 * The picture alone, for a printed page.
 * @param {GraphView & {look: Look}} view
 */
export function graphSvg(view) {
  const shapes = [...pictureShapes(view, onPaper(view.look), view.coveredBoxes()), ...view.extra()];
  return toSvg(shapes, view.width, view.height, PAPER_THEME);
}

/** @type {(look: Look) => Look} */
const onPaper = (look) => ({ ...look, theme: PAPER_THEME, lit: null, chosen: null });

/**
 * @param {GraphView} view
 * @param {Look} look
 * @param {import("./types.js").Box[]} [covered] what names keep clear of
 * @returns {Shape[]}
 */
function pictureShapes({ surface, coast, project }, look, covered) {
  if (!surface) return [];
  const { radius, toScreen, labels, colouring } = look;
  const edges = surface.lines().flatMap((/** @type {Edge} */ edge) => edgeShapes(edge, toScreen, radius));
  const loops = "loopAt" in surface ? labels.flatMap((_, node) => surface.loopAt(node, toScreen(node))) : [];
  const nodes = labels.flatMap((_, node) => circleShapes(look, node, toScreen(node), colouring.colours[node]));
  return [...coastShapes(coast, project), ...edges, ...loops, ...nodes, ...overlayOf(look, measure, covered).shapes];
}

/**
 * The graph's name, the F of the sinks on show, and how the graph is walked.
 * @param {import("./types.js").Graph} graph
 * @param {Look} look
 */
function about(graph, { highlights: { score } }) {
  const cost =
    score && `${score}, the steps that the ${terms.walker.many} need in all to reach these ${terms.sink.many}.`;
  return [graph.name && `${graph.name}.`, cost, graph.walked].filter(Boolean).join(" ");
}

/**
 * @param {Edge} edge
 * @param {(node: number) => Point} toScreen
 * @param {number} radius
 * @returns {Shape[]}
 */
function edgeShapes({ from, to, width, arrows }, toScreen, radius) {
  const points = trimmed([from, to].map(toScreen), radius);
  const heads = [...(arrows ? [points] : []), ...(arrows.includes("from") ? [points.toReversed()] : [])];
  const stroke = `${EDGE}${width < 1 ? "88" : "cc"}`;
  return [{ kind: "line", points, stroke, width }, ...heads.map((ends) => arrowHead(ends, radius * 0.7))];
}

/**
 * @param {number[][]} ends
 * @param {number} size
 * @returns {Shape}
 */
function arrowHead([[x1, y1], [x2, y2]], size) {
  const angle = Math.atan2(y1 - y2, x1 - x2);
  const wing = (/** @type {number} */ turn) => [x2 + size * Math.cos(angle + turn), y2 + size * Math.sin(angle + turn)];
  return { kind: "line", points: [wing(0.4), [x2, y2], wing(-0.4)], fill: EDGE };
}

/** @type {(left: number, top: number, right: number, bottom: number) => Point[]} */
const rectangle = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/**
 * @param {string} text
 * @param {number} letters to a line
 * @returns {Item}
 */
function textItem(text, letters = Number.POSITIVE_INFINITY, bold = false) {
  const lines = wrapped(text, letters);
  const style = { size: SIZE, bold, fill: PAPER_THEME.text, align: "start" };
  return {
    width: Math.max(...lines.map((line) => measure(line, SIZE, bold))),
    lines: lines.length,
    at: (x, y) => lines.map((line, row) => ({ kind: "text", x, y: y + row * LINE, text: line, ...style })),
  };
}

/**
 * @param {(at: Point) => Shape[]} picture
 * @param {Item} item
 * @returns {Item}
 */
function withSymbol(picture, item) {
  return { ...item, width: 22 + item.width, at: (x, y) => [...picture([x + 9, y]), ...item.at(x + 22, y)] };
}

/**
 * @param {Look} look
 * @returns {Item[]}
 */
function colouringItems({ layer, colouring }) {
  if (!layer) return [];
  if (!colouring.scale) return colouring.groups ? [textItem(`colour: ${layer.name}`)] : [];
  const [low, high] = scaleEnds(colouring.scale);
  const before = textItem(`${layer.name}: ${low}`);
  if (!high) return [before];
  /** @type {(x: number, y: number) => Shape[]} */
  const bar = (x, y) => [
    ...Array.from({ length: BAR / 2 }, (_, step) => {
      const points = rectangle(x + 2 * step, y - 5, x + BAR, y + 5);
      return /** @type {Shape} */ ({ kind: "line", points, fill: `rgb(${heat((2 * step) / (BAR - 2))})` });
    }),
    { kind: "line", points: [...rectangle(x, y - 5, x + BAR, y + 5), [x, y - 5]], stroke: EDGE, width: 0.6 },
  ];
  const after = textItem(high);
  const start = before.width + 5;
  return [
    {
      width: start + BAR + 5 + after.width,
      at: (x, y) => [...before.at(x, y), ...bar(x + start, y), ...after.at(x + start + BAR + 5, y)],
    },
  ];
}

/**
 * The sinks in columns of one width, unless the picture already says all that there is to say of them.
 * @param {Look} look
 * @param {number} letters
 * @returns {Item[][]}
 */
function sinkRows(look, letters) {
  const { highlights, labels } = look;
  const { sinks = [], shares } = highlights;
  if (!sinks.length || highlights.numbered === false || (namesFitInside(look) && !shares)) return [];
  const items = sinks.slice(0, MOST_LISTED).map((sink, place) => {
    const text = textItem(shares ? `${labels[sink]} (${percent(shares[place], 1)})` : labels[sink], letters - 4);
    return withSymbol((at) => badge(look, place, at), text);
  });
  const width = Math.max(...items.map((item) => item.width));
  const part =
    sinks.length > MOST_LISTED
      ? `The first ${MOST_LISTED} of ${sinks.length} ${terms.sink.many}`
      : opening(terms.sink.many);
  const heading = textItem(shares ? `${part}, with their shares of the ${terms.walker.many}` : part, letters, true);
  return [[heading], items.map((item) => ({ ...item, width }))];
}

/**
 * A sink's square as the picture has it, in small.
 * @param {Look} look
 * @param {number} place
 * @param {Point} at
 * @returns {Shape[]}
 */
function badge(look, place, [x, y]) {
  const [fill, ink] = sinkColours(look);
  const rim = look.layer?.kind === "catchment" ? `rgb(${groupColour(place)})` : fill;
  const text = namesFitInside(look) ? "" : sinkTag(look.labels, place);
  return [
    { kind: "square", x, y, r: 9, fill: rim },
    { kind: "square", x, y, r: 6, fill },
    { kind: "text", x, y: y + 0.5, text, size: text.length > 2 ? 8 : 10, bold: true, fill: ink },
  ];
}

/**
 * Each row starts a new line, and runs on to further ones.
 * @param {Item[][]} rows
 * @param {number} width
 * @param {number} top
 */
function flowed(rows, width, top) {
  /** @type {Shape[]} */
  const shapes = [];
  let y = top;
  for (const items of rows.filter((row) => row.length)) {
    let x = MARGIN;
    let lines = 1;
    for (const item of items) {
      if (x > MARGIN && x + item.width > width - MARGIN) {
        x = MARGIN;
        y += lines * LINE;
        lines = 1;
      }
      shapes.push(...item.at(x, y));
      x += item.width + 14;
      lines = Math.max(lines, item.lines ?? 1);
    }
    y += lines * LINE + 3;
  }
  return { shapes, end: Math.ceil(y) };
}
