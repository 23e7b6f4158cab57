// The Watch stage: the graph, its charts and the pseudo-code, all following one player.

import { Chart } from "./chart.js";
import { fill, h } from "./dom.js";
import { graphPanel, notices, panel } from "./parts.js";
import { Player } from "./player.js";
import { headline } from "./stages/headline.js";
import { indexOr, setView, viewOf } from "./views.js";

export default class Watch {
  constructor(root, host) {
    this.host = host;
    this.top = h(".top");
    this.graph = graphPanel({});
    this.code = h("ol.code");
    this.charts = [new Chart((track) => this.follow(track === this.track ? 0 : track ?? 0)), new Chart()];
    this.panels = this.charts.map((chart, i) => panel(`chart-${i}`, chart));
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.player = new Player((step) => this.show(step));
    this.tracks = h("select.select.tracks", { "aria-label": "Starter to follow", onchange: () => this.follow(this.tracks.selectedIndex) });
    this.player.element.append(this.tracks);
    this.parts = [this.graph.view, this.player, ...this.charts];
    fill(root, this.top, h(".columns", {}, h(".column", {}, this.graph.element, this.code), (this.right = h(".column", {}, this.panels.map((p) => p.element)))),
      this.sentence, this.player.element);
  }

  async update(scene) {
    // News of the optimum arrives unasked, and must not halt the player or take a better set out of view.
    const sameStory = scene.story === this.scene?.story;
    const [playing, showsBetter] = [sameStory && this.player.playing, sameStory && this.showsBetter];
    if (!playing) this.player.pause();
    await this.graph.view.setGraph(scene.graph);
    this.scene = scene;
    const view = viewOf("watch");
    this.headline = headline(scene, this.host, scene.better && (() => this.show(this.player.step, !this.showsBetter)));
    fill(this.top, this.headline.elements, notices(scene.notices));
    fill(this.code, (scene.code ?? []).map((line) => h("li", {}, line)));
    this.code.hidden = !scene.code;
    this.right.hidden = !scene.charts.length;
    scene.charts.forEach(({ title }, i) => this.panels[i].setTitle(title));
    this.graph.setTitle(scene.title ?? "");
    // A followed starter is remembered by name, since its place changes with the settings.
    this.track = Math.max(0, scene.tracks.findIndex(({ name }) => name === view.track));
    fill(this.tracks, scene.tracks.map(({ name }) => h("option", {}, name)));
    this.tracks.hidden = scene.tracks.length < 2;
    const { length } = scene.tracks[0].frames;
    if (playing && length === this.player.length) return this.show(this.player.step);
    await this.player.load(length, indexOr(view.step, length, Infinity));
    if (showsBetter && scene.better) await this.show(this.player.step, true);
  }

  follow(track) {
    this.track = indexOr(track, this.scene.tracks.length, 0);
    this.show(this.player.step);
  }

  show(step, better = false) {
    const { scene, track } = this;
    const frame = better ? scene.better : scene.tracks[track].frames[step];
    if (better) this.player.pause();
    this.headline.press((this.showsBetter = better));
    this.tracks.selectedIndex = track;
    this.sentence.textContent = frame.text;
    [...this.code.children].forEach((line, i) => (line.ariaCurrent = i === frame.line ? "step" : null));
    this.graph.view.show(frame.marks, scene.arrays);
    setView("watch", { step: this.player.bookmark, track: track ? scene.tracks[track].name : null });
    return Promise.all(scene.charts.map(({ figure }, i) => this.charts[i].show(figure, { step, track })));
  }
}
