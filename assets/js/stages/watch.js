// @ts-check
// The Watch stage: the race, or else the graph, its sinks, its charts and the pseudo-code, all following one player.

import { Chart } from "../chart.js";
import { button, fill, h, unbroken } from "../dom.js";
import { NodeMenu } from "../graph/menu.js";
import { graphPanel } from "../graph/panel.js";
import { NodeTable } from "../graph/table.js";
import { library } from "../libraries.js";
import { panel } from "../parts.js";
import { Player, readingTime } from "../player.js";
import { indexOr, setView, viewOf } from "../views.js";
import { headline } from "./headline.js";
import { notices } from "./notices.js";
import { Race } from "./race.js";
import { SinkList } from "./sink-list.js";

/** @import {Frame, Question, RaceFrame, WatchScene} from "../types/scenes.js" */

/** Past this many nodes the graph needs the pseudo-code's room, and only the current line shows. */
const FEW_NODES = 30;
/** Past this many ems a sink's name needs the F curve's room, and the list and the curve take turns. */
const SHORT_NAME = 11.5;
const NARROW = 860;
const INVITATION = "Click a node to ask “what if”";

/** The story last shown on any visit to the page, and the view that it left. */
let lastShown = { story: "", view: {} };

/** The stage of the Watch page. */
export default class Watch {
  /** @type {WatchScene | undefined} */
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
      lastShown.view = viewOf("watch");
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
    const play = h("button.button.primary", { type: "button", onclick: () => this.start() }, "Play the race");
    this.race = new Race(play, host.send && button("Guess the sinks", () => host.send?.("guess", {})));
    this.parts = [view, this.menu, this.player, ...this.charts, ...this.race.parts];
    const left = h(".column", {}, this.graph.element, this.code);
    const right = h(".column.beside", {}, this.panels[0].element, this.lower, this.table.element);
    this.panels[0].header.append(this.pathsButton("Sinks", false));
    this.sinks.header.append(this.pathsButton("Paths", true));
    this.steps = h(".columns", {}, left, right);
    fill(root, this.top, this.steps, this.race.element, this.sentence, this.player.element);
  }

  /** @param {WatchScene} scene */
  async update(scene) {
    // News of the optimum arrives unasked, and must not halt the player or take what was clicked out of view.
    const sameStory = scene.story === this.scene?.story;
    const playing = sameStory && this.player.playing;
    const showsBetter = sameStory && this.showsBetter;
    const detail = sameStory && !showsBetter ? this.detail : null;
    if (!playing) this.player.pause();
    const saved = viewOf("watch");
    const hasChanged = saved === lastShown.view && scene.story !== lastShown.story;
    this.layOut(scene);
    await this.graph.view.setGraph(scene.graph);
    Object.assign(this.graph.view, { columns: scene.columns, wantedLayer: saved.colour ?? null });
    this.scene = scene;
    const showBetter = scene.better && (() => this.show(this.player.step, !this.showsBetter));
    this.headline = headline(scene, this.host, showBetter);
    fill(this.top, this.headline.elements, notices(scene.notices, this.host));
    // A new question goes to its answer. Saved work knows a followed starter by name, since its place can change.
    const wanted = hasChanged ? null : saved.track;
    const followed = scene.tracks.findIndex(({ name }) => name === wanted);
    this.track = Math.max(0, followed < 0 ? scene.tracks.findIndex(({ shortName }) => shortName === wanted) : followed);
    fill(
      this.tracks,
      scene.tracks.map(({ name }) => h("option", {}, name)),
    );
    this.tracks.hidden = scene.tracks.length < 2;
    const { length } = this.frames;
    if (playing && length === this.player.length) return this.show(this.player.step);
    await this.player.load(length, hasChanged ? length : this.placeOf(saved));
    if (showsBetter && scene.better) await this.show(this.player.step, true);
    else if (detail !== null) await this.show(this.player.step, false, detail);
    if (scene.charts.length) await library("plotly"); // during the race, so that the answer's panels are never empty
  }

  /**
   * What the player steps through.
   * @returns {(Question | RaceFrame | Frame)[]}
   */
  get frames() {
    const { question, race, tracks = [] } = this.scene ?? {};
    const { frames } = tracks[this.track];
    return this.track || !race ? frames : [...(question ? [question] : []), ...race.frames, ...frames.slice(-1)];
  }

  /**
   * Saved work and the charts count a track's steps. The race spends several frames on each.
   * @param {number} place in `frames`
   */
  stepAt(place) {
    const frame = this.frames[place];
    if ("line" in frame) return this.scene?.tracks[this.track].frames.indexOf(frame) ?? 0;
    return "step" in frame ? frame.step : 0;
  }

  /**
   * The frame that a view means: the one that it names if that is still of its step, or else the last of that step.
   * @param {{asks?: unknown, step?: unknown, frame?: unknown}} view
   */
  placeOf({ asks, step, frame }) {
    const steps = this.frames.map((_, place) => this.stepAt(place));
    if (asks && "heading" in this.frames[0]) return 0;
    if (typeof frame === "number" && steps[frame] === step && step !== undefined) return frame;
    return indexOr(steps.lastIndexOf(Number(step ?? Number.NaN)), steps.length, steps.length - 1);
  }

  start() {
    this.player.jump(1);
    this.player.playOrPause();
    this.player.toggle.focus({ preventScroll: true });
  }

  /**
   * With large text the paths and the sinks take turns.
   * @param {string} text
   * @param {boolean} toPaths
   */
  pathsButton(text, toPaths) {
    const onclick = () => this.root.classList.toggle("so-paths-first", toPaths);
    return h(
      "button.button.paths-turn",
      { type: "button", onclick, "aria-label": `Show the ${text.toLowerCase()}` },
      text,
    );
  }

  /**
   * The panels' sizes follow the answer's names, and so hold still from step to step.
   * @param {WatchScene} scene
   */
  layOut({ graph, code, charts, tracks }) {
    const answer = tracks[0].frames.at(-1)?.highlights.sinks ?? [];
    const widest = this.sinks.widest(answer.map((sink) => graph.labels[sink]));
    this.lower.style.setProperty("--widest", `${Math.min(widest, 2 * SHORT_NAME)}em`);
    this.lower.style.setProperty("--rows", String(Math.min(answer.length, 10)));
    this.root.classList.toggle("so-long-names", widest > SHORT_NAME / (this.root.clientWidth < NARROW ? 3 : 1));
    this.root.classList.toggle("so-no-charts", !charts.length);
    this.code.classList.toggle("so-one-line", graph.labels.length > FEW_NODES);
    this.code.hidden = !code;
    fill(
      this.code,
      (code ?? []).map((line, i) => h("li", { value: i + 1 }, line)),
    );
    const hints = [tracks.length > 1 ? "click a path to follow it" : "", this.host.send ? "click to set K" : ""];
    for (const [i, chart] of charts.entries()) this.panels[i].setTitle(chart.title, hints[i]);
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
    (open ? this.table.scroller : this.tableButton).focus({ preventScroll: true });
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
    const step = this.stepAt(this.player.step);
    this.track = indexOr(track, this.scene?.tracks.length, 0);
    this.player.load(this.frames.length, this.placeOf({ step }));
  }

  /**
   * @param {number} place in `frames`
   * @param {boolean} better whether to show the best set known instead
   * @param {number | null} detail the place of a sink to tell of
   */
  show(place, better = false, detail = null) {
    const { scene, track } = this;
    if (!scene) return;
    const frame = (better && scene.better) || this.frames[place];
    const step = this.stepAt(place);
    const told = detail === null || !("line" in frame) ? undefined : frame.details?.[detail];
    if (better) this.player.pause();
    Object.assign(this, { showsBetter: better, detail: told ? detail : null });
    this.tracks.selectedIndex = track;
    this.sentence.textContent = unbroken((told ?? frame).text);
    // The headline would give the answer away.
    this.top.hidden = this.steps.hidden = !("line" in frame);
    this.root.classList.toggle("so-asking", "heading" in frame);
    const shown = "line" in frame ? this.showStep(scene, frame, step, told) : this.showRace(scene, frame);
    const isLast = this.player.bookmark === null;
    const name = track ? scene.tracks[track].name : null;
    setView("watch", { asks: "heading" in frame, step: isLast ? null : step, frame: place, track: name });
    lastShown = { story: scene.story, view: viewOf("watch") };
    return shown;
  }

  /**
   * @param {WatchScene} scene
   * @param {Question | RaceFrame} frame
   */
  showRace({ graph, arrays, race }, frame) {
    if ("heading" in frame) return this.race.ask(graph, frame);
    return race && this.race.show(graph, arrays, race, frame);
  }

  /**
   * @param {WatchScene} scene
   * @param {Frame} frame
   * @param {number} step
   * @param {{substitute: number | null}} [told] what is told of one sink
   */
  showStep(scene, frame, step, told) {
    const { view } = this.graph;
    const isNew = frame.highlights.pick !== view.highlights.pick;
    if (!this.race.element.hidden) {
      this.race.close();
      view.resized();
    }
    this.headline?.press(this.showsBetter);
    const { title } = scene.tracks[this.track];
    this.graph.setTitle(this.showsBetter ? "" : title, !title && this.host.send ? INVITATION : "");
    for (const [i, line] of [...this.code.children].entries()) line.ariaCurrent = i === frame.line ? "step" : null;
    const substitute = told && { greedy: [], pick: told.substitute, pickName: "best substitute" };
    view.show({ ...frame.highlights, ...substitute }, scene.arrays);
    if (isNew && frame.highlights.pick != null) view.pointAt(frame.highlights.pick);
    return Promise.all(scene.charts.map(({ figure }, i) => this.charts[i].show(figure, { step, track: this.track })));
  }
}
