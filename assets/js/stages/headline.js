// @ts-check
// The line that says how good the answer is, with the way to a proof.

import { h } from "../dom.js";
import { chip } from "../parts.js";

/** @import {Chip} from "../types/scenes.js" */

/**
 * @typedef {object} Host the server, where there is one
 * @property {(name: string, value: object) => void} [send]
 * @property {string} [ignored] what the graph holds and its walk does not use, in words
 */

/**
 * A report has no server, and so no button to prove with.
 * @param {{headline: Chip[], proved: boolean}} scene
 * @param {Host} host
 */
export const headline = (scene, host) => [
  ...scene.headline.map(chip),
  ...(host.send && !scene.proved ? [proveButton(host)] : []),
];

/** @param {Host} host */
export function proveButton(host) {
  const onclick = () => host.send?.("prove", { at: Date.now() });
  const title = "Search until a set is proved to be the best, or the time is up";
  return h("button.button.prove", { type: "button", title, onclick }, "Prove it");
}
