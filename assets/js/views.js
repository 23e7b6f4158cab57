// Where each page's player stands. It lives in the browser, so that stepping needs no server.

const listeners = new Set();
let views = {};
const adopted = new Set();

export const allViews = () => views;
export const latestEpoch = () => [...adopted].at(-1);
export const viewOf = (page) => views[page] ?? {};

export function setView(page, changes) {
  views = { ...views, [page]: { ...views[page], ...changes } };
  listeners.forEach((listener) => listener(views));
}

/** Take the views that came with an opened link, file or report, once for each time that one is opened. */
export function adoptViews(given, givenEpoch, staying = []) {
  if (!givenEpoch || adopted.has(givenEpoch)) return;
  adopted.add(givenEpoch);
  views = { ...given, ...Object.fromEntries(Object.entries(views).filter(([page]) => staying.includes(page))) };
  listeners.forEach((listener) => listener(views));
}

export function onViews(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A stored index if it is usable, else the fallback. Views can come from a damaged link. */
export const indexOr = (value, length, fallback) => (Number.isInteger(value) && value >= 0 && value < length ? value : fallback);
