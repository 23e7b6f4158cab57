// @ts-check
// A button, and the box of controls that it opens.

import { button, h } from "../dom.js";

/** Escape, or a press anywhere else, closes it. */
export class Popup {
  /**
   * @param {string} name
   * @param {string} title
   * @param {...unknown} contents
   */
  constructor(name, title, ...contents) {
    this.box = h(".popup.looks-box", { hidden: true, role: "group", "aria-label": name }, ...contents);
    this.button = button(name, () => this.open(this.box.hidden), title);
    this.button.ariaExpanded = "false";
    this.element = h(".looks", {}, this.button, this.box);
    this.element.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Escape") return;
      this.open(false);
      this.button.focus();
    };
    this.onpress = (/** @type {Event} */ event) => this.element.contains(event.target) || this.open(false);
    document.addEventListener("pointerdown", this.onpress, true);
  }

  /** @param {boolean} open */
  open(open) {
    this.box.hidden = !open;
    this.button.ariaExpanded = String(open);
  }

  destroy() {
    document.removeEventListener("pointerdown", this.onpress, true);
  }
}
