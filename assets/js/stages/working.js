// @ts-check
// The working by hand: one step's formulas on a board, beside the graph. Pointing at one lights its edge or its node.

import { button, fill, h, unbroken } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { Player, readingTime } from "../player.js";
import { themeOf } from "../theme.js";
import { setView, viewOf } from "../views.js";
import { linesOf, matrixOf, subscripted } from "../working/formulas.js";
import { accepts } from "./headline.js";
import { notices } from "./notices.js";

/** @import {WorkingScene} from "../types/scenes.js" */

/** The board's text is as large as fits between the first two, in pixels at 1280×720, or else the last. */
const SIZES = { most: 36, least: 15, last: 12 };
const COPY = "Copy as LaTeX";

/** The stage of "By hand". */
export default class Working {
  /** @type {WorkingScene | undefined} */
  scene;
  /** @type {number[]} the sinks last asked for, so that quick clicks add up */
  members = [];

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.host = host;
    const toggle = (/** @type {number | null} */ node) => node !== null && this.toggle(node);
    this.graph = graphPanel({ click: toggle });
    this.graph.setTitle("", accepts(host, "sinks") ? "Click a node to change the sinks" : "");
    this.names = h("p.node-names");
    this.graph.frame.after(this.names);
    this.title = h("span.title");
    this.copy = button(COPY, () => this.copyLatex(), "Every step, as a document that needs only amsmath");
    this.board = h(".blackboard", { tabIndex: 0, role: "group", "aria-label": "The working" });
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.player = new Player(
      () => this.show(),
      () => 2 * readingTime(this.sentence.textContent),
    );
    this.notes = h(".notes");
    this.player.element.append(this.notes);
    const observer = new ResizeObserver(() => this.fit());
    observer.observe(this.board);
    this.parts = [this.graph.view, this.player, { destroy: () => observer.disconnect() }];
    const panel = h("section.panel.board-panel", {}, h("header", {}, this.title, this.copy), this.board);
    fill(root, h(".columns", {}, this.graph.element, panel), this.sentence, this.player.element);
  }

  /** @param {WorkingScene} scene */
  async update(scene) {
    await this.graph.view.setGraph(scene.graph);
    this.scene = scene;
    this.members = scene.members;
    const key = scene.names.map(
      (name, node) => name !== scene.symbols[node] && h("span", {}, h("b", {}, scene.symbols[node]), " ", name),
    );
    fill(this.names, key);
    fill(this.notes, notices(scene.notices, this.host));
    // A step is remembered by name, since other sinks may not have them all.
    const step = scene.steps.findIndex(({ name }) => name === viewOf("working").step);
    this.player.load(scene.steps.length, step < 0 ? (viewOf("working").step ? this.player.step : 0) : step);
  }

  /** @param {number} node */
  toggle(node) {
    const { scene, members } = this;
    if (!scene) return;
    const { kept, forbidden } = scene.graph.marked;
    const next = members.includes(node) ? members.filter((other) => other !== node) : [...members, node];
    let objection = "";
    if (!accepts(this.host, "sinks")) objection = "The working for other sinks needs the app.";
    else if (kept.includes(node)) objection = "That sink is kept, so every set has it.";
    else if (forbidden.includes(node)) objection = "That node is forbidden, so it cannot be a sink.";
    else if (!next.length) objection = "Choose another sink first, and then free this one.";
    if (objection) return void fill(this.sentence, objection);
    this.members = next;
    this.host.send?.("sinks", { nodes: next.map((one) => scene.names[one]), at: Date.now() });
  }

  async copyLatex() {
    try {
      await navigator.clipboard.writeText(this.scene?.latex ?? "");
      this.copy.textContent = "Copied";
    } catch {
      // Where the browser will not copy, the text is left ready for Ctrl+C.
      const field = h("textarea", { value: this.scene?.latex, readOnly: true, "aria-label": "The LaTeX" });
      fill(this.board, field);
      field.select();
    }
  }

  show() {
    const { scene, player } = this;
    if (!scene) return;
    const step = scene.steps[player.step];
    /** @type {(from: number | null, to?: number) => void} */
    const point = (from, to = from ?? 0) => {
      this.graph.view.show(
        { ...step.highlights, bold: from === null || from === to ? [] : [[from, to]] },
        scene.arrays,
      );
      this.graph.view.choose(from);
    };
    setView("working", { step: step.name });
    point(null);
    fill(this.title, step.title);
    fill(this.copy, COPY);
    fill(this.sentence, h("span", {}, subscripted(unbroken(step.text))));
    fill(this.board, step.matrix.length ? matrixOf(step, scene.symbols, point) : linesOf(step.lines, point));
    this.fit();
  }

  /** The largest text that fits, in one column or two. Lines are broken only if they must be, and then it scrolls. */
  fit() {
    const { board } = this;
    const { unit, least } = themeOf(board.parentElement);
    const columns = board.querySelectorAll(".so-equation").length > 5 ? ["1", "2"] : ["1"];
    for (const breaks of [false, true]) {
      // Even a presenter would rather have small text than lose some.
      const smallest = breaks ? SIZES.last : Math.max(least, SIZES.least * unit);
      board.classList.toggle("so-breaks-lines", breaks);
      for (let size = SIZES.most * unit; size > smallest - 2; size -= 2) {
        board.style.fontSize = `${Math.max(size, smallest)}px`;
        for (const count of columns) {
          board.dataset.columns = count;
          if (this.fits()) return;
        }
      }
    }
    board.dataset.columns = "1";
  }

  fits() {
    const boxes = [this.board, ...this.board.querySelectorAll(".so-equation")];
    return (
      this.board.scrollHeight <= this.board.clientHeight && boxes.every((box) => box.scrollWidth <= box.clientWidth)
    );
  }
}
