// @ts-check
// Moving between a graph's nodes with the arrow keys.

/** @import {Point} from "./types.js" */

/** @type {Record<string, Point>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * The nearest node in a direction, favouring those straight ahead.
 * @param {Point[]} positions
 * @param {number} from
 * @param {Point} direction
 */
export function towards(positions, from, [dx, dy]) {
  let best = from;
  let least = Infinity;
  for (const [node, [x, y]] of positions.entries()) {
    const across = x - positions[from][0];
    const down = y - positions[from][1];
    const ahead = across * dx + down * dy;
    const cost = ahead + 2 * Math.abs(across * dy - down * dx);
    if (ahead > 0 && cost < least) {
      best = node;
      least = cost;
    }
  }
  return best;
}
