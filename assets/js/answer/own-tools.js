// @ts-check
// The buttons under the visitor's own set, and the box that takes pasted names.

import { button, h } from "../dom.js";
import { nodesNamed } from "./names.js";

/** @import {OwnSet} from "./own-set.js" */

/** The ways to change the visitor's set other than on the graph. */
export class OwnTools {
  /**
   * @param {OwnSet} own
   * @param {() => void} onchange
   */
  constructor(own, onchange) {
    this.own = own;
    this.onchange = onchange;
    /** @type {(change: () => void) => () => void} */
    const doing = (change) => () => {
      change();
      onchange();
      if (this.element.querySelector(":disabled:focus") || !this.element.contains(document.activeElement))
        this.paste.focus({ preventScroll: true });
    };
    this.paste = button("Paste names", () => this.open(true));
    this.undo = button(
      "Undo",
      doing(() => own.undo()),
    );
    this.clear = button(
      "Clear",
      doing(() => own.choose([])),
    );
    this.element = h(".own-tools", {}, this.paste, this.undo, this.clear);

    this.field = h("textarea", {
      "aria-label": "Your sinks' names",
      placeholder: "One name to a line, or with commas",
    });
    this.fault = h("p.fault", { role: "alert" });
    const use = h("button.button.prove", { type: "button", onclick: () => this.use() }, "Use these");
    const buttons = h(
      ".own-tools",
      {},
      use,
      button("Cancel", () => this.open(false)),
    );
    this.box = h(
      ".pasting",
      { hidden: true, role: "group", "aria-label": "Paste names" },
      this.field,
      this.fault,
      buttons,
    );
    this.box.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Escape") this.open(false);
    };
  }

  /** @param {boolean} isShown */
  show(isShown) {
    this.element.hidden = !isShown;
    this.box.hidden ||= !isShown;
    this.undo.disabled = !this.own.canUndo;
    this.clear.disabled = !this.own.chosen.length;
  }

  /** @param {boolean} open */
  open(open) {
    const labels = this.own.scene?.graph.labels ?? [];
    this.box.hidden = !open;
    this.fault.textContent = "";
    this.field.value = this.own.sinks.map((node) => labels[node]).join("\n");
    (open ? this.field : this.paste).focus({ preventScroll: true });
    if (open) this.field.select();
  }

  use() {
    const { own } = this;
    if (!own.scene) return;
    const { labels, marked } = own.scene.graph;
    const { nodes, fault } = nodesNamed(this.field.value, labels);
    this.fault.textContent = fault || own.objection(nodes);
    if (this.fault.textContent) return;
    own.choose(nodes.filter((node) => !marked.kept.includes(node)));
    this.open(false);
    this.onchange();
  }
}
