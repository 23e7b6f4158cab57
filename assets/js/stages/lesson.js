// @ts-check
// The lesson: a part's words beside its graph and board. The player runs on from one part into the next.

import { button, fill, h, unbroken } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { boardOf } from "../lesson/boards.js";
import { wordsOf } from "../lesson/words.js";
import { Tabs } from "../parts.js";
import { Player, readingTime } from "../player.js";
import { indexOr, setView, viewOf } from "../views.js";
import { accepts } from "./headline.js";

/** @import {Board} from "../lesson/types.js" */
/** @import {LessonScene, PartScene, Slide} from "../types/scenes.js" */

/** The stage of the Learn page. */
export default class Lesson {
  /** @type {PartScene[]} */
  lesson = [];
  number = -1;
  /** @type {Board | null} */
  board = null;
  /** @type {Slide | undefined} what the sentence and the graph show */
  slide;
  /** The graph that is being loaded. Parts wait their turn, since a clicker can outrun it. */
  loading = Promise.resolve();

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.graph = graphPanel({ click: (node) => node !== null && this.say(this.part.picture.byNode?.[node]) });
    this.words = h("section.lesson-words", { tabIndex: 0, "aria-label": "This part" });
    this.figures = h(".columns.exhibits");
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.player = new Player(
      (/** @type {number} */ step) => this.show(step),
      () => readingTime(this.sentence.textContent),
    );
    this.player.onbeyond = (direction) => this.open(this.number + direction, direction > 0 ? 0 : Infinity);
    this.way = accepts(host, "open")
      ? button("", () => host.send?.("open", { part: this.number }), "Your own graph stays in the Graph list")
      : accepts(host, "puzzles") && button("Try the puzzles →", () => host.send?.("puzzles", {}));
    this.credit = h("span.credit");
    this.top = h(".top");
    const board = { draw: () => this.board?.draw?.(), destroy: () => this.board?.destroy?.() };
    this.parts = [this.graph.view, this.player, board];
    const left = h(".column.lesson-side", {}, this.words, this.credit, this.way);
    const right = h(".column", {}, this.figures, this.sentence, this.player.element);
    fill(root, this.top, h(".columns", {}, left, right));
  }

  get part() {
    return this.lesson[this.number];
  }

  /** @param {LessonScene} scene */
  async update({ parts, part, credit }) {
    // The last part may come a moment after the others.
    if (parts.length > this.lesson.length) {
      this.lesson = parts;
      const focused = this.tabs?.buttons.indexOf(document.activeElement) ?? -1;
      const titles = Object.fromEntries(
        parts.map(({ tab }, i) => [i, [`${i + 1}`, h("span.tab-name", {}, ` ${tab}`)]]),
      );
      this.tabs = new Tabs(titles, (/** @type {string} */ name) => this.open(Number(name), 0));
      for (const [i, tab] of this.tabs.buttons.entries()) tab.ariaLabel = `${i + 1} ${parts[i].tab}`;
      /** @type {(name: string, text: string, title: string) => HTMLElement | false} */
      const offer = (name, text, title) =>
        accepts(this.host, name) && button(text, () => this.host.send?.(name, { at: Date.now() }), title);
      const file = offer("file", "Download", "The lesson and its puzzles as one file, which students can use at home");
      const homework = offer("homework", "Homework", "Sheets to print, with a key");
      fill(this.top, this.tabs.element, homework, file, offer("share", "Share", "A link to this step"));
      fill(this.credit, credit);
      this.tabs.mark(`${this.number}`);
      this.tabs.buttons[focused]?.focus();
    }
    // The server hears of a new part late, so its word counts only where the browser has none.
    const view = viewOf("learn");
    const number = indexOr(view.part, parts.length, part);
    const step = indexOr(view.step, parts[number].picture.slides.length, 0);
    if (number !== this.number || step !== this.player.step) this.open(number, step);
    await this.loading;
  }

  /**
   * @param {number} number of the part
   * @param {number} step
   */
  open(number, step) {
    if (!this.lesson[number]) return;
    const { picture, button } = this.lesson[number];
    if (this.number >= 0) this.host.send?.("part", { part: number });
    this.number = number;
    this.tabs?.mark(`${number}`);
    fill(this.words, wordsOf(this.part));
    if (accepts(this.host, "open")) fill(this.way, `${button} →`);
    this.board?.destroy?.();
    this.board = boardOf(picture, { say: (slide) => this.say(slide), point: (...set) => this.point(...set) });
    fill(this.figures, this.graph.element, this.board?.element);
    this.player.load(picture.slides.length, step);
  }

  /** @param {number} step */
  show(step) {
    const { picture } = this.part;
    const slide = picture.slides[step];
    this.graph.setTitle(slide.graphTitle ?? picture.graphTitle);
    this.loading = this.loading.then(() => this.graph.view.setGraph(slide.graph ?? picture.graph));
    setView("learn", { part: this.number, step });
    this.say(slide);
    const drawn = this.board?.show(slide, step);
    this.loading = this.loading.then(async () => void (await drawn));
  }

  /** @param {Slide | undefined} slide */
  say(slide) {
    if (!slide) return;
    this.slide = slide;
    this.sentence.textContent = unbroken(slide.text);
    this.point(null);
  }

  /**
   * @param {number[] | null} members a set to show on the graph, in place of the slide's highlights
   * @param {string} name
   */
  point(members, name = "pointed at") {
    const { slide, part } = this;
    const highlights = members ? { sinks: members, sinkName: name } : slide?.highlights;
    this.loading = this.loading.then(() => {
      const { view } = this.graph;
      if (!highlights || highlights === view.highlights || part !== this.part) return;
      const isNew = !members && highlights.pick !== view.highlights.pick;
      view.show(highlights, part.picture.arrays);
      if (isNew && highlights.pick != null) view.pointAt(highlights.pick);
    });
  }
}
