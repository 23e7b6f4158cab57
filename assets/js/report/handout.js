// @ts-check
// A file on paper: one view to a page.
//
// A browser does not wait for a page that is about to be printed. So a deck's views are drawn beforehand, by a second
// copy of the file in an unseen frame, whose stages cannot disturb the reader's.

import { fill, h, painted } from "../dom.js";
import { graphSvg } from "../graph/saving.js";

/** @import {Page} from "./page.js" */

const FRAME = "sinkopt-handout";
/** In CSS pixels: what both A4 and Letter leave inside their margins, and the screen that is drawn to fit that. */
const PAPER = { width: 975, height: 710 };
const SCREEN = { width: 1200, height: 820 };
const QUIET_MS = 800;

export const isDrawingSheets = () => window.name === FRAME;

/**
 * In the frame: hand each view to the reader's page.
 * @param {Page} page
 */
export async function drawSheets(page) {
  document.documentElement.classList.add("so-on-paper");
  for (const at of page.content.views.keys()) {
    await page.openView(at);
    await page.stage?.content.finish?.();
    await painted();
    await painted(); // a stage that has just been laid out draws again
    frameElement?.dispatchEvent(new CustomEvent("sheet", { detail: { at, sheet: sheetOf(page.element) } }));
  }
}

/** The sheets that take the page's place while it is printed. */
export class Handout {
  /** @type {HTMLElement[]} */
  sheets = [];
  element = h(".handout");
  ready = Promise.resolve();

  /**
   * @param {Page} page
   * @param {string} source the whole file
   */
  constructor(page, source) {
    this.page = page;
    this.source = source;
    addEventListener("beforeprint", () => this.lay());
    addEventListener("afterprint", () => this.clear());
  }

  prepare() {
    if (!this.page.isDeck) return;
    const style = `width: ${SCREEN.width}px; height: ${SCREEN.height}px`;
    const frame = h("iframe.unseen-frame", { name: FRAME, title: "The handout", inert: true, style });
    this.ready = new Promise((done) => {
      frame.addEventListener("sheet", (/** @type {CustomEvent} */ { detail: { at, sheet } }) => {
        this.sheets[at] = document.importNode(sheet, true);
        if (at < this.page.content.views.length - 1) return;
        setTimeout(() => frame.remove());
        document.body.dataset.handout = "ready";
        done();
      });
    });
    setTimeout(() => document.body.append(Object.assign(frame, { srcdoc: this.source })), QUIET_MS);
  }

  async print() {
    await this.ready;
    print();
  }

  lay() {
    const { page } = this;
    const root = document.documentElement;
    if (this.element.isConnected) return;
    if (page.isDeck) {
      const unready = "This view's picture was still being drawn. Print again in a moment.";
      const sheets = page.content.views.map(
        ({ title, note }, at) => this.sheets[at] ?? h(".paper", {}, h("h2", {}, title), h("p", {}, note), unready),
      );
      fill(this.element, sheets);
    } else {
      root.style.setProperty("--so-printed-size", getComputedStyle(root).fontSize);
      root.classList.add("so-on-paper");
      page.stage?.restyle();
      fill(this.element, sheetOf(page.element));
    }
    document.body.append(this.element);
  }

  clear() {
    this.element.remove();
    document.documentElement.classList.remove("so-on-paper");
    this.page.stage?.restyle();
  }
}

/**
 * A still copy, scaled to fit the paper. Graphs become SVG, and lists become the words that were chosen in them.
 * @param {HTMLElement} page
 */
function sheetOf(page) {
  const copy = /** @type {HTMLElement} */ (page.cloneNode(true));
  /** @type {(selector: string, change: (original: any, copied: any) => void) => void} */
  const each = (selector, change) => {
    const copies = copy.querySelectorAll(selector);
    for (const [i, original] of page.querySelectorAll(selector).entries()) change(original, copies[i]);
  };
  each(".so-graph", ({ view }, graph) => {
    for (const layer of graph.querySelectorAll(".so-layer, .so-pointer")) layer.remove();
    if (view.look && view.width) graph.prepend(graphSvg(view));
  });
  each("select", (select, copied) => {
    const chosen = h("span", { hidden: select.hidden }, select.selectedOptions[0]?.textContent);
    copied.replaceWith(Object.assign(chosen, { className: `${select.className} so-chosen-words` }));
  });
  // A chart's clipping must not be looked up in the page, which is not printed.
  for (const clip of copy.querySelectorAll("clipPath[id]")) clip.id += "-printed";
  for (const clipped of copy.querySelectorAll("[clip-path]"))
    clipped.setAttribute("clip-path", String(clipped.getAttribute("clip-path")).replace(/(#[\w-]+)/, "$1-printed"));
  const { offsetWidth: width, offsetHeight: height } = page;
  const scale = Math.min(PAPER.width / width, PAPER.height / height);
  copy.classList.toggle("so-roomy", width >= SCREEN.width);
  copy.style.cssText = `width: ${width}px; height: ${height}px; min-height: 0; scale: ${scale}`;
  return h(".paper", { style: `width: ${PAPER.width}px; height: ${PAPER.height}px` }, copy);
}
