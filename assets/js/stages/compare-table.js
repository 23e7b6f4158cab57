// @ts-check
// Compare's table: a row for each set, best first, and then the methods that have no answer or are still to come.

import { button, clamp, fill, h } from "../dom.js";
import { areLettered } from "../graph/tags.js";
import { prefersStillness } from "../theme.js";

/** @import {CompareRow, CompareScene, RefusedRow} from "../types/scenes.js" */

const ROW_KEYS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

/** Compare's table of methods, in which one row is selected. */
export class MethodsTable {
  /** @type {HTMLElement[]} */
  rows = [];
  /** @type {CompareScene | undefined} */
  scene;
  refocusing = false;

  /**
   * @param {(row: CompareRow) => void} onchoose
   * @param {(run: boolean) => void} onrest is told to run the methods that are still to come, or to stop
   */
  constructor(onchoose, onrest) {
    this.onchoose = onchoose;
    this.status = h("span", { role: "status" });
    this.toggle = button("Stop", () => onrest(Boolean(this.scene?.stopped)));
    this.rank = h("th.rank", {}, "Rank");
    const first = h("th", {}, h(".filling", {}, "Method", this.status, this.toggle));
    this.titles = h("tr", {}, first, h("th", {}, "F"), h("th.gap-title", {}, "Gap"));
    this.body = h("tbody");
    const onkeydown = (/** @type {KeyboardEvent} */ event) => this.pressed(event);
    const props = { role: "grid", "aria-label": "Methods, best first", onkeydown };
    this.element = h("table.table", props, h("thead", {}, this.titles), this.body);
  }

  /**
   * Returns whether a row had the focus, which it has then lost.
   * @param {CompareScene} scene
   */
  show(scene) {
    const hadFocus = this.body.contains(document.activeElement);
    const places = this.scene?.pending.length ? this.places() : new Map();
    this.scene = scene;
    const { pending, stopped } = scene;
    this.status.textContent = pending.length ? `${pending.length} more ${stopped ? "not run" : "to come"}` : "";
    this.toggle.textContent = stopped ? "Run the rest" : "Stop";
    this.toggle.hidden = !pending.length;
    if (scene.ranked) this.titles.append(this.rank);
    else this.rank.remove();

    const columns = this.titles.children.length;
    this.rows = scene.rows.map((row) => this.rowOf(row, scene));
    const refused = scene.refused.map((row) => refusedRow(row, columns));
    const waiting = pending.map((name) => pendingRow(name, stopped, columns));
    fill(this.body, this.rows, refused, waiting);
    const rows = this.rows.length + refused.length + waiting.length / 2;
    const lines = Math.floor(27 / rows) - 1; // as many as leave every row in view
    this.element.style.setProperty("--rows", String(rows));
    this.element.style.setProperty("--lines", String(lines));
    this.slideFrom(places);
    return hadFocus;
  }

  /** How far down the table each set's row is. */
  places() {
    return new Map(this.rows.map((row, i) => [`${this.scene?.rows[i].members}`, row.offsetTop]));
  }

  /**
   * A row that a new one displaces slides, so that the eye can follow it.
   * @param {Map<string, number>} before
   */
  slideFrom(before) {
    if (!before.size || prefersStillness()) return;
    [...this.places()].forEach(([set, top], i) => {
      const from = before.get(set);
      const frames =
        from === undefined ? { opacity: [0, 1] } : { transform: [`translateY(${from - top}px)`, "translateY(0)"] };
      if (from !== top) this.rows[i].animate(frames, { duration: 300, easing: "ease-in-out" });
    });
  }

  /** @param {number} chosen */
  select(chosen) {
    for (const [i, element] of this.rows.entries())
      Object.assign(element, { ariaSelected: String(i === chosen), tabIndex: i === chosen ? 0 : -1 });
  }

  /** This is no choice of the visitor's, whose own method may be still to come. */
  refocus() {
    this.refocusing = true;
    this.rows.find((row) => row.tabIndex === 0)?.focus({ preventScroll: true });
    this.refocusing = false;
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    const by = ROW_KEYS[/** @type {keyof typeof ROW_KEYS} */ (event.key)];
    const from = this.rows.indexOf(/** @type {HTMLElement} */ (event.target));
    if (!by || from < 0) return;
    event.preventDefault();
    this.rows[clamp(from + by, 0, this.rows.length - 1)].focus();
  }

  /**
   * @param {CompareRow} row
   * @param {CompareScene} scene
   */
  rowOf(row, scene) {
    const choose = () => this.refocusing || this.onchoose(row);
    const element = h(
      row.best ? "tr.best" : "tr",
      { onclick: choose, onfocus: choose },
      h("td", { title: row.set }, h("b", {}, row.name), row.set ? h(".set", {}, row.set) : longSet(row, scene)),
      h("td", {}, row.cost),
      h(row.optimal ? "td.proved" : "td", {}, row.gap),
      scene.ranked && h("td.rank", {}, row.rank),
    );
    element.style.setProperty("--tone", row.colour);
    return element;
  }
}

/**
 * A set too long for its row is listed while the row is chosen, and otherwise told by what it shares with the first.
 * @param {CompareRow} row
 * @param {CompareScene} scene
 */
function longSet({ members }, { rows, graph }) {
  const first = new Set(rows[0].members);
  const shared = members.filter((node) => first.has(node)).length;
  const summary =
    shared < members.length ? `shares ${shared} of ${members.length} sinks with the top set` : `${shared} sinks`;
  const names = members.map((node) => h("li", {}, graph.labels[node]));
  const type = areLettered(graph.labels) ? "A" : "1";
  const fitTwoAbreast = members.every((node) => graph.labels[node].length <= 18);
  return [h(".set", {}, summary), h(fitTwoAbreast ? "ol.long-set.short" : "ol.long-set", { type }, names)];
}

/**
 * @param {RefusedRow} row
 * @param {number} colSpan
 */
function refusedRow({ name, refusal }, colSpan) {
  return h("tr.refused", {}, h("td", { colSpan, title: refusal }, h("b", {}, name), h(".set", {}, refusal)));
}

/**
 * @param {string} name
 * @param {boolean} stopped
 * @param {number} columns
 */
function pendingRow(name, stopped, columns) {
  const state = h("td", { colSpan: columns - 1 }, stopped ? "not run" : "to come…");
  return h(stopped ? "tr.pending" : "tr.pending.running", {}, h("td", {}, h("b", {}, name)), state);
}
