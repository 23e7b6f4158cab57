// @ts-check
// The Watch stage: the graph, its sinks, its charts and the pseudo-code, all following one player.

import { Chart } from "../chart.js";
import { button, fill, h } from "../dom.js";
import { NodeMenu } from "../graph/menu.js";
import { graphPanel } from "../graph/panel.js";
import { NodeTable } from "../graph/table.js";
import { notices, panel } from "../parts.js";
import { Player, readingTime } from "../player.js";
import { indexOr, setView, viewOf } from "../views.js";
import { headline } from "./headline.js";
import { SinkList } from "./sink-list.js";

/** @import {Column, Drawing, Marks} from "../graph/types.js" */

/**
 * @typedef {object} Frame
 * @property {string} text
 * @property {number | null} line
 * @property {Marks} marks
 * @property {{text: string, substitute: number | null}[]} [details]
 *
 * @typedef {object} Scene
 * @property {Drawing} graph
 * @property {string} title
 * @property {string} story
 * @property {Column[]} columns
 * @property {import("./headline.js").Chip[]} headline
 * @property {boolean} proved
 * @property {Frame | null} better
 * @property {string[]} notices
 * @property {string[] | null} code
 * @property {{name: string, shortName: string, frames: Frame[]}[]} tracks
 * @property {string[]} arrays
 * @property {{title: string, figure: object}[]} charts
 */

/** Past this many nodes the graph needs the pseudo-code's room, and only the current line shows. */
const FEW_NODES = 30;
/** Past this many letters the list of sinks needs the F curve's room, and they take turns. */
const SHORT_NAME = 22;
const INVITATION = "Click a node to ask “what if”";

export default class Watch {
  /** @type {Scene | undefined} */
  scene;
  /** @type {ReturnType<typeof headline> | undefined} */
  headline;
  track = 0;
  showsBetter = false;

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.top = h(".top");
    this.tableButton = button("Table", () => this.openTable(this.table.element.hidden), "List all the nodes");
    const pick = (/** @type {number | null} */ node) => this.pick(node);
    this.graph = graphPanel({ click: pick, find: pick }, this.tableButton);
    const { view } = this.graph;
    view.inset(this.graph.whatIf); // a row of its own would move the nodes at the first mark
    this.menu = new NodeMenu(view, (name, value) => host.send?.(name, value));
    this.graph.frame.append(this.menu.element);
    this.table = new NodeTable(view, {
      onpoint: (node) => this.menu.element.hidden && view.choose(node),
      onpick: pick,
      onclose: () => this.openTable(false),
    });
    this.sinks = new SinkList(view, (place) =>
      this.show(this.player.step, this.showsBetter, place === this.detail ? null : place),
    );
    /** @type {number | null} the place of the sink that the sentence is about */
    this.detail = null;
    view.addEventListener("show", () => {
      this.sinks.show(this.detail);
      setView("watch", { colour: view.wantedLayer });
    });

    this.charts = [
      new Chart((/** @type {number | null} */ track) => this.follow(track === this.track ? 0 : (track ?? 0))),
      new Chart(host.send && ((/** @type {unknown} */ _, /** @type {number | null} */ x) => this.askForK(x))),
    ];
    this.panels = this.charts.map((chart, i) => panel(`chart-${i}`, chart));
    this.lower = h(".lower", {}, this.sinks.element, this.panels[1].element);
    this.sinks.header.append(this.turnButton("F against K", true));
    this.panels[1].header.append(this.turnButton("Sinks", false));

    this.code = h("ol.code");
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.player = new Player(
      (/** @type {number} */ step) => this.show(step),
      () => readingTime(this.sentence.textContent),
    );
    this.tracks = h("select.select.tracks", { "aria-label": "Starter to follow" });
    this.tracks.onchange = () => this.follow(this.tracks.selectedIndex);
    this.player.element.append(this.tracks);
    this.parts = [view, this.menu, this.player, ...this.charts];
    const left = h(".column", {}, this.graph.element, this.code);
    const right = h(".column.beside", {}, this.panels[0].element, this.lower, this.table.element);
    fill(root, this.top, h(".columns", {}, left, right), this.sentence, this.player.element);
  }

  /** @param {Scene} scene */
  async update(scene) {
    // News of the optimum arrives unasked, and must not halt the player or take what was clicked out of view.
    const sameStory = scene.story === this.scene?.story;
    const [playing, showsBetter] = [sameStory && this.player.playing, sameStory && this.showsBetter];
    const detail = sameStory && !showsBetter ? this.detail : null;
    if (!playing) this.player.pause();
    const saved = viewOf("watch");
    this.lay(scene);
    await this.graph.view.setGraph(scene.graph);
    Object.assign(this.graph.view, { columns: scene.columns, wantedLayer: saved.colour ?? null });
    this.scene = scene;
    const showBetter = scene.better && (() => this.show(this.player.step, !this.showsBetter));
    this.headline = headline(scene, this.host, showBetter);
    fill(this.top, this.headline.elements, notices(scene.notices));
    // A followed starter is remembered by name, since its place changes with the settings.
    const followed = scene.tracks.findIndex(({ name }) => name === saved.track);
    this.track = Math.max(
      0,
      followed < 0 ? scene.tracks.findIndex(({ shortName }) => shortName === saved.track) : followed,
    );
    fill(
      this.tracks,
      scene.tracks.map(({ name }) => h("option", {}, name)),
    );
    this.tracks.hidden = scene.tracks.length < 2;
    const { length } = scene.tracks[0].frames;
    if (playing && length === this.player.length) return this.show(this.player.step);
    await this.player.load(length, indexOr(saved.step, length, Number.POSITIVE_INFINITY));
    if (showsBetter && scene.better) await this.show(this.player.step, true);
    else if (detail !== null) await this.show(this.player.step, false, detail);
  }

  /**
   * The panels' sizes follow the answer's names, and so hold still from step to step.
   * @param {Scene} scene
   */
  lay({ graph, code, charts, tracks, title }) {
    const answer = tracks[0].frames.at(-1)?.marks.sinks ?? [];
    const letters = answer.reduce((most, sink) => Math.max(most, graph.labels[sink].length), 0);
    this.root.style.setProperty("--letters", String(Math.min(letters, 40)));
    this.root.style.setProperty("--rows", String(Math.min(answer.length, 10)));
    this.root.classList.toggle("so-long-names", letters > SHORT_NAME);
    this.root.classList.toggle("so-no-charts", !charts.length);
    this.code.classList.toggle("so-one-line", graph.labels.length > FEW_NODES);
    this.code.hidden = !code;
    fill(
      this.code,
      (code ?? []).map((line, i) => h("li", { value: i + 1 }, line)),
    );
    const hints = [tracks.length > 1 ? "click a path to follow it" : "", this.host.send ? "click to set K" : ""];
    for (const [i, chart] of charts.entries()) this.panels[i].setTitle(chart.title, hints[i]);
    this.graph.setTitle(title, !title && this.host.send ? INVITATION : "");
  }

  /**
   * @param {string} text
   * @param {boolean} toCurve
   */
  turnButton(text, toCurve) {
    return h(
      "button.button.turn",
      { type: "button", onclick: () => this.lower.classList.toggle("so-curve-first", toCurve) },
      text,
    );
  }

  /** @param {boolean} open */
  openTable(open) {
    this.table.setOpen(open);
    this.tableButton.ariaPressed = String(open);
  }

  /** @param {number | null} node */
  pick(node) {
    this.table.reveal(node);
    if (node !== null && this.host.send) this.menu.open(node);
    else this.graph.view.choose(node);
  }

  /** @param {number | null} x where the F curve was clicked */
  askForK(x) {
    if (x !== null) this.host.send?.("k", { value: Math.round(x) });
  }

  /** @param {number} track */
  follow(track) {
    this.track = indexOr(track, this.scene?.tracks.length, 0);
    this.show(this.player.step);
  }

  /**
   * @param {number} step
   * @param {boolean} better whether to show the best set known instead
   * @param {number | null} detail the place of a sink to tell of
   */
  show(step, better = false, detail = null) {
    const { scene, track } = this;
    if (!scene) return;
    const frame = (better && scene.better) || scene.tracks[track].frames[step];
    const told = detail === null ? undefined : frame.details?.[detail];
    if (better) this.player.pause();
    Object.assign(this, { showsBetter: better, detail: told ? detail : null });
    this.headline?.press(better);
    this.tracks.selectedIndex = track;
    this.sentence.textContent = (told ?? frame).text;
    for (const [i, line] of [...this.code.children].entries()) line.ariaCurrent = i === frame.line ? "step" : null;
    const substitute = told && { greedy: [], pick: told.substitute, pickName: "best substitute" };
    this.graph.view.show({ ...frame.marks, ...substitute }, scene.arrays);
    setView("watch", { step: this.player.bookmark, track: track ? scene.tracks[track].name : null });
    return Promise.all(scene.charts.map(({ figure }, i) => this.charts[i].show(figure, { step, track })));
  }
}
