// @ts-check
// Which of the names in the edge list are new names for old nodes.

/** @typedef {{nodes: string[], arcs: unknown[][], loops: unknown[][]}} Listed a parsed edge list */

/** Who is joined to whom, by the order in which the nodes are first named. @param {Listed} listed */
const shapeOf = ({ nodes, arcs, loops }) =>
  JSON.stringify([nodes.length, arcs.map(([u, v]) => [u, v]), loops.map(([node]) => node)]);

/**
 * What each node of `after` was called `before`. A node is renamed if a new name stands wherever its old one did.
 * @param {Listed} before
 * @param {Listed} after
 */
export function formerNames(before, after) {
  const old = new Set(before.nodes);
  const isInPlace = after.nodes.every((name, node) => name === before.nodes[node] || !old.has(name));
  return isInPlace && shapeOf(before) === shapeOf(after) ? before.nodes : after.nodes;
}
