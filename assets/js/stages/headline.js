// @ts-check
// The line that says how good the answer is, with the way to a proof.

import { h } from "../dom.js";
import { chip } from "../parts.js";

/** @import {Chip} from "../types/scenes.js" */

/**
 * @typedef {object} Host the server, or a file's own page
 * @property {(name: string, value: object) => void} [send]
 * @property {string[]} [listens] the names of the messages that it acts on
 * @property {string} [ignored] what the graph holds and its walk does not use, in words
 */

/** @type {(host: Host, name: string) => boolean} */
export const accepts = (host, name) => host.listens?.includes(name) ?? false;

/**
 * @param {{headline: Chip[], proved: boolean}} scene
 * @param {Host} host
 */
export const headline = (scene, host) => [...scene.headline.map(chip), scene.proved ? "" : proveButton(host)];

/**
 * Only the app can prove.
 * @param {Host} host
 */
export function proveButton(host) {
  if (!accepts(host, "prove")) return "";
  const onclick = () => host.send?.("prove", { at: Date.now() });
  const title = "Search until a set is proved to be the best, or the time is up";
  return h("button.button.prove", { type: "button", title, onclick }, "Prove it");
}
