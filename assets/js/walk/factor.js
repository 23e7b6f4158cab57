// @ts-check
// A factorisation of a walk's Laplacian, without the rows and columns of some grounded nodes.
//
// Each pivot is summed from what leaves its node, so nothing is subtracted and wide-ranging weights lose no digits.
// That is the GTH algorithm, as in `walk/factor/dense.py`. The node that fills in least goes first.

/**
 * @typedef {object} Arcs a walk's steps between distinct nodes, as columns
 * @property {number} size of the graph
 * @property {ArrayLike<number>} tails
 * @property {ArrayLike<number>} heads
 * @property {ArrayLike<number>} weights
 *
 * @typedef {{nodes: Uint16Array, values: Float64Array}} Line the entries of a row or a column that are not zero
 */

/** The factors of a grounded Laplacian. Every node must have a way to the ground. */
export class Factor {
  /** @type {{node: number, pivot: number, leaving: Line, entering: Line}[]} */
  steps = [];

  /**
   * @param {Arcs} arcs
   * @param {number[]} ground
   */
  constructor({ size, tails, heads, weights }, ground) {
    this.size = size;
    const left = new Set(Array(size).keys());
    for (const node of ground) left.delete(node);
    const matrix = new Float64Array(size * size);
    const slack = new Float64Array(size);
    const degrees = new Int32Array(size);
    for (let arc = 0; arc < tails.length; arc++) {
      if (!left.has(tails[arc])) continue;
      if (left.has(heads[arc])) matrix[tails[arc] * size + heads[arc]] = weights[arc];
      else slack[tails[arc]] += weights[arc];
      degrees[tails[arc]]++;
    }
    const rest = [...left];
    while (rest.length) {
      const place = rest.reduce((best, node, at) => (degrees[node] < degrees[rest[best]] ? at : best), 0);
      const [node] = rest.splice(place, 1);
      const leaving = lineOf(rest, (other) => matrix[node * size + other]);
      const entering = lineOf(rest, (other) => matrix[other * size + node]);
      const pivot = leaving.values.reduce((sum, weight) => sum + weight, slack[node]);
      for (let i = 0; i < entering.nodes.length; i++) {
        const tail = entering.nodes[i];
        const share = entering.values[i] / pivot;
        slack[tail] += share * slack[node];
        degrees[tail] += addTo(matrix, tail * size, leaving, share) - 1;
      }
      this.steps.push({ node, pivot, leaving, entering });
    }
  }

  /**
   * The x with L x = right away from the ground, and 0 on it.
   * @param {ArrayLike<number>} right
   */
  solve(right) {
    const work = Float64Array.from(right);
    for (const { node, pivot, entering } of this.steps) if (work[node]) addTo(work, 0, entering, work[node] / pivot);
    const solution = new Float64Array(this.size);
    for (const { node, pivot, leaving } of this.steps.toReversed()) {
      const { nodes, values } = leaving;
      let sum = work[node];
      for (let i = 0; i < nodes.length; i++) sum += values[i] * solution[nodes[i]];
      solution[node] = sum / pivot;
    }
    return solution;
  }
}

/**
 * @param {number[]} among
 * @param {(node: number) => number} entry
 * @returns {Line}
 */
function lineOf(among, entry) {
  const nodes = among.filter(entry);
  return { nodes: new Uint16Array(nodes), values: new Float64Array(nodes.map(entry)) };
}

/**
 * Add a multiple of a line to the row that begins at `start`, and count the entries that were zero.
 * @param {Float64Array} target
 * @param {number} start
 * @param {Line} line
 * @param {number} times
 */
function addTo(target, start, { nodes, values }, times) {
  let filled = 0;
  for (let i = 0; i < nodes.length; i++) {
    if (target[start + nodes[i]] === 0) filled++;
    target[start + nodes[i]] += times * values[i];
  }
  return filled;
}
