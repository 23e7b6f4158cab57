// @ts-check
// The browser's half of `ui/keeper.py`: it stores the session's work, and sends the session any that is newer here.
//
// There are no steps to get out of order. Whatever happens, `reconcile` compares the two and sends the difference.

import { saveText } from "../dom.js";
import * as streamlit from "../hosting/streamlit.js";
import { laterChanges } from "../keeping/merging.js";
import { keepView, viewRecords } from "../keeping/saved-views.js";
import { allDrawings, keepDrawing, keepTab, keptTab, onStorage, stampOf, unsaved } from "../keeping/storage.js";
import { Warning } from "../keeping/warning.js";
import { allViews, onViews } from "../views.js";

/**
 * @typedef {import("../types/scenes.js").KeeperScene & {tab: import("../keeping/storage.js").Tab | null}} Scene
 * @typedef {{send(name: string, value: object): void}} Host
 */

const LINK = "#w=";
const TICK = 500;
const REPEAT_AFTER = 1500;

const warning = new Warning();
const style = document.body.appendChild(document.createElement("style"));
/** @type {{scene: Scene, host: Host} | null} */
let server = null;
let connection = 1;
/** @type {{id: string, ongranted: () => void, wish: object} | null} what the session is asked to do, until it has */
let request = null;
let requests = 0;
let downloaded = "";
/** @type {{page: string, since: number} | null} the page last clicked, until it is seen to be on show */
let heading = null;
let said = { summary: "", when: 0 };

/** @param {Scene} scene */
function store({ tab, stamps, deleted, newViews, file }) {
  for (const [id, record] of Object.entries(newViews)) keepView(id, record);
  if (file && file.id !== downloaded) {
    downloaded = file.id;
    saveText(file.text, file.name, "text/html");
  }
  for (const id of deleted) if (stamps[id] > stampOf(id)) keepDrawing(id, { stamp: stamps[id], deleted: true });
  if (!tab?.state) return;
  const { id, stamp, name, graph, state, changed } = tab;
  if (stamp && graph) keepDrawing(id, { stamp, name, graph, state, changed });
  storeTab();
}

function storeTab() {
  const tab = server?.scene.tab;
  if (tab?.state) keepTab({ ...tab, state: { ...tab.state, views: allViews() } });
}

/**
 * Whether a drawing has an edit that the session lacks, or a setting.
 * @param {Scene} scene
 * @param {string} id
 * @param {import("../keeping/storage.js").Version} drawing
 */
function isNewsTo({ stamps, changed }, id, drawing) {
  const held = changed[id] ?? {};
  return drawing.stamp > (stamps[id] ?? 0) || laterChanges(drawing.changed, held).some((name) => name in held);
}

/** @param {boolean} [pageIsLost] */
function reconcile(pageIsLost = false) {
  warning.show(unsaved());
  if (!server) return;
  const { scene, host } = server;
  const restoring = !scene.tab || scene.connection !== `${connection}` || request !== null;
  document.documentElement.classList.toggle("so-restoring", restoring && streamlit.isConnected());
  const drawings = allDrawings().filter(([id, drawing]) => isNewsTo(scene, id, drawing));
  const views = viewRecords().filter(([id, { stamp }]) => stamp > (scene.viewStamps[id] ?? 0));
  const stored = Object.entries(scene.newViews).map(([id, { stamp }]) => [id, stamp]);
  const hasNews = drawings.length || views.length || stored.length || scene.file || scene.sharing;
  if (!streamlit.isConnected() || !(restoring || hasNews || pageIsLost)) return;

  const stamps = [...drawings, ...views].map(([id, { stamp, changed }]) => [id, stamp, changed]);
  const lost = pageIsLost && heading;
  const summary = JSON.stringify([
    scene.session,
    connection,
    request?.id,
    scene.sharing,
    stamps,
    stored,
    scene.file?.id,
    lost,
  ]);
  const overdue = performance.now() - said.when > REPEAT_AFTER && streamlit.isIdle();
  if (summary === said.summary && !overdue) return;
  said = { summary, when: performance.now() };
  host.send("news", {
    session: scene.session,
    connection,
    request: request && { id: request.id, ...request.wish },
    file: downloaded,
    savedViews: Object.fromEntries(views),
    storedViews: Object.fromEntries(stored),
    page: heading?.page,
    drawings: Object.fromEntries(drawings.sort(([, a], [, b]) => a.stamp - b.stamp)),
    ...(scene.sharing && { sharing: scene.sharing, views: allViews() }),
    ...(!scene.tab && { tab: keptTab(), widgets: streamlit.widgetKeys() }),
  });
}

/** Any message names the page that is still on show, so one sent just after a click on another undoes the click. */
function tick() {
  const settled = heading && performance.now() - heading.since > TICK && streamlit.isIdle();
  if (settled && heading?.page === server?.scene.tab?.state?.page) heading = null;
  reconcile(Boolean(settled && heading));
}

/** A link's contents follow the #, which browsers never send in a request. */
function noticeLink() {
  if (!location.hash.startsWith(LINK)) return;
  const forget = () => history.replaceState(history.state, "", location.pathname + location.search);
  heading = null;
  ask({ link: location.hash.slice(LINK.length) }, forget);
}

/**
 * Ask the session for something until it answers, even across a restart. It takes the place of any earlier request.
 * @param {object} wish as `Keeper._grant` reads it
 * @param {() => void} ongranted also called if it was refused
 */
export function ask(wish, ongranted = () => {}) {
  request = { id: `${Date.now()} ${++requests}`, wish, ongranted };
  reconcile();
}

export const isAsking = () => request !== null;

/** The tab's work, as the session last told it. */
export const onShow = () => server?.scene.tab ?? null;

/** @param {Event} event */
function noticeHeading({ target, type }) {
  const page = type === "click" && server && streamlit.pageAskedFor(target, server.scene.pages);
  heading = page ? { page, since: performance.now() } : null;
}

streamlit.ensureClipboard();
streamlit.leadKeysIntoPopovers();
streamlit.nameFieldButtons();
streamlit.onConnectionChange(() => {
  connection += 1;
  reconcile();
});
onStorage(() => queueMicrotask(reconcile));
onViews(storeTab);
addEventListener("hashchange", noticeLink);
for (const type of ["click", "keydown", "popstate"]) addEventListener(type, noticeHeading, true);
setInterval(tick, TICK);
noticeLink();

/** The keeper's stage. Streamlit may mount it again at any time, so all that must last belongs to the module. */
export default class Keeper {
  /** @type {never[]} */
  parts = [];

  /**
   * @param {HTMLElement} root
   * @param {Host} host
   */
  constructor(root, host) {
    this.host = host;
    root.append(warning.element);
  }

  /** @param {Scene} scene */
  update(scene) {
    server = { scene, host: this.host };
    if (scene.style) style.textContent = scene.style;
    store(scene);
    if (request?.id === scene.request) {
      const { ongranted } = request;
      request = null;
      ongranted();
    }
    dispatchEvent(new Event("sinkopt-kept"));
    reconcile();
  }
}
