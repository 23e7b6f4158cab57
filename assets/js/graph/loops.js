// @ts-check
// A loop is a small ring with an arrowhead, on the side of its node that the edges leave free.

import { EDGE } from "../theme.js";

/** @import {Point, Shape} from "./types.js" */

/** @typedef {{from: number, to: number, width: number, arrows: string}} Edge */
/** @typedef {Edge & {angle: number}} Loop */

/** Above a node or beside it, in eighths of a turn. Its name goes below. */
const SIDES = [-2, -1, -3, 0, 4].map((eighths) => (eighths * Math.PI) / 4);

/**
 * @param {Edge[]} edges loops among them
 * @param {Point[]} points
 * @returns {Loop[]}
 */
export function placedLoops(edges, points) {
  /** @type {Map<number, number[]>} */
  const bearings = new Map(edges.filter(({ from, to }) => from === to).map(({ from }) => [from, []]));
  for (const { from, to } of edges.filter(({ from, to }) => from !== to)) {
    const angle = Math.atan2(points[to][1] - points[from][1], points[to][0] - points[from][0]);
    bearings.get(from)?.push(angle);
    bearings.get(to)?.push(angle + Math.PI);
  }
  return edges
    .filter(({ from, to }) => from === to)
    .map((loop) => {
      const taken = bearings.get(loop.from) ?? [];
      const crowding = (/** @type {number} */ side) => Math.max(0, ...taken.map((angle) => Math.cos(angle - side)));
      return { ...loop, angle: SIDES.toSorted((a, b) => crowding(a) - crowding(b))[0] };
    });
}

/**
 * @param {Loop} loop
 * @param {Point} at its node's centre
 * @param {number} radius its node's
 * @returns {Shape[]}
 */
export function loopShapes({ angle, width, arrows }, [x, y], radius) {
  const r = Math.max(0.62 * radius, 4);
  const centre = [x + (radius + 0.75 * r) * Math.cos(angle), y + (radius + 0.75 * r) * Math.sin(angle)];
  /** @type {(turn: number, far: number) => Point} */
  const around = (turn, far) => [centre[0] + far * Math.cos(angle + turn), centre[1] + far * Math.sin(angle + turn)];
  /** @type {Shape} */
  const head = { kind: "line", points: [around(-0.3, 0.62 * r), around(0.45, r), around(-0.3, 1.42 * r)], fill: EDGE };
  /** @type {Shape} */
  const ring = { kind: "circle", x: centre[0], y: centre[1], r, stroke: `${EDGE}cc`, width: Math.min(width, r / 3) };
  return arrows ? [ring, head] : [ring];
}
