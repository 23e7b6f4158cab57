// @ts-check
// What a click on a node offers: keep it as a sink, forbid it, or start walkers there.

import { fill, h } from "../dom.js";

/** @import {GraphView} from "./view.js" */

/** The menu of what-if marks that opens beside a node. */
export class NodeMenu {
  /**
   * @param {GraphView} view
   * @param {(name: string, value: object) => void} send
   */
  constructor(view, send) {
    this.view = view;
    this.send = send;
    this.element = h(".popup.menu", { role: "group", "aria-label": "What if", hidden: true });
    this.element.onkeydown = (/** @type {KeyboardEvent} */ event) => this.onkey(event);
    this.onpress = (/** @type {Event} */ event) => this.element.contains(event.target) || this.close();
    document.addEventListener("pointerdown", this.onpress, true);
    this.element.addEventListener("focusout", (/** @type {FocusEvent} */ { relatedTarget }) => {
      if (relatedTarget && !this.element.contains(relatedTarget)) this.close();
    });
    view.addEventListener("draw", () => this.follow());
    /** @type {Element | null} what had the focus before the menu took it */
    this.opener = null;
  }

  /** @param {KeyboardEvent} event */
  onkey(event) {
    const choices = [...this.element.querySelectorAll(".so-choice")];
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") this.leave();
    else if (by) choices.at((choices.indexOf(event.target) + by) % choices.length).focus();
    else return;
    event.preventDefault();
  }

  /** @param {number} node */
  open(node) {
    const { view } = this;
    const { labels, marked } = view.graph;
    if (!marked) return;
    if (this.element.hidden) this.opener = document.activeElement;
    const isSource = !marked.attribute && Boolean(marked.walkers?.[node]);
    const start = marked.walkers && !marked.attribute ? "Start walkers here too" : "Start walkers only here";
    /** @type {[string, boolean, string, string][]} */
    const choices = [
      ["keep", marked.kept.includes(node), "Keep as a sink", "Stop keeping it"],
      ["forbid", marked.forbidden.includes(node), "Forbid as a sink", "Allow it again"],
      ["sources", isSource, start, "Start no walkers here"],
    ];
    const buttons = choices.map(([list, isOn, setting, clearing]) => {
      const onclick = () => this.ask("mark", { list, node: labels[node], on: !isOn });
      return h("button.choice", { type: "button", onclick }, isOn ? clearing : setting);
    });
    fill(this.element, h("b", {}, labels[node]), buttons, this.attributeChoice(marked.attribute));
    this.element.hidden = false;
    view.hover(null);
    view.choose(node);
    this.follow();
    buttons[0].focus({ preventScroll: true });
  }

  /** @param {string | null} current */
  attributeChoice(current) {
    const names = this.view.columns.filter(({ numeric }) => numeric).map(({ name }) => name);
    if (!names.length) return null;
    const options = names.map((name) => h("option", { selected: name === current }, `Walkers by ${name}`));
    const first = h("option", {}, current === null ? "Walkers by an attribute…" : "A walker at every node");
    const select = h("select.choice", { "aria-label": "Walkers by an attribute" }, first, options);
    select.onchange = () => this.ask("sources", { attribute: names[select.selectedIndex - 1] ?? null });
    return select;
  }

  /**
   * @param {string} name
   * @param {object} value
   */
  ask(name, value) {
    this.leave();
    this.send(name, value);
  }

  /** The keyboard goes on from where it was. */
  leave() {
    this.close();
    if (this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true });
  }

  /** The menu belongs to the chosen node, and stays beside it. */
  follow() {
    const { view } = this;
    const node = view.look?.chosen ?? null;
    if (node === null) this.element.hidden = true;
    else if (!this.element.hidden) view.place(this.element, view.squares.get(node)?.at ?? view.toScreen(node));
  }

  close() {
    if (this.element.hidden) return;
    this.element.hidden = true;
    this.view.choose(null);
  }

  destroy() {
    document.removeEventListener("pointerdown", this.onpress, true);
  }
}
