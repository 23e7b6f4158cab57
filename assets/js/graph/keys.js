// @ts-check
// What a picture's legend says, on screen and in a saved figure alike.

import { number } from "../dom.js";
import { palette } from "../theme.js";
import { markShapes } from "./nodes.js";

/** @import {Colouring, Group, Look, Point, Shape, Theme} from "./types.js" */

/** @typedef {{mark: string, text: string, group?: Group}} Key */

/**
 * @param {Look} look
 * @returns {Key[]}
 */
export function stepKeys({ marks, colouring: { ties } }) {
  const keys = [];
  const sinks = marks.sinkName ?? "sinks";
  if (marks.sinks?.length) {
    keys.push(marks.optimal ? { mark: "optimal", text: `${sinks} ★ optimal` } : { mark: "sink", text: sinks });
  }
  if (marks.pick != null) keys.push({ mark: "pick", text: marks.pickName ?? "" });
  if (marks.rings?.length) keys.push({ mark: "ring", text: marks.ringName ?? "" });
  if (ties) keys.push({ mark: "group", text: ties.text, group: ties });
  return keys;
}

/**
 * @param {Look} look
 * @returns {Key[]}
 */
export function whatIfKeys({ marked }) {
  const keys = [];
  if (marked.kept.length) keys.push({ mark: "kept", text: "kept" });
  if (marked.forbidden.length) keys.push({ mark: "forbidden", text: "forbidden" });
  if (marked.walkers) {
    keys.push({ mark: "source", text: marked.attribute ? `walkers, by ${marked.attribute}` : "walkers start" });
  }
  return keys;
}

/**
 * An attribute's groups. Catchments are keyed by the list of sinks.
 * @param {Look} look
 * @returns {Key[]}
 */
export function groupKeys({ layer, colouring }) {
  const groups = layer?.kind === "attribute" ? (colouring.groups ?? []) : [];
  return groups.map((group) => ({ mark: "group", text: group.text, group }));
}

/**
 * A key's small picture, which fits a square of 18 pixels.
 * @param {Key} key
 * @param {Point} at
 * @param {Theme} theme
 * @returns {Shape[]}
 */
export function keyShapes({ mark, group }, [x, y], theme) {
  if (group) return [{ kind: "circle", x, y, r: 6, fill: `rgb(${group.colour})` }];
  if (mark === "sink" || mark === "optimal") return [{ kind: "square", x, y, r: 6, fill: palette[mark] }];
  const shapes = markShapes(mark, [x, y], 4, theme);
  if (mark === "kept") return [{ kind: "square", x, y, r: 4.5, fill: palette.sink }, ...shapes];
  return mark === "ring" || mark === "pick" ? [{ ...shapes[0], r: 6.5, width: 2 }] : shapes;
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
  const [first, last] = ends.map((end) => number(end));
  return first === last ? [first] : [first, last];
}
