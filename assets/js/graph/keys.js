// @ts-check
// What a picture's legend says, on screen and in a saved figure alike.

import { number } from "../dom.js";
import { palette } from "../theme.js";
import { markShapes, SET_MARKS } from "./nodes.js";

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
    keys.push(
      marks.optimal
        ? { mark: "optimal", text: `${sinks} ★ optimal for K = ${marks.sinks.length}` }
        : { mark: "sink", text: sinks },
    );
  }
  if (marks.pick != null) keys.push({ mark: "pick", text: marks.pickName ?? "" });
  const names = {
    tied: "as good",
    greedy: "classic greedy's",
    stuck: "stuck with",
    gone: marks.goneName,
    other: marks.otherName,
  };
  for (const mark of SET_MARKS) if (marks[mark]?.length) keys.push({ mark, text: names[mark] ?? "" });
  if (marks.walks) keys.push({ mark: "source", text: "walkers" });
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
  if (mark === "gone" || mark === "other")
    return markShapes(mark, [0, 0], 4, theme).map((shape) => shrunk(shape, [x, y]));
  return ["pick", "tied", "greedy", "stuck"].includes(mark) ? [{ ...shapes[0], r: 6.5, width: 2 }] : shapes;
}

/**
 * A shape about the origin, made small enough for a key and moved to it.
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
  const [first, last] = ends.map((end) => number(end));
  return first === last ? [first] : [first, last];
}
