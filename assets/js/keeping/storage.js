// @ts-check
// What the browser keeps: every drawn or edited graph for good, and this tab's own work until it is closed.
//
// Each drawing has a key of its own, so tabs never overwrite each other's. Of two versions the later stamp wins,
// and a deletion is a version too. What the browser has no space for stays in memory, and is listed as unsaved.

/**
 * @typedef {object} Version
 * @property {number} stamp
 * @property {string} [name]
 * @property {object | string | null} [graph] as in a workspace file, packed as in a link, or null if too large
 * @property {{page: string, settings: object, views?: object}} [state] the rest of the workspace
 * @property {number} [weighed] the stamp of the last edit that typed a weight
 * @property {boolean} [deleted]
 *
 * @typedef {Version & {id: string}} Tab
 */

const DRAWING = "sinkopt.drawing.";
const TAB = "sinkopt";

/** @type {Map<string, Version>} */
const drawings = new Map();
/** @type {Map<string, Version>} by the key that it could not be stored under */
const refused = new Map();
/** @type {Tab | null} */
let tab = read(() => sessionStorage, TAB);
let onchange = () => {};

/**
 * Merely naming a storage throws where the browser forbids it, hence the function.
 * @param {() => Storage} storage
 * @param {string} key
 */
function read(storage, key) {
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
function write(storage, key, record) {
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
  if (!Number.isSafeInteger(record?.stamp) || record.stamp <= stampOf(id)) return;
  drawings.set(id, record);
  refused.delete(key);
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
 * Keep a version of a drawing, unless a later one is known.
 * @param {string} id
 * @param {Version} record
 */
export function keepDrawing(id, record) {
  load(DRAWING + id);
  if (record.stamp < stampOf(id)) return;
  drawings.set(id, record);
  write(() => localStorage, DRAWING + id, record);
  for (const [key, waiting] of record.deleted ? refused : []) {
    if (key !== TAB) write(() => localStorage, key, waiting);
  }
  onchange();
}

/** This tab's work. If there was no space for its graph, that may still be among the drawings. */
export function keptTab() {
  const drawing = tab?.graph === null ? drawings.get(tab.id) : undefined;
  return tab && drawing?.graph ? { ...tab, ...drawing } : tab;
}

/** @param {Tab} work */
export function keepTab(work) {
  tab = work;
  write(() => sessionStorage, TAB, work);
  if (!refused.has(TAB)) return;
  // After a reload, say that the graph is gone rather than bring back an earlier one.
  write(() => sessionStorage, TAB, { id: work.id, stamp: 0, name: work.name, graph: null });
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
