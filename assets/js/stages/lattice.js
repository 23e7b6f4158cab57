// @ts-check
// The Lattice stage: the diagram, the graph that lights up beside it, a set's details and the axioms.

import { Chart } from "../chart.js";
import { Popup } from "../controls/popup.js";
import { button, fill, h } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { panel, Tabs } from "../parts.js";
import { Player, readingTime } from "../player.js";
import { isPresenting } from "../theme.js";
import { indexOr, setView, viewOf } from "../views.js";
import { drawChoice } from "./lattice-overlay.js";
import { SetPickers } from "./lattice-pickers.js";
import { axioms, borrowing, details, membersOf, misses } from "./lattice-words.js";
import { notices } from "./notices.js";

/** @import {Highlights, LatticeScene} from "../types/scenes.js" */

/**
 * A drawn set or, with a `node`, the neighbour that adding or dropping that node gives.
 * @typedef {{id: number, node?: number}} Choice
 */

const TABS = { set: "Set", axioms: "Rules", exchange: "Borrow" };
const FEW_NODES = 40;
const NARROW = { presented: 1270, otherwise: 520 };

/** The stage of the Lattice page. */
export default class Lattice {
  /** @type {LatticeScene | undefined} */
  scene;
  /** @type {Choice | null} */
  chosen = null;
  /** @type {Choice | null} */
  restored = null;
  /** @type {number[]} */
  pair = [];
  tab = "set";

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.host = host;
    this.chart = new Chart((/** @type {number | Choice | null} */ at) =>
      this.choose(typeof at === "number" ? { id: at } : at),
    );
    this.diagram = panel("diagram", this.chart);
    this.pickers = new SetPickers((ids) => this.picked(ids));
    this.diagram.header.lastElementChild?.before(this.pickers.element);
    this.switches = h(".switches");
    this.showing = new Popup("Show", "What the lattice shows", this.switches);
    this.pickers.element.before(this.showing.element);
    this.graph = graphPanel();
    this.tabs = new Tabs(TABS, (/** @type {string} */ tab) => this.setTab(tab));
    this.tabs.element.hidden = true; // until the rules are asked for
    this.details = h(".details", { "aria-live": "polite", tabIndex: 0, role: "group", "aria-label": "Details" });
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.player = new Player(
      () => this.stepped(),
      () => readingTime(this.sentence.textContent),
    );
    this.notes = h(".notes");
    this.player.element.append(this.notes);
    const resized = () => this.askForWidth();
    addEventListener("resize", resized);
    const watcher = { destroy: () => removeEventListener("resize", resized) };
    this.parts = [this.graph.view, this.player, this.chart, this.showing, watcher];
    const side = h(".column", {}, this.graph.element, h("section.panel.facts", {}, this.tabs.element, this.details));
    fill(root, h(".columns", {}, this.diagram.element, side), this.sentence, this.player.element);
  }

  /** @param {LatticeScene} scene */
  async update(scene) {
    // News of the optimum arrives unasked, and must not halt the player.
    const sameStory = scene.story === this.scene?.story && scene.frames.length === this.player.length;
    const playsOn = this.player.playing && sameStory;
    if (!playsOn) this.player.pause();
    await this.graph.view.setGraph(scene.graph);
    this.scene = scene;
    const view = viewOf("lattice");
    Object.assign(this, { tab: this.tabs.named(view.tab), pair: [], restored: savedChoice(scene, view) });
    this.askForWidth();
    fill(this.notes, notices(scene.notices, this.host));
    this.diagram.setTitle(scene.title);
    this.showSwitches(scene);
    if (playsOn) return this.stepped();
    await this.player.load(scene.frames.length, indexOr(view.step, scene.frames.length, Infinity));
    this.chart.element.scrollTop = scene.dots ? 0 : this.chart.element.scrollHeight; // a Hasse diagram is read from ∅ up
  }

  /**
   * All are sent together, so that quick clicks lose none.
   * @param {LatticeScene} scene
   */
  showSwitches({ switches = [] }) {
    this.showing.element.hidden = !switches.length;
    const boxes = () => [...this.switches.querySelectorAll("input")];
    const onchange = () =>
      this.host.send?.("switch", Object.fromEntries(boxes().map((box) => [box.name, box.checked])));
    const row = (/** @type {import("../types/scenes.js").Switch} */ [name, label, title]) =>
      h("label", { title }, h("input", { type: "checkbox", name, onchange }), label);
    if (!boxes().length) fill(this.switches, switches.map(row));
    for (const [i, box] of boxes().entries()) box.checked = switches[i][3];
  }

  /** A phone or a 4:3 projector gets a lattice of fewer sets. */
  askForWidth() {
    const narrow = innerWidth < (isPresenting() ? NARROW.presented : NARROW.otherwise);
    if (!this.scene || this.scene.narrow === null || this.scene.narrow === narrow) return;
    this.scene.narrow = narrow; // so that it is asked for once
    this.host.send?.("width", { narrow });
  }

  /** @param {number[]} ids */
  picked(ids) {
    if (this.tab !== "exchange") return this.choose(ids.length ? { id: ids[0] } : null);
    this.pair = ids;
    this.show();
  }

  stepped() {
    this.chosen = this.restored;
    this.restored = null;
    return this.show();
  }

  /** @param {string} tab */
  setTab(tab) {
    Object.assign(this, { tab, pair: [] });
    this.show();
  }

  /** @param {Choice | null} choice */
  choose(choice) {
    const cell = choice && this.scene?.cells[choice.id];
    const drawn = cell?.neighbours.find(([node]) => node === choice?.node)?.[6]; // the neighbour's own cell, if it has one
    this.chosen = typeof drawn === "number" ? { id: drawn } : choice;
    if (this.tab !== "exchange") this.tab = choice ? "set" : this.tab;
    else if (!choice) this.pair = [];
    else if (cell?.feasible) this.pair = [...(this.pair.length === 1 ? this.pair : []), choice.id];
    this.details.scrollTop = 0;
    this.show();
  }

  show() {
    const { scene, player, chosen } = this;
    if (!scene) return;
    const { labels } = scene.graph;
    const frame = scene.frames[player.step];
    const cell = chosen && scene.cells[chosen.id];
    const trial = this.tab === "exchange" ? borrowing(scene, this.pair) : null;
    const own = chosen && { sinks: membersOf(scene, chosen), optimal: chosen.node === undefined && cell?.optimal };
    /** @type {Highlights} */
    const highlights = trial?.highlights ?? own ?? frame.highlights;
    const sinks = [...scene.kept, ...(highlights.sinks ?? [])];
    this.sentence.textContent = frame.text;
    this.tabs.mark(this.tab);
    this.tabs.element.hidden &&= this.tab === "set";
    this.pickers.show(scene.cells, player.step, trial ? this.pair : [chosen?.id], Boolean(trial));
    const hadFocus = this.details.contains(document.activeElement);
    fill(this.details, trial?.words ?? this.words(scene));
    if (hadFocus) this.details.focus();
    // Beside names as short as "8", a number would be taken for another name.
    const numbered = labels.length > FEW_NODES || labels.some((label) => label.length > 2);
    this.graph.view.show(
      { sinkName: highlights.optimal ? "sinks" : "this set", ...highlights, sinks, ...(numbered && { numbered }) },
      [],
    );
    setView("lattice", {
      step: player.bookmark,
      tab: this.tab,
      chosen: cell?.title ?? null,
      members: cell?.members.map((node) => labels[node]) ?? null,
      neighbour: chosen?.node === undefined ? null : labels[chosen.node],
    });
    const { step } = player;
    const state = {
      scene,
      step,
      sinks,
      numbered,
      optimal: highlights.optimal,
      chosen: trial ? null : chosen,
      outlined: trial?.outlined,
    };
    const moment = { step, amend: drawChoice(state) };
    return this.chart.show(scene.figure, moment);
  }

  /** @param {LatticeScene} scene */
  words(scene) {
    const choose = (/** @type {Choice} */ choice) => this.choose(choice);
    if (this.tab === "axioms") return axioms(scene);
    const rules = this.tabs.element.hidden && button("Check the rules", () => this.setTab("axioms"));
    if (this.chosen) return [...details(scene, this.chosen, choose), rules];
    const reveal = (/** @type {Choice} */ choice) => {
      this.restored = choice;
      this.player.jump(Infinity);
    };
    return [...misses(scene, reveal, this.host), rules];
  }
}

/**
 * The choice that a saved view names by its members' labels or, lacking those, by its title.
 * @param {LatticeScene} scene
 * @param {{chosen?: unknown, members?: unknown, neighbour?: unknown}} view
 * @returns {Choice | null}
 */
function savedChoice({ cells, graph: { labels } }, { chosen, members, neighbour }) {
  const id = cells.findIndex((cell) =>
    Array.isArray(members)
      ? members.length === cell.members.length && cell.members.every((node) => members.includes(labels[node]))
      : cell.title === chosen,
  );
  return id < 0 ? null : { id, node: cells[id].neighbours.find(([node]) => labels[node] === neighbour)?.[0] };
}
