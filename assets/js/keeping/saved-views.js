// @ts-check
// The saved views, as the browser keeps them for all its tabs.
//
// As with drawings, each has a key of its own and holds its own graph, the later stamp wins, and a deletion is a
// version too. So one that is damaged, or finds no room, loses no other.

import { noteChange, read, write } from "./storage.js";

/** @typedef {import("./storage.js").Version & {place?: number, note?: string}} SavedView */

const VIEW = "sinkopt.view.";

/** @type {Map<string, SavedView>} */
const records = new Map();
/** @type {Set<() => void>} */
const listeners = new Set();

function loadAll() {
  /** @type {string[]} */
  let keys = [];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(VIEW));
  } catch {
    // Storage is forbidden, which the first view to be saved will report.
  }
  for (const key of keys) {
    const id = key.slice(VIEW.length);
    const found = read(() => localStorage, key);
    const record = Number.isSafeInteger(found?.stamp) && found.stamp > 0 ? found : { ...found, stamp: 1 };
    if (record.stamp > stampOf(id)) records.set(id, record);
  }
  for (const listener of listeners) listener();
}

/** @param {string} id */
const stampOf = (id) => records.get(id)?.stamp ?? 0;

/** With the deleted ones. */
export const viewRecords = () => [...records];

/** In their order. */
export function savedViews() {
  const place = (/** @type {SavedView} */ record) => (typeof record.place === "number" ? record.place : 0);
  const kept = viewRecords().filter(([, record]) => !record.deleted);
  return kept.sort(([a, one], [b, other]) => place(one) - place(other) || (a < b ? -1 : 1));
}

/**
 * Keep a version of a view, if it is later.
 * @param {string} id
 * @param {SavedView} record
 */
export function keepView(id, record) {
  if (record.stamp <= stampOf(id)) return;
  records.set(id, record);
  write(() => localStorage, VIEW + id, record);
  noteChange(record);
  for (const listener of listeners) listener();
}

/**
 * Make a later version.
 * @param {string} id
 * @param {Partial<SavedView>} record all of it
 */
export const replaceView = (id, record) => keepView(id, { ...record, stamp: Math.max(stampOf(id) + 2, Date.now()) });

/**
 * @param {string} id
 * @param {Partial<SavedView>} changes
 */
export function changeView(id, changes) {
  replaceView(id, { ...records.get(id), ...changes });
}

/**
 * @param {string} id
 * @param {number} direction
 */
export function moveView(id, direction) {
  const views = savedViews();
  const at = views.findIndex(([one]) => one === id);
  const [passed, beyond] = [1, 2].map((steps) => views[at + steps * direction]?.[1]);
  if (!passed) return;
  const from = Number(passed.place) || 0;
  const to = Number(beyond?.place);
  changeView(id, { place: to * direction > from * direction ? (from + to) / 2 : from + direction });
}

/** @param {() => void} listener */
export function onSavedViews(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

loadAll();
for (const event of ["storage", "pageshow"]) addEventListener(event, loadAll);
