// @ts-check
// What marks a sink's place, in the picture and in every list.

/** @type {WeakMap<string[], boolean>} */
const lettered = new WeakMap();

/**
 * Where nodes have numbers for names, a sink's number would pass for another node. Letters take its place.
 * @param {string[]} labels
 */
export function areLettered(labels) {
  if (!lettered.has(labels)) {
    lettered.set(
      labels,
      labels.some((name) => /^\p{Nd}+$/u.test(name)) && !labels.some((name) => /^[A-Z]$/.test(name)),
    );
  }
  return Boolean(lettered.get(labels));
}

/**
 * "1", "2", and so on, or else "A" to "Z" and on from "AA". `sink_tag` in `figures/style.py` has the same rule.
 * @param {string[]} labels of all the nodes
 * @param {number} place from 0
 * @returns {string}
 */
export function sinkTag(labels, place) {
  if (!areLettered(labels)) return `${place + 1}`;
  return (place >= 26 ? sinkTag(labels, Math.floor(place / 26) - 1) : "") + String.fromCharCode(65 + (place % 26));
}
