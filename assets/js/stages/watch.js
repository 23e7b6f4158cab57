// @ts-check
// The Watch stage: the race, or else the graph, its sinks, the paths and the pseudo-code, all following one player.

import { Chart } from "../chart.js";
import { button, fill, h, unbroken } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { library } from "../libraries.js";
import { chip, panel } from "../parts.js";
import { Player, readingTime } from "../player.js";
import { indexOr, setView, viewOf } from "../views.js";
import { accepts } from "./headline.js";
import { notices } from "./notices.js";
import { Race } from "./race.js";
import { SinkList } from "./sink-list.js";

/** @import {Frame, Question, RaceFrame, WatchScene} from "../types/scenes.js" */

/** Past this many nodes the graph needs the pseudo-code's room, and only the current line shows. */
const FEW_NODES = 30;
const ONWARD = "The best set known, with its shares and its risks";

/** The story last shown on any visit to the page, and the view that it left. */
let lastShown = { story: "", view: {} };

/** The stage of the Watch page. */
export default class Watch {
  /** @type {WatchScene | undefined} */
  scene;
  track = 0;

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.top = h(".top");
    this.graph = graphPanel();
    const { view } = this.graph;
    view.inset(this.graph.whatIf);
    this.sinks = new SinkList(view);
    this.sinks.element.classList.add("so-panel");
    view.addEventListener("show", () => {
      if (view.wantedLayer !== (viewOf("watch").colour ?? null)) setView("watch", { colour: view.wantedLayer });
      lastShown.view = viewOf("watch");
    });
    this.chart = new Chart((/** @type {number | null} */ track) =>
      this.follow(track === this.track ? 0 : (track ?? 0)),
    );
    this.paths = panel("paths", this.chart);
    this.onward = button("See the answer", () => host.send?.("answer", { at: Date.now() }), ONWARD);
    this.onward.classList.add("so-prove");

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
    this.race = new Race(play, accepts(host, "guess") && button("Guess the sinks", () => host.send?.("guess", {})));
    this.parts = [view, this.player, this.chart, ...this.race.parts];
    const left = h(".column", {}, this.graph.element, this.code);
    const right = h(".column", {}, this.paths.element, this.sinks.element);
    this.paths.header.append(this.pathsButton("Sinks", false));
    this.sinks.element.firstChild.append(this.pathsButton("Paths", true));
    this.steps = h(".columns", {}, left, right);
    fill(root, this.top, this.steps, this.race.element, this.sentence, this.player.element);
  }

  /** @param {WatchScene} scene */
  async update(scene) {
    // News of the optimum arrives unasked, and must not halt the player.
    const sameStory = scene.story === this.scene?.story;
    const playing = sameStory && this.player.playing;
    if (!playing) this.player.pause();
    const saved = viewOf("watch");
    const hasChanged = saved === lastShown.view && scene.story !== lastShown.story;
    this.layOut(scene);
    await this.graph.view.setGraph(scene.graph);
    this.graph.view.wantedLayer = saved.colour ?? null;
    this.scene = scene;
    fill(
      this.top,
      scene.headline.map(chip),
      accepts(this.host, "answer") && this.onward,
      notices(scene.notices, this.host),
    );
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
    if (scene.paths) await library("plotly"); // during the race, so that its panel is never empty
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
  layOut({ graph, code, paths, tracks }) {
    const names = (tracks[0].frames.at(-1)?.highlights.sinks ?? []).map((sink) => graph.labels[sink]);
    const letters = names.reduce((most, name) => Math.max(most, name.length), 0);
    const columns = letters <= 3 ? 5 : letters <= 12 ? 3 : letters <= 22 ? 2 : 1;
    this.root.style.setProperty("--columns", String(columns));
    this.root.style.setProperty("--lines", String(Math.min(Math.ceil(names.length / columns), 10)));
    this.root.classList.toggle("so-no-paths", !paths);
    this.root.classList.toggle("so-self-named", letters <= 3 && graph.labels.length <= FEW_NODES && Boolean(paths));
    this.code.classList.toggle("so-one-line", graph.labels.length > FEW_NODES);
    this.code.hidden = !code;
    fill(
      this.code,
      (code ?? []).map((line, i) => h("li", { value: i + 1 }, line)),
    );
    this.paths.setTitle(paths?.title ?? "", tracks.length > 1 ? "click a path to follow it" : "");
  }

  /** @param {number} track */
  follow(track) {
    const step = this.stepAt(this.player.step);
    this.track = indexOr(track, this.scene?.tracks.length, 0);
    this.player.load(this.frames.length, this.placeOf({ step }));
  }

  /** @param {number} place in `frames` */
  show(place) {
    const { scene, track } = this;
    if (!scene) return;
    const frame = this.frames[place];
    const step = this.stepAt(place);
    this.tracks.selectedIndex = track;
    this.sentence.textContent = unbroken(frame.text);
    // The headline would give the answer away.
    this.top.hidden = this.steps.hidden = !("line" in frame);
    this.root.classList.toggle("so-asking", "heading" in frame);
    const shown = "line" in frame ? this.showStep(scene, frame, step) : this.showRace(scene, frame);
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
   */
  showStep(scene, frame, step) {
    const { view } = this.graph;
    const isNew = frame.highlights.pick !== view.highlights.pick;
    if (!this.race.element.hidden) {
      this.race.close();
      view.resized();
    }
    this.graph.setTitle(scene.tracks[this.track].title);
    for (const [i, line] of [...this.code.children].entries()) line.ariaCurrent = i === frame.line ? "step" : null;
    view.show(frame.highlights, scene.arrays);
    if (isNew && frame.highlights.pick != null) view.pointAt(frame.highlights.pick);
    return scene.paths && this.chart.show(scene.paths.figure, { step, track: this.track });
  }
}
