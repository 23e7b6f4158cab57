// @ts-check
// The keys that a clicker sends, and how they run on from one saved view into the next.

import { isBehindDialog } from "../dom.js";

/**
 * @typedef {object} Deck
 * @property {(direction: number, isWanted: boolean) => boolean} step says whether it has gone to another view.
 *   The press `isWanted` if the page has a use of its own for it
 * @property {() => boolean} isOpening whether the page still shows what came before the view
 */

/** @type {Record<string, number>} */
const KEYS = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

const REPLAYED = { bubbles: true, cancelable: true };
const REPLAY_MS = 40;

/** @type {Deck | null} */
let deck = null;

/**
 * 1 or -1 for a key that steps, unless a control or a dialog has it, and otherwise 0.
 * @param {KeyboardEvent} event
 */
export function directionOf(event) {
  // A clicker sends the page keys, and must work wherever the last click left the focus.
  const owners = event.key?.startsWith("Page") ? "" : ", input, select, [role=slider], [role=radiogroup]";
  const isOwned = /** @type {Element} */ (event.target).closest?.(`textarea, .so-popup${owners}`);
  const isBusy = event.defaultPrevented || event.altKey || event.metaKey || isOwned || isBehindDialog();
  return isBusy ? 0 : (KEYS[event.key] ?? 0);
}

/**
 * For a player that has come to the end of a view's steps. Returns whether another view is opening.
 * @param {number} direction
 * @param {boolean} isWanted
 */
export const leaveView = (direction, isWanted) => deck?.step(direction, isWanted) ?? false;

/** @param {Deck} given */
export function followClicker(given) {
  deck = given;
  /** @type {string[]} the keys that were pressed while a view was opening, which it gets in turn once it has */
  const waiting = [];
  const replay = () => {
    if (!given.isOpening())
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: waiting.shift(), ...REPLAYED }));
    if (waiting.length) setTimeout(replay, REPLAY_MS);
  };
  // The first listener comes before any player, and the second has what no player took.
  addEventListener(
    "keydown",
    (event) => {
      if (!event.isTrusted || !directionOf(event) || !(waiting.length || given.isOpening())) return;
      event.preventDefault();
      if (!event.repeat && waiting.push(event.key) === 1) setTimeout(replay, REPLAY_MS);
    },
    true,
  );
  addEventListener("keydown", (event) => {
    const direction = directionOf(event);
    if (direction && given.step(direction, false)) event.preventDefault();
  });
}
