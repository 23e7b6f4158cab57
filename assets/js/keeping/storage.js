// @ts-check
// What the browser keeps: every drawn or edited graph for good, and this tab's own work until it is closed.
//
// Each drawing has a key of its own, so tabs never overwrite each other's. Of two versions the later stamp wins,
// and a deletion is a version too. Each setting has a stamp of its own, so that a tab writes only what its user changed.
// What the browser has no space for stays in memory, and is listed as unsaved.

import { merged } from "./merging.js";

/**
 * @typedef {object} Version
 * @property {number} stamp
 * @property {string} [name] the graph's
 * @property {string} [title] a saved view's
 * @property {object | string | null} [graph] as in a workspace file, packed as in a link, or null if too large
 * @property {State} [state] the rest of the workspace
 * @property {Record<string, number>} [changed] the stamp of each setting or option that has been changed
 * @property {number} [weighed] the stamp of the last edit that typed a weight
 * @property {boolean} [deleted]
 *
 * @typedef {{page: string, settings: Record<string, unknown>, options?: Record<string, unknown>, views?: object}} State
 * @typedef {{added: string[], removed: string[]}} Draft the changes to an edge list that wait behind a typo
 * @typedef {Version & {id: string}} Opened
 * @typedef {Opened & {others?: Opened[], other?: Opened | null}} Tab format 2 began with at most one `other`
 */

const DRAWING = "sinkopt.drawing.";
const TAB = "sinkopt";
const OPENED = "sinkopt.opened.";
const DRAFT = "sinkopt.draft.";

/** @type {Map<string, Version>} */
const drawings = new Map();
/** @type {Map<string, Version>} by the key that it could not be stored under */
const refused = new Map();
/** @type {Tab | null} */
let tab = read(() => sessionStorage, TAB);
/** @type {Map<string, Version["graph"]>} the nodes and edges of the tab's other graphs, by id */
const opened = new Map(othersOf(tab).map(({ id, graph }) => [id, graph ?? read(() => sessionStorage, OPENED + id)]));
let onchange = () => {};

/** @param {Tab | null} work */
function othersOf(work) {
  const others = Array.isArray(work?.others) ? work.others : [work?.other];
  return others.filter((other) => other !== null && other !== undefined);
}

/**
 * Merely naming a storage throws where the browser forbids it, hence the function.
 * @param {() => Storage} storage
 * @param {string} key
 */
export function read(storage, key) {
  try {
    return JSON.parse(storage().getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {() => Storage} storage
 * @param {string} key
 * @param {Version | Tab} record
 */
export function write(storage, key, record) {
  try {
    storage().setItem(key, JSON.stringify(record));
    refused.delete(key);
  } catch {
    refused.set(key, record);
  }
}

/** @param {string} key */
function load(key) {
  const id = key.slice(DRAWING.length);
  const record = key.startsWith(DRAWING) && read(() => localStorage, key);
  if (!Number.isSafeInteger(record?.stamp)) return;
  if (record.stamp > stampOf(id)) refused.delete(key);
  drawings.set(id, merged(drawings.get(id), record));
}

function loadAll() {
  try {
    Object.keys(localStorage).forEach(load);
  } catch {
    // Storage is forbidden, which the first edit will report.
  }
}

/** @param {string} id */
export const stampOf = (id) => drawings.get(id)?.stamp ?? 0;

/** @param {string} id */
export const drawingOf = (id) => drawings.get(id);

export const allDrawings = () => [...drawings];

/**
 * Keep whatever is later in a version of a drawing.
 * @param {string} id
 * @param {Version} record
 */
export function keepDrawing(id, record) {
  load(DRAWING + id);
  const version = merged(drawings.get(id), record);
  drawings.set(id, version);
  write(() => localStorage, DRAWING + id, version);
  noteChange(record);
}

/**
 * A deletion makes room for what was refused.
 * @param {Version} record
 */
export function noteChange(record) {
  for (const [key, waiting] of record.deleted ? refused : []) {
    if (key !== TAB) write(() => localStorage, key, waiting);
  }
  onchange();
}

/** This tab's work. If there was no space for its graph, that may still be among the drawings. */
export function keptTab() {
  if (!tab) return null;
  const drawing = tab.graph === null ? drawings.get(tab.id) : undefined;
  const others = othersOf(tab).map((other) => ({ ...other, graph: opened.get(other.id) ?? null }));
  return { ...tab, ...(drawing?.graph && drawing), others };
}

/**
 * A graph that leaves the screen gets an entry of its own, since the tab's is written again at every step of a player.
 * @param {Tab} work
 * @param {Tab | null} before
 */
function keepOthers(work, before) {
  const ids = othersOf(work).map(({ id }) => id);
  for (const id of [...opened.keys()].filter((id) => !ids.includes(id))) {
    opened.delete(id);
    remove(OPENED + id);
  }
  for (const { id, graph } of before ? [before, ...othersOf(before)] : []) {
    if (!graph || !ids.includes(id)) continue;
    opened.set(id, graph);
    attempt(() => sessionStorage.setItem(OPENED + id, JSON.stringify(graph)));
  }
}

/**
 * For what may be lost. The next visit says which graphs were.
 * @param {() => void} change
 */
function attempt(change) {
  try {
    change();
  } catch {
    // Storage is full or forbidden, which the tab's own entry reports.
  }
}

/** @param {string} key */
const remove = (key) => attempt(() => sessionStorage.removeItem(key));

/**
 * @param {string} id
 * @returns {Draft | null}
 */
export function keptDraft(id) {
  const draft = read(() => sessionStorage, DRAFT + id);
  return Array.isArray(draft?.added) && Array.isArray(draft.removed) ? draft : null;
}

/**
 * @param {string} id
 * @param {Draft | null} draft
 */
export function keepDraft(id, draft) {
  if (draft) attempt(() => sessionStorage.setItem(DRAFT + id, JSON.stringify(draft)));
  else remove(DRAFT + id);
}

/**
 * The graph on show comes first: the others give up their space to it, the oldest first.
 * @param {Tab} work
 */
export function keepTab(work) {
  const before = tab;
  tab = work;
  write(() => sessionStorage, TAB, work);
  keepOthers(work, before);
  for (const { id } of othersOf(work).toReversed()) {
    if (!refused.has(TAB)) break;
    remove(OPENED + id);
    write(() => sessionStorage, TAB, work);
  }
  if (!refused.has(TAB)) return;
  // After a reload, say that the graph is gone rather than bring back an earlier one.
  write(() => sessionStorage, TAB, { id: work.id, stamp: 0, name: work.name, graph: null, others: work.others });
  if (work.stamp) refused.delete(TAB);
  else refused.set(TAB, work);
}

/** What a reload, or closing the tab, would lose. */
export function unsaved() {
  const lost = [...refused.values()].filter((record) => !record.deleted);
  return tab && tab.graph === null && !lost.includes(tab) ? [...lost, tab] : lost;
}

/** @param {() => void} listener */
export function onStorage(listener) {
  onchange = listener;
}

loadAll();
for (const event of ["storage", "pageshow"]) {
  addEventListener(event, () => {
    loadAll();
    onchange();
  });
}
