// @ts-check
// One graph's edits: its own undo history, and the stamps under which the browser keeps each version.

import { drawingOf, keepDraft, keepDrawing, keptDraft, stampOf } from "../keeping/storage.js";
import { History } from "../sketch.js";

/**
 * @typedef {{name: string, nodes: string[]}} Graph
 * @typedef {import("../keeping/storage.js").State} State
 */

const MOST_JOURNALS = 12;

/** @type {Map<string, Journal>} kept while the tab is open, so that undo outlasts a visit to another page or graph */
const journals = new Map();

/** @param {string} id */
export function journalOf(id) {
  const journal = journals.get(id) ?? new Journal(id);
  journals.delete(id);
  journals.set(id, journal);
  for (const old of [...journals.keys()].slice(0, -MOST_JOURNALS)) journals.delete(old);
  return journal;
}

/** One graph's record of edits: its undo history, and the stamp of the version that the browser has stored. */
class Journal {
  history = new History();
  stamp = -1;
  weighed = 0;
  /** @type {Graph | null} */
  stored = null;
  /** @type {State | undefined} */
  state;
  /** @type {{id: string, graph: Graph} | null} */
  cleared = null;

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.draft = keptDraft(id);
  }

  /** @param {import("../keeping/storage.js").Draft | null} draft */
  setDraft(draft) {
    this.draft = draft;
    keepDraft(this.id, draft);
  }

  /**
   * Take the server's version if it is later, as after Tidy or an edit in another tab. Returns whether it was.
   * @param {{stamp: number, graph: Graph, state: State}} scene
   */
  follow({ stamp, graph, state }) {
    this.state = state;
    if (stamp <= this.stamp) return false;
    // Another tab's typing arrives key by key, and is undone as one edit.
    this.history.push(graph, /** @type {any} */ (this.history.graph && "followed"));
    this.stamp = stamp;
    this.stored = graph;
    return true;
  }

  /**
   * Keep the graph as it now stands. The server's own edits add 1 to a stamp, so this one outranks them.
   * @param {boolean} weighed whether a weight was typed, which turns Weights on
   */
  store(weighed) {
    const graph = /** @type {Graph} */ (/** @type {unknown} */ (this.history.graph));
    const wasOwnWork = this.stamp > 0;
    const unseen = stampOf(this.id) > this.stamp ? drawingOf(this.id) : undefined;
    // Another tab's edit that the server could not pass on is kept as a graph of its own.
    if (unseen?.graph) keepDrawing(`${this.id.slice(0, 16)}-${unseen.stamp}`, unseen);
    this.stamp = Math.max(this.stamp + 2, stampOf(this.id) + 2, Date.now());
    if (weighed) this.weighed = this.stamp;
    const { stamp, state, stored } = this;
    keepDrawing(this.id, { stamp, name: graph.name, graph, state, weighed: this.weighed });

    // Undo lasts only as long as the tab, so work that is cleared is also kept apart until it is brought back.
    if (wasOwnWork && stored && stored.nodes.length > 1 && !graph.nodes.length) {
      const name = `${stored.name} (before clearing)`;
      this.cleared = { id: `${this.id.slice(0, 16)}-${stamp}`, graph: stored };
      keepDrawing(this.cleared.id, { stamp, name, graph: { ...stored, name }, state });
    } else if (this.cleared?.graph === graph) {
      keepDrawing(this.cleared.id, { stamp, deleted: true });
      this.cleared = null;
    }
    this.stored = graph;
  }
}
