// @ts-check
// The nodes that some pasted text names.

import { folded, matches } from "../graph/finder.js";

const MOST_PIECES_IN_A_NAME = 6;
const MOST_TOLD = 4;

/**
 * Names stand on lines of their own, or between commas, semicolons, tabs or spaces. A name may itself hold those.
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
    const pieces = line.split(/([,;\t，])/); // the separators are at the odd places
    for (let first = 0; first < pieces.length; first += 2) {
      let last = Math.min(pieces.length - 1, first + 2 * (MOST_PIECES_IN_A_NAME - 1));
      while (last > first && find(pieces.slice(first, last + 1).join("")) === undefined) last -= 2;
      const name = pieces.slice(first, last + 1).join("");
      const found = find(name) === undefined ? name.split(/\s+/).filter(Boolean).map(find) : [find(name)];
      if (found.includes(undefined)) unknown.push(name.trim());
      else nodes.push(.../** @type {number[]} */ (found));
      first = last;
    }
  }
  if (unknown.length) return { nodes: [], fault: toldUnknown(unknown, labels) };
  return { nodes: [...new Set(nodes)], fault: nodes.length ? "" : "There are no names here. Give at least one sink." };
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
