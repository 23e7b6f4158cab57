// @ts-check
// What a picture's legend says, on screen and in a saved figure alike.

import { number } from "../dom.js";
import { palette } from "../theme.js";
import { terms } from "../words/terms.js";
import { SET_HIGHLIGHTS, symbolShapes } from "./nodes.js";

/** @import {Colouring, Group, Look, Point, Shape, Theme} from "./types.js" */

/** @typedef {{symbol: string, text: string, group?: Group}} Entry */

/**
 * @param {Look} look
 * @returns {Entry[]}
 */
export function stepEntries({ highlights, marked, colouring: { ties } }) {
  const entries = [];
  const sinks = highlights.sinkName ?? "sinks";
  if (highlights.sinks?.length) {
    const isConstrained = marked.kept.length > 0 || marked.forbidden.length > 0;
    const verdict = isConstrained ? "the best, given these" : `optimal for K = ${highlights.sinks.length}`;
    entries.push(
      highlights.optimal ? { symbol: "optimal", text: `${sinks} ★ ${verdict}` } : { symbol: "sink", text: sinks },
    );
  }
  if (highlights.pick != null) entries.push({ symbol: "pick", text: highlights.pickName ?? "" });
  const names = {
    tied: "as good",
    greedy: "classic greedy's",
    stuck: "stuck with",
    gone: highlights.goneName,
    come: "come",
    other: highlights.otherName,
    affected: highlights.affectedName,
  };
  for (const symbol of SET_HIGHLIGHTS)
    if (highlights[symbol]?.length) entries.push({ symbol, text: names[symbol] ?? "" });
  if (highlights.lost?.length) entries.push({ symbol: "lost", text: highlights.lostName ?? "" });
  if (highlights.walks) entries.push({ symbol: "source", text: "walkers" });
  if (ties) entries.push({ symbol: "group", text: ties.text, group: ties });
  return entries;
}

/**
 * @param {Look} look
 * @returns {Entry[]}
 */
export function whatIfEntries({ marked }) {
  const entries = [];
  if (marked.kept.length) entries.push({ symbol: "kept", text: "kept" });
  if (marked.forbidden.length) entries.push({ symbol: "forbidden", text: "forbidden" });
  if (marked.walkers) {
    entries.push({
      symbol: "source",
      text: marked.attribute ? `${terms.walker.many}, by ${marked.attribute}` : `${terms.walker.many} start`,
    });
  }
  return entries;
}

/**
 * An attribute's groups. Catchments are explained by the list of sinks.
 * @param {Look} look
 * @returns {Entry[]}
 */
export function groupEntries({ layer, colouring }) {
  const groups = layer?.kind === "attribute" ? (colouring.groups ?? []) : [];
  return groups.map((group) => ({ symbol: "group", text: group.text, group }));
}

/**
 * An entry's symbol, which fits a square of 18 pixels.
 * @param {Entry} entry
 * @param {Point} at
 * @param {Theme} theme
 * @returns {Shape[]}
 */
export function entryShapes({ symbol, group }, [x, y], theme) {
  if (group) return [{ kind: "circle", x, y, r: 6, fill: `rgb(${group.colour})` }];
  if (symbol === "sink" || symbol === "optimal") return [{ kind: "square", x, y, r: 6, fill: palette[symbol] }];
  if (symbol === "lost")
    return [{ kind: "line", points: [-7, 7].map((dx) => [x + dx, y]), stroke: palette.loss, width: 4 }];
  const shapes = symbolShapes(symbol, [x, y], 4, theme);
  if (symbol === "kept") return [{ kind: "square", x, y, r: 4.5, fill: palette.sink }, ...shapes];
  if (symbol === "gone" || symbol === "other")
    return symbolShapes(symbol, [0, 0], 4, theme).map((shape) => shrunk(shape, [x, y]));
  return ["pick", "come", "affected", "tied", "greedy", "stuck"].includes(symbol)
    ? [{ ...shapes[0], r: 6.5, width: 2 }]
    : shapes;
}

/**
 * A shape about the origin, made small enough for an entry and moved to it.
 * @param {Shape} shape
 * @param {Point} at
 * @returns {Shape}
 */
function shrunk(shape, [x, y]) {
  const points = /** @type {Point[] | undefined} */ (shape.points)?.map(([dx, dy]) => [x + 0.7 * dx, y + 0.7 * dy]);
  return { ...shape, x, y, r: 0.7 * Number(shape.r), points, width: 1.6 };
}

/**
 * The words at the two ends of a colour scale. A level one has only the first.
 * @param {NonNullable<Colouring["scale"]>} scale
 */
export function scaleEnds({ ends, log }) {
  const [low, high] = ends.map((end) =>
    end.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 }),
  );
  if (low !== high) return [low, log ? `${high} (log)` : high];
  const [first, last] = ends.map((end) => number(end, 4));
  return first === last ? [first] : [first, last];
}
