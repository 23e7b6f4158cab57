// @ts-check
// The Answer stage: the best set known or the visitor's own on a large graph, with its sinks, its risks and a comparison.

import { Comparison, changes, outcomeText } from "../answer/comparison.js";
import { sinkDragging } from "../answer/dragging.js";
import { Looks } from "../answer/looks.js";
import { OwnSet, outcomeOf } from "../answer/own-set.js";
import { OwnTools } from "../answer/own-tools.js";
import { Safety } from "../answer/safety.js";
import { Chart } from "../chart.js";
import { button, fill, h, number, unbroken } from "../dom.js";
import { NodeMenu } from "../graph/menu.js";
import { extents } from "../graph/nodes.js";
import { graphPanel } from "../graph/panel.js";
import { NodeTable } from "../graph/table.js";
import { panel, Tabs } from "../parts.js";
import { setView, viewOf } from "../views.js";
import { opening, terms } from "../words/terms.js";
import { accepts, proveButton } from "./headline.js";
import { notices } from "./notices.js";
import { SinkList } from "./sink-list.js";

/** @import {AnswerScene, Highlights} from "../types/scenes.js" */
/** @import {Outcome} from "../walk/hitting.js" */

const TABS = { safety: "How safe", curve: "F against K", table: "Table" };
const OWN = { name: "own", title: "your set" };
/** A graph this many times as wide as it is tall gets the whole width, with the panes under it. */
const WIDE = 2.2;
/** Up to this width in pixels every panel is stacked, as in `stage.css`. */
const STACKED = 680;
const LONG_TAB = 8;
const LONG_NAME = 18;
const shades = () => [
  { name: "hitting time", array: 0 },
  { name: `likeliest ${terms.sink.one}`, array: 1, chances: 2 },
];

/** The stage of the Answer page. */
export default class Answer {
  /** @type {AnswerScene | undefined} */
  scene;
  /** @type {object | null} the view as this stage last left it */
  saved = null;
  /** What is said of the visitor's last action, until their next or until the answer changes. */
  remark = "";
  isWide = false;

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.own = new OwnSet(host);
    const pick = (/** @type {number | null} */ node) => this.pick(node);
    const moved = (/** @type {boolean} */ isDropped) => (isDropped ? this.dropped() : this.show());
    /** @type {ReturnType<typeof graphPanel>} */
    this.graph = graphPanel({ click: pick, find: pick, ...sinkDragging(() => this.graph.view, this.own, moved) });
    const { view, header } = this.graph;
    view.inset(this.graph.whatIf); // a row of its own would move the nodes at the first mark
    view.addEventListener("show", () => {
      if (view.wantedLayer !== (viewOf("answer").colour ?? null)) this.remember({ colour: view.wantedLayer });
    });
    this.menu = new NodeMenu(view, (name, value) => host.send?.(name, value));
    this.graph.frame.append(this.menu.element);
    this.looks = new Looks(view, (changes) => this.remember(changes));
    this.choices = [
      button("The answer", () => this.change({ shown: "answer" })),
      button("Your set", () => this.showOwn()),
    ];
    this.layout = button("", () => host.send?.("layout", { ours: this.scene?.layout !== "ours" }));
    header.prepend(h(".sets", { role: "group", "aria-label": "The set on show" }, this.choices), this.layout);
    header.append(this.looks.element);

    this.sinks = new SinkList(view, (sink) => this.tellOf(sink));
    this.tools = new OwnTools(this.own, () => this.change({}));
    this.sinks.element.append(this.tools.element);
    this.comparison = new Comparison((against) =>
      against === OWN.name && !this.own.sinks.length ? this.showOwn() : this.change({ against, shown: "answer" }),
    );
    this.safety = new Safety((topic, row) => this.change({ topic, row }));
    const askForK = (/** @type {unknown} */ _, /** @type {number | null} */ x) =>
      x !== null && host.send?.("k", { value: Math.round(x) });
    this.curve = new Chart(askForK);
    const curve = panel("curve", this.curve);
    curve.setTitle(TABS.curve, "click to set K");
    this.table = new NodeTable(view, {
      onpoint: (node) => this.menu.element.hidden && view.choose(node),
      onpick: pick,
    });
    this.panes = {
      sinks: h(".pane", {}, this.sinks.element, this.comparison.element, this.tools.box),
      safety: this.safety.element,
      curve: curve.element,
      table: this.table.element,
    };
    this.tabs = new Tabs(
      { sinks: terms.sink.many.length > LONG_TAB ? "List" : opening(terms.sink.many), ...TABS },
      (/** @type {string} */ tab) => this.change({ tab }),
    );
    this.top = h(".top");
    this.said = h("p.said", { "aria-live": "polite" });
    this.notes = h(".notes");
    const side = h("section.panel.panes", {}, this.tabs.element, Object.values(this.panes));
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.layOut()));
    observer.observe(root);
    this.parts = [view, this.menu, this.looks, this.curve, this.safety.chart, { destroy: () => observer.disconnect() }];
    fill(root, this.top, h(".columns", {}, this.graph.element, side), h(".player", {}, this.said, this.notes));
  }

  /** @param {AnswerScene} scene */
  async update(scene) {
    const { view } = this.graph;
    const isOpened = viewOf("answer") !== this.saved;
    const [[left, right], [top, bottom]] = extents(scene.graph.points);
    this.isWide = right - left > WIDE * (bottom - top);
    this.layOut();
    const { labels } = scene.graph;
    const meanLength = labels.reduce((sum, label) => sum + label.length, 0) / labels.length;
    this.root.classList.toggle("so-long-names", meanLength > LONG_NAME);
    fill(this.top, h("p.sentence", { "aria-live": "polite" }, unbroken(scene.text)));
    if (!scene.proved) this.top.append(proveButton(this.host));
    fill(this.notes, notices(scene.notices, this.host));
    this.layout.hidden = !scene.layout;
    this.layout.textContent = scene.layout === "ours" ? "File's positions" : "Our layout";
    this.tabs.buttons[2].hidden = !scene.curve;
    this.comparison.offer([OWN, ...scene.alternatives]);
    await view.setGraph(scene.graph);
    if (`${scene.answer.sinks}` !== `${this.scene?.answer.sinks}` && !isOpened) this.remember({ row: null });
    if (scene.text !== this.scene?.text) this.remark = "";
    this.scene = scene;
    this.own.take(scene);
    view.columns = scene.columns;
    if (isOpened) {
      // Saved work from before this page has its colours under Watch.
      const { colour = viewOf("watch").colour ?? null } = viewOf("answer");
      view.wantedLayer = colour;
      this.remember({ colour });
      this.looks.restore(viewOf("answer"));
    }
    await this.show();
  }

  layOut() {
    this.root.classList.toggle("so-wide", this.isWide && this.root.clientWidth > STACKED);
  }

  /** @param {object} changes to the page's view */
  remember(changes) {
    setView("answer", changes);
    this.saved = viewOf("answer");
  }

  /** @param {object} changes */
  change(changes, remark = "") {
    this.remark = remark;
    this.remember(changes);
    return this.show();
  }

  get showsOwn() {
    return viewOf("answer").shown === OWN.name || this.own.preview !== null;
  }

  showOwn(remark = "") {
    const tab = this.own.chosen.length ? viewOf("answer").tab : "sinks";
    this.change({ shown: OWN.name, against: OWN.name, row: null, tab: tab ?? "sinks" }, remark);
    setTimeout(() => this.own.prepare());
  }

  dropped() {
    const wasTheAnswer = viewOf("answer").shown !== OWN.name;
    this.showOwn(wasTheAnswer ? "This is now your set. Undo brings back the one that you had." : "");
  }

  /** @param {number | null} node */
  pick(node) {
    const { own } = this;
    this.table.reveal(node);
    if (node !== null && this.showsOwn) {
      const isKept = this.scene?.graph.marked.kept.includes(node);
      const objection = isKept ? `A kept ${terms.sink.one} is in every set.` : own.objection([node]);
      if (!objection)
        own.choose(own.chosen.includes(node) ? own.chosen.filter((one) => one !== node) : [...own.chosen, node]);
      this.graph.view.choose(null);
      this.change({ row: null }, objection);
    } else if (node !== null && accepts(this.host, "mark")) this.menu.open(node);
    else this.graph.view.choose(node);
  }

  /** @param {number} sink whose loss and substitute are shown */
  tellOf(sink) {
    const topics = (this.showsOwn ? this.own.assessed : this.scene?.answer)?.topics;
    const rows = topics?.find(({ name }) => name === "sinks")?.rows;
    const row = rows?.findIndex(({ highlights }) => highlights.gone?.[0] === sink) ?? null;
    this.change({ tab: "safety", topic: rows ? "sinks" : "swaps", row });
  }

  show() {
    const { scene, own, showsOwn } = this;
    if (!scene) return;
    const { view } = this.graph;
    const saved = viewOf("answer");
    const tab = this.tabs.named(saved.tab === "curve" && !scene.curve ? null : saved.tab);
    this.tabs.mark(tab, this.panes);
    this.root.classList.toggle("so-shows-table", tab === "table");
    for (const [i, choice] of this.choices.entries()) choice.ariaPressed = String(Boolean(i) === showsOwn);
    this.tools.show(showsOwn);

    const against = showsOwn ? OWN.name : this.against(scene);
    const mine = against === OWN.name ? own.outcome() : null;
    const unknown = accepts(this.host, "mark")
      ? "Working out F for your set…"
      : "On so large a graph, F needs the app.";
    const ownSet = own.sinks.length ? { ...OWN, sinks: own.sinks, cost: mine?.cost ?? null, unknown } : null;
    const other = against === OWN.name ? ownSet : (scene.alternatives.find(({ name }) => name === against) ?? null);
    const sinks = showsOwn ? own.sinks : scene.answer.sinks;
    this.comparison.show(against, other, scene, sinks);

    const outcome = showsOwn ? mine : outcomeOf(scene.answer);
    /** @type {{highlights: Highlights, text: string, leads?: boolean}} */
    let told = { highlights: {}, text: "" };
    if (tab === "safety") told = this.safety.show(this.topics(scene), saved.topic, saved.row);
    else if (other) told = comparedWith(other, scene);
    const name = showsOwn ? "Your set" : scene.title;
    this.graph.setTitle("", this.hint(scene));
    const mean = outcome && (tab === "safety" || !other) ? `: ${meanText(outcome, scene)}` : "";
    view.heading = `${name}${mean}. ${told.text}`.trim();
    // A leading finding is in the pane already.
    const finding = tab === "safety" && !told.leads ? told.text : "";
    const isGone = against === "none" && String(saved.against).startsWith("view ");
    const gone = isGone ? "The saved view that this was compared with is not here." : "";
    const said = this.remark || finding || gone || (against === OWN.name && own.assessed && scene.leftOut) || "";
    fill(this.said, unbroken(said), " ", h("span.hint", {}, scene.graph.walked));
    /** @type {Highlights} */
    const highlights = {
      sinks,
      sinkName: showsOwn ? "your set" : "the answer",
      numbered: true,
      optimal: scene.optimal && !showsOwn,
      ...(outcome && { shares: outcome.shares, shades: shades(), score: `F = ${number(outcome.cost, 4)}` }),
      ...told.highlights,
    };
    view.show(highlights, outcome ? [outcome.times, outcome.likeliest, outcome.chances] : []);
    return tab === "curve" && scene.curve ? this.curve.show(scene.curve) : this.safety.drawn;
  }

  /** @param {AnswerScene} scene */
  hint({ walk }) {
    if (this.showsOwn) return `Click nodes, or drag ${terms.sink.a}`;
    if (accepts(this.host, "mark")) return "Click a node for “what if”";
    return walk ? `Can you do better? Drag ${terms.sink.a}` : "";
  }

  /**
   * What the answer is compared with. Until the visitor chooses, that is what shows the cost of their marks.
   * @param {AnswerScene} scene
   */
  against({ alternatives }) {
    const { against = "unmarked" } = viewOf("answer");
    return [OWN, ...alternatives].some(({ name }) => name === against) ? String(against) : "none";
  }

  /** @param {AnswerScene} scene */
  topics({ answer }) {
    if (!this.showsOwn) return answer.topics;
    if (!this.own.sinks.length) return `Your set has no ${terms.sink.many} yet. Click a node to add one.`;
    const waiting = accepts(this.host, "mark")
      ? "Working out the risks…"
      : "The risks of a set that you change here need the app.";
    return this.own.assessed?.topics ?? waiting;
  }
}

/**
 * @param {import("../answer/comparison.js").Other} other
 * @param {AnswerScene} scene
 */
function comparedWith(other, { answer, walkers }) {
  const { go, come } = changes(other.sinks, answer.sinks);
  return { highlights: { gone: go, goneName: "go", come }, text: outcomeText(other, answer, walkers) };
}

/**
 * @param {Outcome} outcome
 * @param {AnswerScene} scene
 */
const meanText = ({ cost }, { walkers }) => `${terms.walker.a}'s mean number of steps is ${number(cost / walkers, 3)}`;
