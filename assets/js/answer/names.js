// @ts-check
// The nodes that some pasted text names.

import { folded, matches } from "../graph/finder.js";

const MOST_PIECES_IN_A_NAME = 6;
const MOST_TOLD = 4;
const NO_NAME = /^(and|&|)$/;

/**
 * Names stand on lines of their own, or between commas, semicolons, tabs, spaces or "and". A name may hold those.
 * Case and accents count only where they tell two nodes apart.
 * @param {string} text
 * @param {string[]} labels
 * @returns {{nodes: number[], fault: string}} the `fault` is empty if every name was found
 */
export function nodesNamed(text, labels) {
  const exact = new Map(labels.map((label, node) => [label, node]));
  /** @type {Map<string, number | undefined>} */
  const alike = new Map();
  for (const [node, name] of labels.map(folded).entries()) alike.set(name, alike.has(name) ? undefined : node);
  const find = (/** @type {string} */ name) => {
    const bare = name.trim().replace(/^["'“‘[{]+|["'”’\]}]+$/g, "");
    const unescaped = name.trim().slice(1, -1).replaceAll('""', '"');
    const quoted = /^".*"$/.test(name.trim()) ? exact.get(unescaped) : undefined;
    return exact.get(name) ?? exact.get(name.trim()) ?? quoted ?? exact.get(bare) ?? alike.get(folded(bare));
  };
  /** @type {number[]} */
  const nodes = [];
  /** @type {string[]} */
  const unknown = [];
  for (const line of text.split(/[\r\n]+/)) {
    for (const name of longestNames(line, /([,;\t，])/, find)) {
      const words = find(name) === undefined ? longestNames(name.trim(), /(\s+)/, find) : [name];
      const found = words.filter((word) => find(word) !== undefined || !NO_NAME.test(word)).map(find);
      if (found.includes(undefined)) unknown.push(name.trim());
      else nodes.push(.../** @type {number[]} */ (found));
    }
  }
  if (unknown.length) return { nodes: [], fault: toldUnknown(unknown, labels) };
  return { nodes: [...new Set(nodes)], fault: nodes.length ? "" : "There are no names here. Give at least one sink." };
}

/**
 * The text cut at its separators, except at those inside a name that is found.
 * @param {string} text
 * @param {RegExp} separator in a group, so that splitting keeps it at the odd places
 * @param {(name: string) => number | undefined} find
 */
function longestNames(text, separator, find) {
  const pieces = text.split(separator);
  const names = [];
  for (let first = 0; first < pieces.length; first += 2) {
    let last = Math.min(pieces.length - 1, first + 2 * (MOST_PIECES_IN_A_NAME - 1));
    while (last > first && find(pieces.slice(first, last + 1).join("")) === undefined) last -= 2;
    names.push(pieces.slice(first, last + 1).join(""));
    first = last;
  }
  return names;
}

/**
 * @param {string[]} names
 * @param {string[]} labels
 */
function toldUnknown(names, labels) {
  const told = names.slice(0, MOST_TOLD).map((name) => `“${name}”`);
  const more = names.length > MOST_TOLD ? ` or ${names.length - MOST_TOLD} more` : "";
  const near = matches(labels, names[0]).slice(0, 3);
  const offer = near.length ? ` Did you mean ${near.map((node) => `“${labels[node]}”`).join(" or ")}?` : "";
  return `The graph has no node ${told.join(", ")}${more}.${offer}`;
}
