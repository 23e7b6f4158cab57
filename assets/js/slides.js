// A graph, a chart or both, with a sentence for each frame: the lesson's figures, and a plain graph.

import { Chart } from "./chart.js";
import { fill, h } from "./dom.js";
import { graphPanel } from "./graph/panel.js";
import { notices, panel } from "./parts.js";
import { Player, readingTime } from "./player.js";

export default class Slides {
  constructor(root) {
    this.graph = graphPanel({ click: (node) => this.scene.byNode && node !== null && this.player.jump(node) });
    this.chart = new Chart();
    this.chartPanel = panel("slide-chart", this.chart);
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.notes = h(".top");
    this.player = new Player((step) => this.show(step), () => readingTime(this.sentence.textContent));
    this.parts = [this.graph.view, this.chart, this.player];
    fill(root, this.notes, h(".column", {}, this.graph.element, this.chartPanel.element), this.sentence, this.player.element);
  }

  async update(scene) {
    this.player.pause();
    this.graph.element.hidden = !scene.graph;
    this.chartPanel.element.hidden = !scene.figure;
    this.player.element.hidden = scene.frames.length < 2;
    this.sentence.hidden = !scene.frames[0].text;
    this.notes.hidden = !scene.notices?.length;
    fill(this.notes, notices(scene.notices));
    if (scene.graph) await this.graph.view.setGraph(scene.graph);
    this.scene = scene;
    this.graph.setTitle(scene.title ?? "");
    this.chartPanel.setTitle(scene.chartTitle ?? "");
    await this.player.load(scene.frames.length, scene.start ?? 0);
  }

  show(step) {
    const { graph, figure, frames, arrays } = this.scene;
    this.sentence.textContent = frames[step].text;
    if (graph) this.graph.view.show(frames[step].marks, arrays);
    return figure && this.chart.show(figure, { step });
  }
}
