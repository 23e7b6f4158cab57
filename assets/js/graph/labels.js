// @ts-check
// Names beside nodes. They go to the sinks and the highlighted or marked nodes, and then to those that matter most at this step.

import { placedLoops } from "./loops.js";
import { bodyOf, boxAbout, inView, meet, namesFitInside, ringed, ringRadius, textScale } from "./nodes.js";

/** @import {Box, Look, Measure, Point, Shape} from "./types.js" */
/** @import {Square} from "./nodes.js" */

const FEW_NODES = 16;
const ALL_NAMED = 45;
/** In a crowd, further nodes are named only while the names stay within these. */
const MOST_NAMES = 20;
const MOST_OTHERS = 12;
const MOST_ASKED_FOR = 300;
const mostLetters = (/** @type {Look} */ { width, height, theme }) =>
  Math.min((width * height) / (950 * Math.max(theme.unit, theme.least / 13) ** 2), 220);
const LINE_LETTERS = 22;
const MOST_LINES = 3;
/** The length of an arrowhead, in pixels. */
const HEAD = 14;
/** Below, above, right and left of a node, and then its corners. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/**
 * @param {Look} look
 * @param {Map<number, Square>} squares
 * @param {Measure} measure
 * @param {Box[]} reserved what is already drawn over the graph
 * @returns {{shapes: Shape[], named: Set<number>}}
 */
export function labelShapes(look, squares, measure, reserved) {
  const { labels, highlights, theme } = look;
  const visible = labels.map((_, node) => node).filter((node) => inView(look, look.toScreen(node)));
  const first = firstNamed(look, squares).filter((node) => inView(look, look.toScreen(node)));
  const body = (/** @type {number} */ node) => bodyOf(look, squares, node);
  const boxOf = (/** @type {number} */ node) => boxAbout(body(node).at, body(node).r);
  const others = visible.length <= 1500 ? visible.map(boxOf) : [];
  const taken = [...reserved, ...[...first, ...(squares.size <= 120 ? squares.keys() : [])].map(boxOf)];
  const isCrowded = visible.length > ALL_NAMED;
  const heads = isCrowded ? [] : arrowheadBoxes(look);
  /** @type {Shape[]} */
  const leaders = [];
  /** @type {Shape[]} */
  const texts = [];
  /** @type {Set<number>} */
  const named = new Set();

  for (const node of [...first, ...mattering(look, visible, new Set([...first, ...squares.keys()]))]) {
    const lines = linesOf(look, node);
    if (!lines.length) continue;
    const [isFirst, bold] = [
      first.includes(node),
      squares.has(node) || node === highlights.pick || node === look.chosen,
    ];
    const sizeAmongMany = bold ? 13.5 : 12;
    const size = Math.max((labels.length <= FEW_NODES ? 14 : sizeAmongMany) * textScale(look), theme.least);
    const width = Math.max(...lines.map((line) => measure(line, size, bold))) + 4;
    const { at, r } = body(node);
    const isRinged = node === highlights.pick || node === look.chosen || ringed(highlights).includes(node);
    const edge = isRinged ? ringRadius(r) + 1 : r + (look.marked.kept.includes(node) ? 4 : 0);
    const gaps = isFirst || heads.length ? [2, 14, 28, 44] : [isCrowded ? 7 : 2];
    const spots = spotsAround(at, edge, gaps, [width, lines.length * (size + 1) + 1]).filter(
      ({ box }) => inView(look, [box[0], box[1]]) && inView(look, [box[2], box[3]]),
    );
    // In a crowd a name may cover a lesser node. Otherwise the room around a node would decide which are named.
    const free = spots
      .filter(({ box }) => !taken.some((other) => meet(box, other)))
      .map((spot) => ({ ...spot, covers: others.filter((other) => meet(spot.box, other)).length }))
      .map((spot) => ({ ...spot, hides: heads.some((head) => meet(spot.box, head)) }))
      .filter(({ covers, hides }) => isFirst || isCrowded || (covers === 0 && !hides));
    // A name that touches another sink would be read as that sink's.
    const rivals = [...squares].filter(([other]) => other !== node).map(([, { at, r }]) => boxAbout(at, r + 7));
    // In a crowd, so would one at a corner, which is as near to the nodes that it avoids.
    /** @type {(box: Box, isCorner: boolean) => number} */
    const doubt = (box, isCorner) => (rivals.some((rival) => meet(box, rival)) ? 5 : isCorner && isCrowded ? 2.5 : 0);
    /** @type {(spot: {box: Box, gap: number, isCorner: boolean, covers: number, hides: boolean}) => number} */
    const fault = ({ box, gap, isCorner, covers, hides }) =>
      (hides ? 20 : 0) + Math.min(covers, 4) + gap / 4 + (gap <= 2 ? doubt(box, isCorner) : 0);
    const [spot] = free.sort((a, b) => fault(a) - fault(b));
    if (!spot) continue;

    taken.push(spot.box);
    named.add(node);
    if (spot.gap > 2) leaders.push({ kind: "line", points: spot.leader, stroke: theme.text, width: 1 });
    const style = { size, bold, fill: theme.text, stroke: theme.paper, width: 3.5 };
    for (const [row, text] of lines.entries()) {
      const x = spot.box[0] + width / 2;
      const y = spot.box[1] + (row + 0.5) * (size + 1) + 1;
      texts.push({ kind: "text", x, y, text, ...style });
    }
  }
  return { shapes: [...leaders, ...texts], named };
}

/**
 * The room that each arrowhead takes. That of a loop includes its ring.
 * @param {Look} look
 * @returns {Box[]}
 */
function arrowheadBoxes({ arrows, labels, radius, toScreen }) {
  const edges = /** @type {import("./loops.js").Edge[]} */ (arrows);
  const points = labels.map((_, node) => toScreen(node));
  /** @type {(node: number, angle: number, far: number, r: number) => Box} */
  const beside = (node, angle, far, r) =>
    boxAbout([points[node][0] + far * Math.cos(angle), points[node][1] + far * Math.sin(angle)], r);
  /** @type {(from: number, to: number) => Box} */
  const head = (from, to) => {
    const angle = Math.atan2(points[from][1] - points[to][1], points[from][0] - points[to][0]);
    return beside(to, angle, radius + HEAD / 2, HEAD / 2);
  };
  return [
    ...edges
      .filter(({ from, to }) => from !== to)
      .flatMap(({ from, to, arrows }) => [head(from, to), ...(arrows.includes("from") ? [head(to, from)] : [])]),
    ...placedLoops(edges, points).map(({ from, angle }) => beside(from, angle, 1.47 * radius, 0.75 * radius)),
  ];
}

/**
 * The nodes that are named whatever their values, in order. Long names of numbered sinks are left to their list.
 * @param {Look} look
 * @param {Map<number, Square>} squares
 */
function firstNamed(look, squares) {
  const { highlights, marked, chosen, labels, names } = look;
  if (names === "none") return chosen === null ? [] : [chosen];
  const some = (/** @type {number[]} */ nodes, /** @type {number} */ most) => (nodes.length <= most ? nodes : []);
  const sinks = some([...squares.keys()], names === "auto" ? 24 : MOST_ASKED_FOR);
  const fit = (/** @type {number[]} */ nodes) =>
    labels.length <= FEW_NODES || nodes.reduce((sum, node) => sum + labels[node].length, 0) <= mostLetters(look);
  const isListed = highlights.numbered && !fit(sinks) && names === "auto";
  const rings = ringed(highlights).filter((node) => !squares.has(node));
  const sources = (marked.walkers ?? []).flatMap((count, node) => (count > 0 ? [node] : []));
  const nodes = [
    ...[chosen, highlights.pick].filter((node) => typeof node === "number"),
    ...some(highlights.lost?.flat() ?? [], 2),
    ...(isListed ? [] : sinks),
    ...[some(marked.forbidden, 8), some(sources, 8), some(rings, fit([...sinks, ...rings]) ? 12 : 3)]
      .flat()
      .filter((node) => !squares.has(node)),
  ];
  return [...new Set(nodes)];
}

/**
 * The rest, by the values that this step chooses by or, if it has none, by degree.
 * @param {Look} look
 * @param {number[]} visible
 * @param {Set<number>} done
 */
function mattering(look, visible, done) {
  const { colouring, degrees, highlights, labels, lit, names } = look;
  if (names === "none" || names === "sinks") return [];
  const merit = (/** @type {number} */ node) => colouring.merits?.[node] || 0;
  const nodes = visible
    .filter((node) => !done.has(node) && (!lit || lit.has(node)))
    .sort((a, b) => merit(b) - merit(a) || degrees[b] - degrees[a]);
  if (visible.length <= ALL_NAMED || names === "all") return nodes.slice(0, MOST_ASKED_FOR);
  // A comparison or a risk is about a few nodes, and the names of hubs would be taken for theirs.
  if (highlights.come?.length || highlights.lost || highlights.affected) return [];
  const named = done.size <= 24 ? [...done] : [];
  let letters = named.reduce((sum, node) => sum + labels[node].length, 0);
  return nodes.slice(0, Math.max(0, Math.min(MOST_OTHERS, MOST_NAMES - named.length))).filter((node) => {
    letters += labels[node].length;
    return letters <= mostLetters(look);
  });
}

/**
 * @param {Look} look
 * @param {number} node
 */
function linesOf(look, node) {
  const lines = namesFitInside(look) ? [] : wrapped(look.labels[node], LINE_LETTERS);
  const value = look.labels.length <= FEW_NODES ? look.layer?.caption?.(node) : "";
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 1, lines.length, `${lines[MOST_LINES - 1]}…`);
  if (!value) return lines;
  return lines.length === 1 && lines[0].length <= 14 ? [`${lines[0]}: ${value}`] : [...lines, value];
}

/**
 * Lines of about `most` letters, broken at spaces where there are any.
 * @param {string} text
 * @param {number} most
 * @returns {string[]}
 */
export function wrapped(text, most) {
  const letters = [...text];
  if (letters.length <= most + 2) return [text];
  const space = letters.lastIndexOf(" ", most + 2);
  const end = space > most / 3 ? space : most;
  return [letters.slice(0, end).join(""), ...wrapped(letters.slice(end).join("").trimStart(), most)];
}

/**
 * @param {Point} at
 * @param {number} edge how far the node reaches
 * @param {number[]} gaps
 * @param {Point} size of the label
 * @returns {{box: Box, gap: number, isCorner: boolean, leader: Point[]}[]}
 */
function spotsAround([x, y], edge, gaps, [width, height]) {
  return gaps.flatMap((gap) =>
    SIDES.map(([dx, dy]) => {
      const reach = edge + gap / Math.hypot(dx, dy);
      const left = x + dx * reach + ((dx - 1) * width) / 2;
      const top = y + dy * reach + ((dy - 1) * height) / 2;
      const from = edge / Math.hypot(dx, dy);
      /** @type {Point[]} */
      const leader = [from, reach + 1].map((far) => [x + dx * far, y + dy * far]);
      return { box: [left, top, left + width, top + height], gap, isCorner: dx * dy !== 0, leader };
    }),
  );
}
