// @ts-check
// Every node with its values at this step and its attributes. Only the rows in view are in the page.

import { clamp, fill, h, number } from "../dom.js";
import { themeOf } from "../theme.js";
import { terms } from "../words/terms.js";
import { naturally } from "./layers.js";
import { sinkTag } from "./tags.js";

/** @import {Layer} from "./types.js" */
/** @import {GraphView} from "./view.js" */

/** @typedef {Pick<Layer, "id" | "name" | "value" | "text">} Field */

const ROW = 24;
const TALL_ROW = 36;
/** Past this many letters names get two lines, so that the values have room beside them. */
const ONE_LINE = 32;
const ROWS_DRAWN = 70;
const BY_KEYS = "The nodes. The arrow keys go from row to row, and Enter chooses one";

/** A table of all the nodes of a view, which can be sorted by any column. */
export class NodeTable {
  /** @type {Field[]} */
  fields = [];
  /** @type {number[]} */
  order = [];
  row = ROW;
  sorting = { id: "node", descending: false };
  /** @type {number | null} */
  pointed = null;

  /**
   * @param {GraphView} view
   * @param {{onpoint(node: number | null): void, onpick(node: number): void}} listeners
   */
  constructor(view, { onpoint, onpick }) {
    this.view = view;
    this.onpoint = onpoint;
    this.onpick = onpick;
    this.head = h("tr");
    this.body = h("tbody", { onpointerleave: () => this.pointAt(null) });
    const table = h("table", { "aria-label": "Nodes" }, h("thead", {}, this.head), this.body);
    this.scroller = h(".scroller", { tabIndex: 0, role: "group", "aria-label": BY_KEYS }, table);
    this.scroller.onscroll = () => this.drawRows();
    this.scroller.onkeydown = (/** @type {KeyboardEvent} */ event) => this.onkey(event);
    this.element = h("section.panel.nodes", { hidden: true }, this.scroller);
    view.addEventListener("show", () => this.refresh());
    view.addEventListener("hover", (event) => this.reveal(/** @type {CustomEvent} */ (event).detail));
  }

  /** @param {KeyboardEvent} event */
  onkey(event) {
    const { order, pointed } = this;
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by) {
      this.reveal(order[pointed === null ? 0 : clamp(order.indexOf(pointed) + by, 0, order.length - 1)]);
      this.scroller.focus();
      this.pointAt(this.pointed);
    } else if (["Enter", " "].includes(event.key) && event.target === this.scroller && pointed !== null) {
      this.onpick(pointed);
    } else return;
    event.preventDefault();
  }

  refresh() {
    const { look, layers } = this.view;
    if (this.element.hidden || !look) return;
    const { labels, degrees, places, marked } = look;
    const roles = (/** @type {number} */ node) => [
      places.has(node) &&
        (look.highlights.numbered === false
          ? look.highlights.sinkName
          : `${terms.sink.one} ${sinkTag(labels, Number(places.get(node)))}`),
      marked.kept.includes(node) && "kept",
      marked.forbidden.includes(node) && "forbidden",
      !marked.attribute && marked.walkers?.[node] && "source",
    ];
    const role = (/** @type {number} */ node) => roles(node).filter(Boolean).join(", ");
    this.fields = [
      { id: "node", name: "node", value: (node) => labels[node], text: (node) => labels[node] },
      { id: "role", name: "role", value: (node) => role(node) || null, text: role },
      ...layers.filter(({ kind }) => kind !== "attribute"),
      { id: "degree", name: "degree", value: (node) => degrees[node], text: (node) => number(degrees[node]) },
      ...layers.filter(({ kind }) => kind === "attribute"),
    ];
    const by = this.fields.find(({ id }) => id === this.sorting.id) ?? this.fields[0];
    const values = labels.map((_, node) => by.value(node));
    this.order = labels.map((_, node) => node).sort((a, b) => compare(values[a], values[b], this.sorting.descending));
    const row = labels.some((label) => label.length > ONE_LINE) ? TALL_ROW : ROW;
    this.row = Math.ceil(row * themeOf(this.element).unit);
    this.element.classList.toggle("so-tall", row === TALL_ROW);
    this.element.style.setProperty("--row", `${this.row}px`);
    fill(
      this.head,
      this.fields.map((field) => this.heading(field, field === by)),
    );
    this.drawRows();
  }

  /**
   * @param {Field} field
   * @param {boolean} isSorted
   */
  heading(field, isSorted) {
    const { descending } = this.sorting;
    const sort = () => {
      this.sorting = { id: field.id, descending: isSorted && !descending };
      this.scroller.scrollTop = 0;
      this.refresh();
      this.head.children[this.fields.findIndex(({ id }) => id === field.id)].firstChild.focus();
    };
    const state = isSorted ? (descending ? "descending" : "ascending") : "none";
    const cell = h("th", { "aria-sort": state }, h("button", { type: "button", onclick: sort }, field.name));
    // Wide enough for rows that are not drawn yet, so that scrolling moves no column.
    const sample = this.view.graph.labels.slice(0, 3000);
    const letters = sample.reduce((most, _, node) => Math.max(most, field.text(node).length), 0);
    cell.style.minWidth = `${0.9 * (field.id === "node" ? Math.min(letters, ONE_LINE) : letters) + 2}ch`;
    return cell;
  }

  drawRows() {
    const above = Math.floor(this.scroller.scrollTop / this.row);
    const first = Math.max(0, Math.min(above - 10, this.order.length - ROWS_DRAWN));
    const nodes = this.order.slice(first, first + ROWS_DRAWN);
    const gap = (/** @type {number} */ rows) =>
      h("tr.gap-row", { "aria-hidden": true, style: `height: ${rows * this.row}px` });
    const rows = nodes.map((node) => {
      const events = { onpointerenter: () => this.pointAt(node), onclick: () => this.onpick(node) };
      const [name, ...values] = this.fields.map(({ text }) => text(node));
      const cells = [h("td", { title: name }, h(".name", {}, name)), ...values.map((value) => h("td", {}, value))];
      return h("tr", { ...events, "aria-selected": node === this.pointed }, cells);
    });
    fill(this.body, gap(first), rows, gap(this.order.length - first - nodes.length));
  }

  /** @param {number | null} node the row under the pointer, which the picture rings */
  pointAt(node) {
    this.onpoint(node);
    this.view.lightCatchment(node);
  }

  /** @param {number | null} node one that was found or pointed at in the picture, whose row comes into view */
  reveal(node) {
    if (this.element.hidden || node === null || node === this.pointed) return;
    this.pointed = node;
    const top = this.order.indexOf(node) * this.row;
    const { scrollTop, clientHeight } = this.scroller;
    if (top < scrollTop || top > scrollTop + clientHeight - 3 * this.row)
      this.scroller.scrollTop = top - clientHeight / 2;
    this.drawRows();
  }
}

/**
 * Empty cells come last either way.
 * @param {number | string | boolean | null} a
 * @param {number | string | boolean | null} b
 * @param {boolean} descending
 */
function compare(a, b, descending) {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const order = typeof a === "number" && typeof b === "number" ? a - b : naturally(String(a), String(b));
  return descending ? -order : order;
}
