// @ts-check
// A file's own page: the sender's words over the app's stages, behind tabs. It stands in for the server where it can.

import { button, fill, h, iconButton, unbroken } from "../dom.js";
import { Tabs } from "../parts.js";
import { Stage } from "../stage.js";
import { adoptViews, setView } from "../views.js";
import { setTerms } from "../words/terms.js";
import { isSolved, noteSolved } from "./solved.js";

/** @import {FilePage, FileScene} from "../types/scenes.js" */

/** The heading, the tabs and the stage of one view at a time. */
export class Page {
  at = 0;
  /** @type {FilePage | undefined} */
  tab;
  /** @type {Stage | null} */
  stage = null;
  /** @type {Map<string, number>} which of each tab's scenes the reader has chosen */
  chosen = new Map();
  /** @type {Map<string, number[]>} the reader's own set, for each graph of this view */
  own = new Map();
  openings = 0;
  isOpening = false;
  onprint = () => {};

  /** @param {FileScene} content */
  constructor(content) {
    this.content = content;
    this.isDeck = content.views.some(({ title }) => title) || content.views.length > 1;
    this.tabs = h(".page-tabs");
    const titles = content.views.map(({ title }, at) => h("option", {}, `${at + 1}. ${title}`));
    this.contents = h("select.select.contents", { "aria-label": "View" }, titles);
    this.contents.onchange = () => this.openView(this.contents.selectedIndex);
    this.steppers = [
      iconButton("back", "Previous view", () => this.step(-1)),
      iconButton("next", "Next view", () => this.step(1)),
    ];
    this.place = h("span.view-number");
    const print = button("Print", () => this.onprint(), this.isDeck ? "One view to a page" : "What is on show");
    const turning = this.isDeck && h(".turning", {}, this.steppers[0], this.place, this.steppers[1], this.contents);
    this.viewTitle = h("h2", { "aria-live": "polite" });
    this.notes = h(".sender-notes");
    this.lead = h("p.measured");
    this.chooser = h("label.chooser");
    this.main = h("main");
    this.foot = h("footer");
    const top = h(".heading", {}, h("h1", {}, content.title), turning || this.tabs, print);
    const second = this.isDeck && h(".heading", {}, this.viewTitle, this.tabs);
    const header = h("header", {}, top, second, this.notes, h(".leading", {}, this.lead, this.chooser));
    this.element = h(this.isDeck ? ".page.deck" : ".page", {}, header, this.main);
  }

  get view() {
    return this.content.views[this.at];
  }

  /** @param {number} direction */
  step(direction) {
    const isThere = Boolean(this.content.views[this.at + direction]);
    if (isThere) this.openView(this.at + direction);
    return isThere;
  }

  /**
   * As it was saved, whatever the reader changed in it before.
   * @param {number} at
   */
  openView(at) {
    Object.assign(this, { at, chosen: new Map(), own: new Map() });
    const { title, page, pages, places, foot } = this.view;
    const { length } = this.content.views;
    this.stage?.destroy();
    this.stage = null;
    adoptViews(places, `view ${++this.openings}`);
    this.contents.selectedIndex = at;
    this.steppers[0].disabled = at === 0;
    this.steppers[1].disabled = at === length - 1;
    fill(this.place, `${at + 1} / ${length}`);
    fill(this.viewTitle, title);
    fill(this.foot, foot);
    const titles = Object.fromEntries(pages.map((one) => [one.name, one.title]));
    this.row = new Tabs(titles, (/** @type {string} */ name) => this.openTab(name));
    fill(this.tabs, pages.length > 1 && this.row.element);
    return this.openTab(this.row.named(page));
  }

  /** @param {string} name */
  async openTab(name) {
    const tab = /** @type {FilePage} */ (this.view.pages.find((one) => one.name === name));
    this.tab = tab;
    this.row?.mark(name);
    // The notes speak of the page that the sender chose.
    const notes = name === this.view.page ? [this.at === 0 && this.content.note, this.view.note] : [];
    fill(
      this.notes,
      notes.map((words) => words && h("p", {}, words)),
    );
    setTerms(tab.terms ?? {});
    const listeners = this.listeners(tab);
    /** @type {import("../stages/headline.js").Host} */
    const host = { listens: Object.keys(listeners), send: (message, value) => listeners[message]?.(value) };
    this.stage?.destroy();
    const stage = new Stage(this.main, tab.kind, host);
    this.stage = stage;
    this.isOpening = true;
    await this.choose(this.chosen.get(name) ?? tab.first);
    if (this.stage === stage) this.isOpening = false;
  }

  /** @param {number} place among the tab's scenes */
  choose(place) {
    const { tab, stage } = this;
    if (!tab || !stage) return;
    this.chosen.set(tab.name, place);
    fill(this.lead, unbroken(tab.lead));
    this.offer(tab, place);
    const scene = this.sceneAt(tab, place);
    const mine = this.own.get(scene.graph?.key) ?? scene.mine;
    // The sender's set was assessed beforehand. Any other is worked out here.
    stage.show(`${tab.name}-${place}`, () => (`${mine}` === `${scene.mine}` ? scene : { ...scene, mine, own: null }));
    return stage.queue;
  }

  /**
   * @param {FilePage} tab
   * @param {number} place
   */
  offer(tab, place) {
    const hadFocus = this.chooser.contains(document.activeElement);
    const star = (/** @type {string} */ label) => (tab.name === "puzzles" && isSolved(label) ? " ★" : "");
    const options = tab.choices.map(({ label }, at) => h("option", { selected: at === place }, label + star(label)));
    const onchange = () => {
      setView("answer", { shown: null }); // another K's sentence must stand over its own picture
      this.choose(select.selectedIndex);
    };
    const select = h("select.select", { onchange }, options);
    fill(this.chooser, h("b", {}, tab.chooser), select).hidden = options.length < 2;
    if (hadFocus) select.focus();
  }

  /**
   * @param {FilePage} tab
   * @param {number} place
   * @returns {any}
   */
  sceneAt(tab, place) {
    const fields = Object.entries(tab.choices[place].scene);
    return Object.fromEntries(fields.map(([name, at]) => [name, this.content.values[at]]));
  }

  /**
   * What a stage can ask of a file. It offers no more than that.
   * @param {FilePage} tab
   * @returns {Record<string, (sent: any) => unknown>}
   */
  listeners(tab) {
    const has = (/** @type {string} */ name) =>
      this.view.pages.some((one) => one.name === name && one.kind !== "plain");
    const place = () => this.chosen.get(tab.name) ?? tab.first;
    const race = () => {
      setView("watch", { asks: false, step: 0, frame: 1, track: null });
      this.openTab("watch");
    };
    const won = () => {
      noteSolved(tab.choices[place()].label);
      this.offer(tab, place());
    };
    return {
      choice: ({ members }) => this.own.set(this.sceneAt(tab, place()).graph.key, members),
      ...(tab.kind === "answer" && { k: ({ value }) => this.chooseK(tab, value) }),
      ...(has("answer") && { answer: () => this.openTab("answer") }),
      ...(has("challenge") && { guess: () => this.openTab("challenge") }),
      ...(has("watch") && { race }),
      ...(has("puzzles") && { puzzles: () => this.openTab("puzzles") }),
      ...(tab.name === "puzzles" && { won, puzzle: () => this.choose((place() + 1) % tab.choices.length) }),
    };
  }

  /**
   * @param {FilePage} tab
   * @param {number} k
   */
  chooseK(tab, k) {
    const place = tab.choices.findIndex((_, at) => this.sceneAt(tab, at).k === k);
    if (place >= 0) this.choose(place);
    else this.stage?.content.change({}, `The answer for K = ${k} was not worked out beforehand, so it needs the app.`);
  }
}
