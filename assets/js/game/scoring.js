// @ts-check
// Scores a set in a file, where there is no server to ask. Hints try every move, so only a small graph has them.

import { beats } from "../walk/ties.js";

/** @import {ChallengeScene, Move} from "../types/scenes.js" */
/** @typedef {{cost: number, times: string | Float32Array, gains?: string | Float32Array, moves?: Move[]}} Scoring */

/** The number of moves, times the work of one, that takes a fraction of a second. */
const MOST_WORK = 4e6;

/**
 * As `scoring` in `scenes/challenge.py`.
 * @param {import("../walk/hitting.js").Walk} walk
 * @param {ChallengeScene} scene
 * @param {number[]} mine at least one node
 * @param {boolean} withHints
 * @returns {Scoring}
 */
export function scored(walk, { k, graph }, mine, withHints) {
  const { cost, times } = walk.outcome(mine);
  const barred = new Set([...mine, ...graph.marked.kept, ...graph.marked.forbidden]);
  const free = [...times.keys()].filter((node) => !barred.has(node));
  const work = free.length * (mine.length + 1) ** 2 * (walk.arcs.tails.length + times.length * mine.length);
  if (!withHints || work > MOST_WORK) return { cost, times };

  /** @type {(add: number | null, drop: number | null) => Move} */
  const move = (add, drop) => ({ add, drop, cost: walk.outcome(moved(mine, { add, drop })).cost });
  const best = (/** @type {Move[]} */ moves) => moves.reduce((a, b) => (beats(b.cost, a.cost) ? b : a));
  const first = (/** @type {Move[]} */ moves, /** @type {number} */ most) =>
    moves.toSorted((a, b) => Number(beats(b.cost, a.cost)) - Number(beats(a.cost, b.cost))).slice(0, most);
  const added = mine.length < k ? free.map((node) => move(node, null)) : [];
  const swaps = free.length ? mine.map((drop) => free.map((node) => move(node, drop))) : [];
  const drops = mine.length > 1 ? mine.map((drop) => move(null, drop)) : [];
  const gains = times.map(() => Number.NEGATIVE_INFINITY);
  for (const { add, cost: after } of added.length ? added : swaps.flat())
    gains[Number(add)] = Math.max(gains[Number(add)], cost - after);
  const moves = [...(added.length ? [best(added)] : []), ...first(swaps.map(best), 3), ...first(drops, 2)];
  return { cost, times, gains, moves };
}

/** @type {(mine: number[], move: Pick<Move, "add" | "drop">) => number[]} */
export const moved = (mine, { add, drop }) => [...mine.filter((node) => node !== drop), ...(add === null ? [] : [add])];
