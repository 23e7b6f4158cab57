// @ts-check
// Says what the browser could not keep, and offers it as a workspace file. That needs no server.

import { button, fill, h, saveText } from "../dom.js";

/** @typedef {import("./storage.js").Version} Version */

/** @param {string} packed */
function unpacked(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @param {Version} record */
async function saveFile({ name = "graph", state, graph }) {
  const workspace = { ...state, graph: typeof graph === "string" ? await unpacked(graph) : graph };
  const stem = name.replace(/[^\p{L}\p{N}-]+/gu, "-").slice(0, 60);
  saveText(JSON.stringify(workspace), `${stem}.sinkopt.json`, "application/json");
}

/** @param {Version} record */
function wordsFor({ name, title, graph, stamp }) {
  if (title !== undefined)
    return `This browser's storage is full or turned off, so the view “${title}” would not survive a reload.`;
  if (graph === null) return `“${name}” is too large for the browser to keep. Share can save it as a workspace file.`;
  const loss = stamp ? "is not saved. Deleting a graph on the Graph page makes room." : "would not survive a reload.";
  return `This browser's storage is full or turned off, so “${name}” ${loss}`;
}

/** The messages about work that the browser could not store. */
export class Warning {
  /** @type {Version[]} */
  records = [];
  /** @type {Set<string>} */
  dismissed = new Set();
  element = h(".warnings");
  shown = "";

  /** @param {Version[]} records */
  show(records) {
    this.records = records;
    const sentences = records.map(wordsFor);
    for (const old of this.dismissed) if (!sentences.includes(old)) this.dismissed.delete(old);
    const wanted = sentences.map((words) => (this.dismissed.has(words) ? "" : words));
    if (this.shown === `${wanted}`) return; // a button that is replaced under the pointer loses its click
    this.shown = `${wanted}`;
    fill(
      this.element,
      wanted.map((words, place) => words && this.line(words, place)),
    );
  }

  /**
   * @param {string} words
   * @param {number} place
   */
  line(words, place) {
    const dismiss = () => {
      this.dismissed.add(words);
      this.show(this.records);
    };
    const save = this.records[place].graph && button("Download it as a file", () => saveFile(this.records[place]));
    return h(".failure", { role: "alert" }, h("p", {}, words), save, button("Dismiss", dismiss));
  }
}
