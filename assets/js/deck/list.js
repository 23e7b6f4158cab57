// @ts-check
// The button that saves a view, and the list in which saved views are named, ordered, updated and deleted.

import { button, fill, h, iconButton } from "../dom.js";
import { changeView, moveView, onSavedViews, replaceView, savedViews } from "../keeping/saved-views.js";
import { ask, isAsking } from "../stages/keeper.js";
import { allViews } from "../views.js";
import { openView, placeOnShow } from "./showing.js";

/** @import {SavedView} from "../keeping/saved-views.js" */

/** As in `saved/schema.py`. */
const MOST_LETTERS = { title: 100, note: 1000 };
const EMPTY = "A saved view keeps what is on show: the graph, its settings and marks, the page and the step.";

/** @param {SavedView} record */
export const titleOf = ({ title }) => (typeof title === "string" && title.trim() ? title : "Untitled");

/** Two buttons beside the navigation, and the box that the second opens. */
export class ViewList {
  /** @type {string | null} the view whose title and note are being written */
  editing = null;
  /** @type {{words: string, records: [string, SavedView][]} | null} what Undo would bring back */
  undoable = null;
  /** @type {object | null} the `undoable` that is on screen */
  told = null;
  order = "";

  /** @param {() => void} present */
  constructor(present) {
    this.save = iconButton("bookmark", "Save this view", () =>
      this.saveAs(`${Date.now()}${Math.random()}`.slice(0, 24)),
    );
    this.toggle = button("Views", () => this.open(this.box.hidden), "Your saved views");
    this.rows = h("ol.view-rows");
    this.said = h("p.view-undo", { "aria-live": "polite" });
    const start = () => {
      this.open(false);
      present();
      openView(savedViews()[0][0]);
    };
    const report = () => {
      this.open(false);
      ask({ report: true });
    };
    this.actions = h(
      ".view-actions",
      {},
      h("button.button.prove", { type: "button", onclick: start }, "Present them"),
      button("Make a report of them", report, "One file of slides, for someone with no Python. Share sets its title"),
      button("Delete all", () => this.remove(savedViews(), "Every view was deleted.")),
    );
    const parts = [this.rows, this.said, this.actions];
    this.box = h(".popup.view-list", { hidden: true, role: "group", "aria-label": "Saved views" }, parts);
    this.element = h(".saved-views", {}, this.save, this.toggle, this.box);
    this.element.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Escape") return;
      this.toggle.focus();
      this.open(false);
    };
    this.onpress = (/** @type {Event} */ event) => this.element.contains(event.target) || this.open(false);
    document.addEventListener("pointerdown", this.onpress, true);
    this.stopListening = onSavedViews(() => this.show());
    this.open(false);
  }

  /** @param {boolean} open */
  open(open) {
    if (!open && this.box.hidden && this.toggle.ariaExpanded) return;
    if (!open && this.box.contains(document.activeElement)) this.toggle.focus(); // which stores what was being typed
    Object.assign(this, { editing: null, undoable: open ? this.undoable : null });
    this.box.hidden = !open;
    this.toggle.ariaExpanded = String(open);
    this.show();
  }

  /** @param {string} id of a new view, or of one to update */
  saveAs(id) {
    if (isAsking()) return;
    const before = savedViews().find(([one]) => one === id);
    ask({ save: id, views: allViews() }, () => {
      const after = savedViews().find(([one]) => one === id);
      if (!after || after[1] === before?.[1]) return; // the session says why
      this.undoable = before ? { words: `“${titleOf(before[1])}” was updated.`, records: [before] } : null;
      this.open(true);
      if (!before) this.edit(id);
    });
  }

  /** @param {string | null} id */
  edit(id) {
    this.editing = id;
    this.show(true);
    this.rows.querySelector("input")?.focus();
    this.rows.querySelector("input")?.select();
    this.rows.querySelector(".so-view-fields")?.scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {[string, SavedView][]} records
   * @param {string} words
   */
  remove(records, words) {
    this.undoable = { words, records };
    for (const [id] of records) replaceView(id, { deleted: true });
    this.said.querySelector("button")?.focus();
  }

  undo() {
    const { records = [] } = this.undoable ?? {};
    this.undoable = null;
    for (const [id, record] of records) replaceView(id, record);
    this.toggle.focus();
  }

  /** The rows are made again only if their order has changed, so that none is replaced under a click or a caret. */
  show(afresh = false) {
    const views = savedViews();
    fill(this.toggle, "Views", views.length > 0 && h("b", {}, ` ${views.length}`));
    this.actions.hidden = !views.length;
    const { undoable } = this;
    if (undoable !== this.told) fill(this.said, undoable?.words, undoable && button("Undo", () => this.undo()));
    this.told = undoable;
    const order = `${this.box.hidden} ${views.map(([id]) => id)}`;
    if (afresh || order !== this.order) {
      const focused = /** @type {HTMLElement | null} */ (this.rows.querySelector(":focus"))?.dataset.control;
      const rows = this.box.hidden ? [] : views.map(([id], at) => this.row(id, at, views.length));
      fill(this.rows, rows, !views.length && h("li.hint", {}, EMPTY, " The bookmark saves one."));
      for (const control of this.rows.querySelectorAll("button"))
        if (focused && control.dataset.control === focused) control.focus();
    }
    this.order = order;
    for (const [at, name] of [...this.rows.querySelectorAll(".so-view-name")].entries()) {
      fill(name, `${at + 1}. `, titleOf(views[at][1])).ariaCurrent = at === placeOnShow() ? "true" : null;
    }
  }

  /**
   * @param {string} id
   * @param {number} at
   * @param {number} count
   */
  row(id, at, count) {
    const latest = () => savedViews().filter(([one]) => one === id);
    const show = () => {
      this.open(false);
      openView(id);
    };
    /** @type {(text: string, name: string, onclick: () => void, isOff?: boolean) => HTMLElement} */
    const control = (text, name, onclick, isOff = false) => {
      const made = button(text, () => isOff || onclick(), name);
      made.dataset.control = `${id} ${name}`;
      return Object.assign(made, { ariaLabel: `${name}: view ${at + 1}`, ariaDisabled: String(isOff) });
    };
    const controls = [
      control("↑", "Move up", () => moveView(id, -1), at === 0),
      control("↓", "Move down", () => moveView(id, 1), at === count - 1),
      control("Edit", "Edit the title and the note", () => this.edit(this.editing === id ? null : id)),
      control("Update", "Update with what is on show", () => this.saveAs(id)),
      control("✕", "Delete", () => this.remove(latest(), `“${titleOf(latest()[0][1])}” was deleted.`)),
    ];
    const name = h("button.view-name", { type: "button", onclick: show, title: "Show this view" });
    return h("li", {}, h(".view-row", {}, name, controls), this.editing === id && this.fields(id, latest()[0][1]));
  }

  /**
   * @param {string} id
   * @param {SavedView} record
   */
  fields(id, record) {
    /** @type {(tag: string, name: "title" | "note", label: string) => HTMLInputElement} */
    const field = (tag, name, label) => {
      const value = typeof record[name] === "string" ? record[name] : "";
      const made = h(tag, { value, maxLength: MOST_LETTERS[name], placeholder: label, "aria-label": label });
      // A cut through an emoji would leave half of it, which no workspace may hold.
      made.onchange = () => changeView(id, { [name]: made.value.replace(/\p{Surrogate}/gu, "") });
      return made;
    };
    const title = field("input.field", "title", "Title");
    title.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.open(false);
    };
    return h(".view-fields", {}, title, field("textarea.field", "note", "A note, which a report shows"));
  }

  destroy() {
    this.stopListening();
    document.removeEventListener("pointerdown", this.onpress, true);
  }
}
