// @ts-check
// How the game stands, in words.

import { number } from "../dom.js";
import { beats, ties } from "../walk/ties.js";
import { saving } from "../words/numbers.js";

/** @import {ChallengeScene, Move} from "../types/scenes.js" */

const MOST_LETTERS = 14;

/**
 * @param {ChallengeScene} scene
 * @param {number} size of the visitor's set
 * @param {number} cost its F
 */
export const isWon = ({ k, bound }, size, cost) => size === k && !beats(bound, cost);

/**
 * Against greedy and the method, and then against the best set known.
 * @param {ChallengeScene} scene
 * @param {number} size
 * @param {number} cost
 */
export function standing(scene, size, cost) {
  const { k, rivals, words } = scene;
  if (size !== k) return invitation(k - size, size > 0);
  /** @type {Record<string, string[]>} */
  const outcomes = {};
  for (const { name, cost: theirs } of rivals.slice(0, -1)) {
    const verb = placed(cost, theirs, ["beat", "tie with", "trail"]);
    outcomes[verb] = [...(outcomes[verb] ?? []), name.toLowerCase()];
  }
  const clauses = Object.entries(outcomes).map(([verb, names]) => `${verb} ${names.join(" and ")}`);
  const you = `You ${clauses.join(", and ")}.`;
  const best = rivals[rivals.length - 1];
  if (isWon(scene, size, cost)) return `★ You found ${words.optimum}: no ${words.rival} does better. ${you}`;
  if (!beats(best.cost, cost)) return `${you} No better set is known, though yours is not proved ${words.optimal}.`;
  return `${you} ${best.name} is ${saving(best.cost, cost)} better: free a sink and try another.`;
}

/**
 * @param {number} left sinks to place
 * @param {boolean} hasBegun
 */
function invitation(left, hasBegun) {
  if (left < 0) return `Your set has more sinks than this game allows. Free ${number(-left)} of them.`;
  const more = `${number(left)} more sink${left > 1 ? "s" : ""}`;
  if (hasBegun) return `Choose ${more}. A node's hitting time is how many steps its walker needs, on average.`;
  const nodes = left > 1 ? `${number(left)} nodes` : "node";
  return `Choose the ${nodes} that random walkers reach soonest. F is their steps in all, and the least F wins.`;
}

/** @type {(cost: number, theirs: number, words: [string, string, string]) => string} */
const placed = (cost, theirs, [better, level, worse]) => (ties(cost, theirs) ? level : cost < theirs ? better : worse);

/** @type {(cost: number, theirs: number) => string} */
export const rivalsPlace = (cost, theirs) => placed(cost, theirs, ["behind you", "level with you", "ahead of you"]);

/**
 * @param {Move} move
 * @param {string[]} labels
 * @param {number} cost before it
 */
export function moveWords({ add, drop, cost: after }, labels, cost) {
  const name = (/** @type {number} */ node) => {
    const letters = [...labels[node]];
    return letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS - 1).join("")}…` : labels[node];
  };
  const by = number(Math.abs(after - cost), 4);
  const change = placed(after, cost, [`F falls by ${by}`, "no change", `F rises by ${by}`]);
  if (drop === null) return { text: `Add ${name(Number(add))}`, change };
  return { text: add === null ? `Free ${name(drop)}` : `Swap ${name(drop)} for ${name(add)}`, change };
}
