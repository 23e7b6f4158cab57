// @ts-check
// How nodes look: the circles on the drawing surface, and the squares, rings and what-if marks above it.

import { trimmed } from "../shapes.js";
import { EDGE, palette, rgbOf } from "../theme.js";
import { sinkTag } from "./tags.js";

/** @import {Box, Look, Point, Rgb, Shape} from "./types.js" */

/** Of the sinks in view. More than these would hide the graph if each had room for its number. */
const MOST_NUMBERED = 120;

/** The highlights that a list of nodes can have, besides the sinks' squares. */
export const SET_HIGHLIGHTS = /** @type {const} */ (["tied", "greedy", "stuck", "gone", "come", "other", "affected"]);

/** @param {import("../types/scenes.js").Highlights} highlights */
export const ringed = (highlights) => SET_HIGHLIGHTS.flatMap((name) => highlights[name] ?? []);

/**
 * @typedef {object} Square
 * @property {Point} at where it is drawn, which is beside its node if another square is in the way
 * @property {number} r
 */

/**
 * The colour of each node on the surface.
 * @param {Look} look
 * @returns {Rgb[]}
 */
export function surfaceColours({ colouring, lit, theme }) {
  if (!lit) return colouring.colours;
  const faded = rgbOf(theme.paper).map((part) => Math.round(0.9 * part + 0.1 * 138));
  return colouring.colours.map((_, node) => (lit.has(node) ? lit.colour : faded));
}

/**
 * A node's own name, if all are short and the nodes are large.
 * @param {Look} look
 */
export const namesFitInside = ({ shortNames, radius, labels, theme }) =>
  shortNames && radius >= 9 && labels.length <= 60 && labels.every((label) => hasRoom(label, radius, theme));

/**
 * Whether text of the least size allowed fits in a node.
 * @param {string} text
 * @param {number} r
 * @param {import("./types.js").Theme} theme
 */
const hasRoom = (text, r, { least }) => r >= least * (text.length > 2 ? 0.9 : 0.66);

/**
 * @param {Look} look
 * @param {number} node
 * @param {Point} at
 * @param {Rgb} colour
 * @returns {Shape[]}
 */
export function circleShapes(look, node, [x, y], colour) {
  const { radius, layer, lit, theme } = look;
  const faded = lit && !lit.has(node);
  const stroke = faded ? `${EDGE}55` : EDGE;
  /** @type {Shape[]} */
  const shapes = [{ kind: "circle", x, y, r: radius, fill: `rgb(${colour})`, stroke, width: 1.1 }];
  let text = namesFitInside(look) ? look.labels[node] : "";
  const place = layer?.kind === "catchment" ? layer.value(node) : null;
  if (!text && place !== null && radius >= 7 && hasRoom("10", radius, theme) && !faded)
    text = sinkTag(look.labels, Number(place));
  if (text) {
    const isDark = 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2] < 125;
    const ink = isDark ? "#fff" : palette.ink;
    const fill = faded ? theme.text : ink;
    shapes.push({ kind: "text", x, y: y + 0.5, text, size: sizeInside(text, radius, theme), fill });
  }
  return shapes;
}

/**
 * @param {string} text
 * @param {number} r
 * @param {import("./types.js").Theme} theme
 */
const sizeInside = (text, r, { unit, least }) =>
  Math.max(least, Math.min(19 * unit, r * (text.length > 2 ? 0.85 : r < 12 ? 1.35 : 1.1)));

/**
 * @param {Look} look
 * @param {Point} point
 */
export const inView = ({ width, height }, [x, y]) => x > 0 && y > 0 && x < width && y < height;

/**
 * @param {Point} at
 * @param {number} r
 * @returns {Box}
 */
export const boxAbout = ([x, y], r) => [x - r, y - r, x + r, y + r];

/**
 * @param {Box} a
 * @param {Box} b
 */
export const meet = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/**
 * The least and the greatest x, and then y.
 * @param {Point[]} points
 */
export function extents(points) {
  return [0, 1].map((axis) => {
    const first = points[0]?.[axis] ?? 0;
    return points.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [first, first]);
  });
}

/**
 * Where the sinks in view are drawn. Hubs tend to lie together, so a square steps aside rather than hide another.
 * @param {Look} look
 * @returns {Map<number, Square>}
 */
export function squaresOf(look) {
  const sinks = [...look.places.keys()].filter((node) => inView(look, look.toScreen(node)));
  if (!canNumber(look, sinks.length)) {
    const r = sinks.length > 300 ? look.radius : Math.max(1.05 * look.radius, 5);
    return new Map(sinks.map((node) => [node, { at: look.toScreen(node), r }]));
  }
  const r = Math.max(1.05 * look.radius, (sinks.length > 30 ? 7.5 : 9) * textScale(look), 0.66 * look.theme.least);
  const squares = new Map();
  /** @type {Box[]} */
  const taken = [];
  for (const node of sinks) {
    const [x, y] = look.toScreen(node);
    /** @type {Point} */
    let at = [x, y];
    // Outward along a sunflower's spiral, which turns by the golden angle and so tries every side evenly.
    for (let turn = 1; turn < 400 && !namesFitInside(look); turn++) {
      if (inView(look, at) && !taken.some((box) => meet(box, boxAbout(at, r + 1)))) break;
      at = [x + 4 * Math.sqrt(turn) * Math.cos(2.4 * turn), y + 4 * Math.sqrt(turn) * Math.sin(2.4 * turn)];
    }
    taken.push(boxAbout(at, r + 1));
    squares.set(node, { at, r });
  }
  return squares;
}

/**
 * @param {Look} look
 * @param {number} count of the sinks in view
 */
export const canNumber = (look, count) => look.highlights.numbered !== false && count <= MOST_NUMBERED;

/** @param {Look} look */
export const textScale = ({ height, theme }) => Math.max(Math.min(height / 480, 1.4), theme.unit);

/**
 * A square's fill, and the ink on it.
 * @param {Look} look
 */
export const sinkColours = ({ highlights }) =>
  highlights.optimal ? [palette.optimal, "#fff"] : [palette.sink, palette.ink];

/**
 * @param {Look} look
 * @param {Map<number, Square>} squares
 * @param {(node: number) => boolean} isNumbered
 * @returns {Shape[]}
 */
export function squareShapes(look, squares, isNumbered) {
  const { theme, layer, colouring, places } = look;
  const [fill, ink] = sinkColours(look);
  /** @type {Shape[]} */
  const below = [];
  /** @type {Shape[]} */
  const above = [];
  for (const [node, { at, r }] of squares) {
    const [x, y] = at;
    const home = look.toScreen(node);
    if (Math.hypot(x - home[0], y - home[1]) > r) {
      below.push({ kind: "line", points: [home, at], stroke: theme.text, width: 1.2 });
    }
    if (layer?.kind === "catchment") {
      below.push({ kind: "square", x, y, r: r + 4, fill: `rgb(${colouring.colours[node]})` });
    }
    above.push({ kind: "square", x, y, r, fill, stroke: squares.size > 300 ? null : theme.text, width: 1.6 });
    const place = sinkTag(look.labels, Number(places.get(node)));
    const number = isNumbered(node) ? place : "";
    const text = namesFitInside(look) ? look.labels[node] : number;
    if (text)
      above.push({ kind: "text", x, y: y + 0.5, text, size: sizeInside(text, r, theme), bold: true, fill: ink });
  }
  return [...below, ...above];
}

/**
 * A node's place and size, whether it is a circle or a square.
 * @param {Look} look
 * @param {Map<number, Square>} squares
 * @param {number} node
 * @returns {Square}
 */
export const bodyOf = (look, squares, node) => squares.get(node) ?? { at: look.toScreen(node), r: look.radius };

/** @param {number} r of the node inside it */
export const ringRadius = (r) => Math.max(r, 5) * 1.42 + 2;

/**
 * @param {Look} look
 * @returns {Shape[]}
 */
export function boldShapes({ highlights, radius, toScreen }) {
  const style = { stroke: palette.sink, width: Math.min(5, radius / 2) };
  return (highlights.bold ?? []).map((ends) => ({
    kind: "line",
    points: trimmed(ends.map(toScreen), radius + 1),
    ...style,
  }));
}

/**
 * The middle of the link that is lost, if only one is.
 * @param {Look} look
 * @returns {Point | null}
 */
export function lostSpot({ highlights: { lost = [] }, toScreen }) {
  if (lost.length !== 1) return null;
  const [[x1, y1], [x2, y2]] = lost[0].map(toScreen);
  return [(x1 + x2) / 2, (y1 + y2) / 2];
}

/**
 * Links that are lost. One alone is crossed out, and has a halo wider than a sink, under which it may lie.
 * @param {Look} look
 * @returns {Shape[]}
 */
export function lostShapes(look) {
  const { highlights, toScreen, theme } = look;
  const spot = lostSpot(look);
  const style = { stroke: palette.loss, width: spot ? 4.5 : 3.5 };
  const clear = (/** @type {Point[]} */ points) => (namesFitInside(look) ? trimmed(points, look.radius) : points);
  /** @type {Shape[]} */
  const lines = (highlights.lost ?? []).map((ends) => ({ kind: "line", points: clear(ends.map(toScreen)), ...style }));
  if (!spot) return lines;
  const r = Math.max(20, 1.4 * theme.least);
  return [
    { kind: "circle", x: spot[0], y: spot[1], r, fill: `${palette.loss}30`, stroke: palette.loss, width: 1.5 },
    ...lines,
    ...symbolShapes("forbidden", spot, 4, { ...theme, text: palette.loss }),
  ];
}

/**
 * The marks and highlights on the sinks, or those on the other nodes, which must not hide a sink's number.
 * @param {Look} look
 * @param {Map<number, Square>} squares
 * @param {boolean} onSinks
 * @returns {Shape[]}
 */
export function symbolsOn(look, squares, onSinks) {
  const { highlights, chosen } = look;
  const { walkers, kept, forbidden } = look.marked;
  /** @type {(name: string, node: number | null | undefined, size?: number) => Shape[]} */
  const symbol = (name, node, size) => {
    if (node == null || squares.has(node) !== onSinks) return [];
    const { at, r } = bodyOf(look, squares, node);
    return inView(look, at) ? symbolShapes(name, at, r, look.theme, size) : [];
  };
  const most = (walkers ?? []).reduce((a, b) => Math.max(a, b), 0);
  return [
    ...(walkers ?? []).flatMap((count, node) => (count > 0 ? symbol("source", node, count / most) : [])),
    ...kept.flatMap((node) => symbol("kept", node)),
    ...forbidden.flatMap((node) => symbol("forbidden", node)),
    ...SET_HIGHLIGHTS.flatMap((name) => (highlights[name] ?? []).flatMap((node) => symbol(name, node))),
    ...symbol("pick", highlights.pick),
    ...symbol("chosen", chosen),
  ];
}

/**
 * The symbol for a highlight or a mark, on a node of radius `r`. Legends draw theirs with it too.
 * @param {string} name
 * @param {Point} at
 * @param {number} r
 * @param {import("./types.js").Theme} theme
 * @param {number} size of a source, as a share of the largest
 * @returns {Shape[]}
 */
export function symbolShapes(name, [x, y], r, theme, size = 1) {
  if (name === "kept") return [{ kind: "square", x, y, r: r + 3.5, stroke: theme.text, width: 1.6 }];
  if (name === "source") {
    const dot = Math.max(1.2, Math.max(4.5, 0.42 * r) * Math.sqrt(size));
    const aside = r < 6 ? 0 : 0.8 * r;
    const edge = { stroke: theme.paper, width: Math.min(1.5, dot / 3) };
    return [{ kind: "circle", x: x - aside, y: y - aside, r: dot, fill: palette.walker, ...edge }];
  }
  if (name === "forbidden") {
    // On a large node the cross keeps clear of the name inside.
    const [arm, cx, cy] = r >= 12 ? [0.42 * r, x + 0.8 * r, y - 0.8 * r] : [Math.max(0.85 * r, 5), x, y];
    /** @type {(stroke: string, width: number) => Shape[]} */
    const cross = (stroke, width) =>
      [arm, -arm].map((lean) => {
        const points = [-1, 1].map((end) => [cx + end * arm, cy + end * lean]);
        return { kind: "line", points, stroke, width };
      });
    return [...cross(theme.paper, 5.5), ...cross(theme.text, 2.6)];
  }
  const far = ringRadius(r);
  if (name === "gone") {
    const side = 0.82 * far;
    const style = { stroke: theme.text, width: 1.8 };
    /** The stroke keeps clear of a name inside. @type {(end: number) => Shape} */
    const stroke = (end) => {
      const points = [r >= 9 ? 0.85 * r : 0, side + 4].map((out) => [x + end * out, y - end * out]);
      return { kind: "line", points, ...style };
    };
    return [{ kind: "square", x, y, r: side, ...style }, stroke(1), stroke(-1)];
  }
  if (name === "other") {
    const corner = (/** @type {number} */ turn) => [
      x + 1.2 * far * Math.cos((turn * Math.PI) / 2),
      y + 1.2 * far * Math.sin((turn * Math.PI) / 2),
    ];
    return [{ kind: "line", points: [0, 1, 2, 3, 4, 5].map(corner), stroke: palette.method, width: 2.5 }];
  }
  const style = {
    greedy: { stroke: palette.greedy, width: 2.5, dash: [5, 3] },
    stuck: { stroke: palette.greedy, width: 5 },
    tied: { stroke: theme.text, width: 2, dash: [2, 3] },
    pick: { stroke: theme.text, width: 2.5 },
    come: { stroke: theme.text, width: 2.5 },
    affected: { stroke: palette.loss, width: 2.5, r: r + 3 },
    chosen: { stroke: palette.method, width: 3.5, r: far + 3 },
  }[name];
  return [{ kind: "circle", x, y, r: far, ...style }];
}

/**
 * The distance within which an eighth of the nodes have another, or half of many. A large graph's is from a sample.
 * @param {Point[]} points
 */
export function closeGap(points) {
  if (points.length < 2) return Infinity;
  const stride = Math.ceil(points.length / 200);
  const gapAt = (/** @type {Point} */ [x, y], /** @type {number} */ i) =>
    points.reduce(
      (least, [u, v], j) => (j === i * stride ? least : Math.min(least, (x - u) ** 2 + (y - v) ** 2)),
      Infinity,
    );
  const gaps = points.filter((_, i) => i % stride === 0).map(gapAt);
  return Math.sqrt(gaps.sort((a, b) => a - b)[gaps.length >> (points.length > 100 ? 1 : 3)]);
}
