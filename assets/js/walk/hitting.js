// @ts-check
// F, the hitting times and the shares for any set of sinks, quickly enough to follow the pointer.
//
// One factorisation gives g, the inverse for the kept sinks or for one node. Any other set's values are a combination
// of g's columns at its sinks, as in `walk/updates/bordered.py`. A set that loses digits that way is solved afresh.

import { unpack } from "../dom.js";
import { Factor } from "./factor.js";

/**
 * @typedef {object} Outcome what one set of sinks gives
 * @property {number[]} sinks
 * @property {number} cost
 * @property {number[]} shares
 * @property {Float32Array} times
 * @property {Float32Array} likeliest the place of each node's likeliest sink, or NaN where several tie
 * @property {Float32Array} chances that sink's
 */

const TOLERANCE = 1e-7;
const TIE = 1e-9;
const MOST_BORDERED = 50;

/** A walk with its sources and its kept sinks, which every node can reach. With none kept, it can reach every node. */
export class Walk {
  /** @type {Map<number, Float64Array>} */
  columns = new Map();

  /**
   * @param {import("../types/scenes.js").WalkArrays} packed
   * @param {number[]} kept
   */
  constructor(packed, kept) {
    const [tails, heads] = [packed.tails, packed.heads].map((text) => unpack(text, Uint16Array));
    const weights = unpack(packed.weights, Float64Array);
    /** @type {Float64Array} */
    this.degrees = unpack(packed.degrees, Float64Array);
    /** @type {Float64Array} */
    this.sources = unpack(packed.sources, Float64Array);
    /** @type {import("./factor.js").Arcs} */
    this.arcs = { size: this.degrees.length, tails, heads, weights };
    if (!packed.directed) {
      const both = { tails: [...tails, ...heads], heads: [...heads, ...tails], weights: [...weights, ...weights] };
      Object.assign(this.arcs, both);
    }
    this.kept = kept;
    this.hub = this.degrees.indexOf(Math.max(...this.degrees));
    /** The chances of the hub's first step. */
    this.fromHub = new Float64Array(this.arcs.size);
    for (let arc = 0; arc < this.arcs.tails.length; arc++) {
      if (this.arcs.tails[arc] !== this.hub) continue;
      this.fromHub[this.arcs.heads[arc]] = this.arcs.weights[arc] / this.degrees[this.hub];
    }
    this.factor = new Factor(this.arcs, kept.length ? kept : [this.hub]);
    this.base = this.solutions(this.factor, kept);
  }

  /**
   * @param {number[]} members the nodes that are added to the kept sinks, at least one if none is kept
   * @returns {Outcome}
   */
  outcome(members) {
    const sinks = [...this.kept, ...members];
    let found = sinks.length <= MOST_BORDERED ? this.bordered(members) : null;
    if (!(found && this.isAccurate(found, sinks))) found = this.solutions(new Factor(this.arcs, sinks), sinks);
    const [times, ...endings] = found;
    const total = (/** @type {Float64Array} */ values) => values.reduce((sum, x, i) => sum + x * this.sources[i], 0);
    const walkers = this.sources.reduce((sum, count) => sum + count);
    const likeliest = new Float32Array(times.length);
    const best = new Float64Array(times.length).fill(-1);
    for (const [place, chances] of endings.entries()) {
      for (let node = 0; node < times.length; node++) {
        if (chances[node] < best[node] - TIE) continue;
        likeliest[node] = chances[node] > best[node] + TIE ? place : Number.NaN;
        best[node] = Math.max(best[node], chances[node]);
      }
    }
    const shares = endings.map((chances) => Math.max(total(chances), 0) / walkers);
    return {
      sinks,
      cost: total(times),
      shares,
      times: new Float32Array(times),
      likeliest,
      chances: new Float32Array(best),
    };
  }

  /**
   * The hitting times, and then the chances of ending at each sink.
   * @param {Factor} factor grounded at the sinks
   * @param {number[]} sinks
   */
  solutions(factor, sinks) {
    const chances = sinks.map((sink) => {
      const entering = this.laplacianOf(this.unit(sink)).map((weight) => -weight);
      return Object.assign(factor.solve(entering), { [sink]: 1 });
    });
    return [factor.solve(this.degrees), ...chances];
  }

  /**
   * The same from g. Unless its ground is the kept sinks it is no sink, so a constant joins the columns, and the
   * ground's own equation joins the conditions.
   * @param {number[]} members
   */
  bordered(members) {
    const zeros = new Float64Array(this.arcs.size);
    const ones = zeros.map(() => 1);
    const isHub = (/** @type {number} */ node) => node === this.hub && !this.kept.length;
    const columns = members.map((node) => (isHub(node) ? ones : this.column(node)));
    const hasFreeHub = !this.kept.length && !members.some(isHub);
    if (hasFreeHub) columns.push(ones);
    const starts = [...this.base, ...members.map(() => zeros)];
    const rows = members.map((node, row) => [
      ...columns.map((column) => column[node]),
      ...starts.map((start, which) => Number(which === this.base.length + row) - start[node]),
    ]);
    if (hasFreeHub) {
      const drop = (/** @type {Float64Array} */ values) =>
        values.reduce((sum, value, node) => sum + this.fromHub[node] * (values[this.hub] - value), 0);
      rows.push([...columns.map(drop), ...starts.map((start, which) => (which ? 0 : 1 - drop(start)))]);
    }
    const amounts = solved(rows);
    const sinks = [...this.kept, ...members];
    return starts.map((start, which) => {
      const values = start.slice();
      for (const [i, column] of columns.entries()) {
        const amount = amounts[i][which];
        for (let node = 0; node < values.length; node++) values[node] += amount * column[node];
      }
      for (const [place, sink] of sinks.entries()) values[sink] = Number(which === place + 1);
      return values;
    });
  }

  /**
   * If no equation is out by more than ε steps, no value is out by more than ε times its node's hitting time.
   * @param {Float64Array[]} solutions
   * @param {number[]} sinks
   */
  isAccurate(solutions, sinks) {
    const longest = Math.max(...solutions[0], 1);
    return solutions.every((values, which) => {
      const errors = this.laplacianOf(values).map((drop, node) => drop / this.degrees[node] - (which ? 0 : 1));
      for (const sink of sinks) errors[sink] = 0;
      return errors.every((error) => Math.abs(error) <= (which ? TOLERANCE / longest : TOLERANCE));
    });
  }

  /** @param {Float64Array} values */
  laplacianOf(values) {
    const { tails, heads, weights } = this.arcs;
    const drops = new Float64Array(values.length);
    for (let arc = 0; arc < tails.length; arc++)
      drops[tails[arc]] += weights[arc] * (values[tails[arc]] - values[heads[arc]]);
    return drops;
  }

  /** @param {number} node */
  column(node) {
    const column = this.columns.get(node) ?? this.factor.solve(this.unit(node));
    this.columns.set(node, column);
    return column;
  }

  /** @param {number} node */
  unit(node) {
    return new Float64Array(this.arcs.size).fill(1, node, node + 1);
  }
}

/**
 * Gauss-Jordan elimination with partial pivoting, of a square system that has its right-hand sides after it.
 * @param {number[][]} rows
 */
function solved(rows) {
  for (let i = 0; i < rows.length; i++) {
    const largest = rows.reduce(
      (best, row, at) => (at > i && Math.abs(row[i]) > Math.abs(rows[best][i]) ? at : best),
      i,
    );
    const pivot = rows[largest].map((value) => value / rows[largest][i]);
    rows[largest] = rows[i];
    rows[i] = pivot;
    for (const [at, row] of rows.entries()) if (at !== i) rows[at] = row.map((value, j) => value - row[i] * pivot[j]);
  }
  return rows.map((row) => row.slice(rows.length));
}
