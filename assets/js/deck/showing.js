// @ts-check
// Which saved view the app is showing, and how a clicker goes from one to the next while presenting.

import { pageStages } from "../hosting/streamlit.js";
import { savedViews } from "../keeping/saved-views.js";
import { read } from "../keeping/storage.js";
import { ask, isAsking } from "../stages/keeper.js";
import { isPresenting } from "../theme.js";
import { latestEpoch } from "../views.js";
import { followClicker } from "./clicker.js";

const KEY = "sinkopt.showing";
/** For so long a press waits for the view that is opening. After that it goes on to the next. */
const PATIENCE_MS = 4000;

/** @type {string | null} */
let current = read(() => sessionStorage, KEY);
let opened = Number.NEGATIVE_INFINITY;

/** Its place among the saved views, or -1. */
export const placeOnShow = () => savedViews().findIndex(([id]) => id === current);

/** @param {string} id */
export function openView(id) {
  current = id;
  opened = performance.now();
  try {
    sessionStorage.setItem(KEY, JSON.stringify(id));
  } catch {
    // Without storage, a reload starts again from the first.
  }
  ask({ open: id });
}

/**
 * Before any view has been opened, going on opens the first, unless the page has a use for that press.
 * @param {number} direction
 */
export function step(direction, isWanted = false) {
  const at = placeOnShow();
  const next = isPresenting() && !(at < 0 && isWanted) && savedViews()[at + direction];
  if (next) openView(next[0]);
  return Boolean(next);
}

function isOpening() {
  if (performance.now() - opened > PATIENCE_MS) return false;
  const isNew = (/** @type {Element} */ stage) => stage.getAttribute("data-scene")?.endsWith(` ${latestEpoch()}`);
  return isAsking() || !pageStages().some(isNew);
}

followClicker({ step, isOpening });
