// @ts-check
// An edge's weight as it is walked. Without directions, two opposite arcs are one edge, and their weights add.

/**
 * @typedef {[number, number, number | null]} Arc
 * @typedef {{arcs: Arc[]}} Graph
 */

/** Without the digits that adding binary fractions leaves. @param {number} weight */
const tidy = (weight) => Number(weight.toPrecision(15));

/**
 * The place of the arc that is walked as one edge with this one, or -1.
 * @param {Graph} graph
 * @param {number} arc
 * @param {boolean} directed
 */
function opposite({ arcs }, arc, directed) {
  const [tail, head] = arcs[arc];
  return directed ? -1 : arcs.findIndex(([u, v]) => u === head && v === tail);
}

/**
 * A missing weight counts as 1 beside another, as in `add_weights` of `graphs/document.py`.
 * @param {Graph} graph
 * @param {number} arc
 * @param {boolean} directed
 */
export function walkedWeight(graph, arc, directed) {
  const own = graph.arcs[arc][2];
  const back = graph.arcs[opposite(graph, arc, directed)]?.[2];
  if (back === undefined || (own === null && back === null)) return own;
  return tidy(Number(own ?? 1) + Number(back ?? 1));
}

/**
 * Two opposite arcs share the weight in the proportion that they had, so that their directions are not lost.
 * @template {Graph} G
 * @param {G} graph
 * @param {number} arc
 * @param {number | null} weight
 * @param {boolean} directed
 * @returns {G}
 */
export function withWeight(graph, arc, weight, directed) {
  const back = opposite(graph, arc, directed);
  const weights = new Map([
    [arc, weight],
    [back, weight],
  ]);
  if (back >= 0 && weight !== null) {
    const proportion = (graph.arcs[arc][2] ?? 1) / (walkedWeight(graph, arc, directed) ?? 2);
    const own = tidy(weight * (Number.isFinite(proportion) ? proportion : 0.5));
    weights.set(arc, own).set(back, Math.max(0, tidy(weight - own)));
  }
  return { ...graph, arcs: graph.arcs.map((one, at) => (weights.has(at) ? [one[0], one[1], weights.get(at)] : one)) };
}
