// Simulated walkers, replayed along their real paths, and their running mean beside the exact F.

import { Chart } from "./chart.js";
import { button, fill, h, iconButton, number, unpack } from "./dom.js";
import { paintWalkers, STEPS_PER_SECOND } from "./graph/crowd.js";
import { graphPanel } from "./graph/panel.js";
import { chip, panel } from "./parts.js";
import { notices } from "./stages/notices.js";
import { showPlaying, speedSelect } from "./player.js";
import { prefersStillness } from "./theme.js";

export default class Walkers {
  constructor(root, host) {
    this.host = host;
    this.graph = graphPanel({});
    this.graph.view.addEventListener("draw", () => this.paintWalkers());
    this.chart = new Chart();
    this.chartPanel = panel("mean", this.chart);
    this.chartPanel.setTitle("Mean total of steps, over the rounds so far");
    [this.chips, this.notes] = [h(".top"), h(".notes")];
    this.sentence = h("p.sentence");
    this.status = h("span.status");
    this.toggle = iconButton("play", "Play", () => this.setPlaying(!this.playing));
    this.toggle.classList.add("so-primary");
    this.speed = speedSelect([0.5, 1, 4, 16, 100, 1000]);
    this.parts = [this.graph.view, this.chart, { destroy: () => this.setPlaying(false) }];
    fill(root, h(".top", {}, this.chips, this.notes), h(".columns", {}, this.graph.element, this.chartPanel.element), this.sentence,
      h(".player", {}, iconButton("first", "Start again", () => this.goTo(0)), this.toggle, this.speed,
        button("Finish this round", () => this.goTo(this.round + 1)), button("Finish all rounds", () => this.finish()), this.status));
  }

  async update(scene) {
    this.setPlaying(false);
    this.scene = null;
    await this.graph.view.setGraph(scene.graph);
    Object.assign(this, { scene, nodes: unpack(scene.nodes, Uint16Array), lengths: unpack(scene.lengths, Uint32Array), round: 0, time: 0 });
    let offset = 0;
    this.starts = this.lengths.map((length) => (offset += length) - length);
    this.sentence.textContent = scene.text;
    fill(this.notes, notices(scene.notices, this.host));
    this.graph.view.show(scene.marks, scene.arrays);
    await this.goTo(0);
    this.setPlaying(!prefersStillness());
  }

  get finished() {
    return this.round >= this.scene.means.length;
  }

  /** The numbers of this round's walkers. */
  get walkers() {
    return this.finished ? [] : Array.from({ length: this.scene.walkers }, (_, i) => this.round * this.scene.walkers + i);
  }

  finish() {
    return this.goTo(Infinity);
  }

  goTo(round) {
    Object.assign(this, { round: Math.min(round, this.scene.means.length), time: 0 });
    if (this.finished) this.setPlaying(false);
    this.paintWalkers();
    return this.plot();
  }

  setPlaying(playing) {
    if (playing && this.finished) this.goTo(0);
    this.playing = playing;
    showPlaying(this.toggle, playing);
    cancelAnimationFrame(this.frame);
    let last = null;
    const tick = (now) => {
      this.frame = requestAnimationFrame(tick);
      this.advance((Math.min(now - (last ?? now), 100) / 1000) * STEPS_PER_SECOND * this.speed.value, now);
      last = now;
    };
    if (playing) this.frame = requestAnimationFrame(tick);
  }

  advance(steps, now) {
    this.time += steps;
    // A round lasts one step longer than its longest walk, which leaves a beat before the next.
    for (let length; !this.finished && this.time >= (length = Math.max(...this.walkers.map((i) => this.lengths[i]))); this.round++) this.time -= length;
    if (this.finished) return this.goTo(Infinity);
    this.paintWalkers();
    if (this.plotted !== this.round && !(now - this.plottedAt < 200)) {
      this.plottedAt = now;
      this.plot();
    }
  }

  paintWalkers() {
    const { view } = this.graph;
    if (!this.scene || !view.look || !view.width) return;
    const out = paintWalkers(view, this.walkers.map((i) => this.nodes.subarray(this.starts[i], this.starts[i] + this.lengths[i])), this.time);
    const rounds = this.scene.means.length;
    this.status.textContent = this.finished ? `All ${rounds} rounds are done.`
      : `Round ${this.round + 1} of ${rounds} · step ${number(Math.floor(this.time))} · ${out} of ${this.scene.walkers} still walking`;
  }

  plot() {
    const { means, widths, cost, figure } = this.scene;
    const done = (this.plotted = this.round);
    const note = done > 1 ? `± ${number(widths[done - 1], 2)} (95%) over ${done} rounds` : done ? "after one round" : "";
    fill(this.chips, chip({ name: "Exact", value: `F = ${number(cost, 4)}`, tone: "sink" }),
      chip({ name: "Walkers' mean", value: done ? number(means[done - 1], 4) : "none yet", note, tone: "method" }));
    const series = (sign) => {
      const rounds = means.slice(0, done).map((_, i) => i).slice(sign ? 1 : 0);
      return rounds.length ? { x: rounds.map((i) => i + 1), y: rounds.map((i) => means[i] + sign * widths[i]) } : { x: [null], y: [null] };
    };
    return this.chart.show(figure, {
      amend: (data, _, theme, layout) => {
        [-1, 1, 0].forEach((sign, i) => Object.assign(data[i], series(sign)));
        if (done < 12) data[2].mode = "lines+markers";
        layout.xaxis.range = [0.5, Math.min(means.length, done < 10 ? 10 : done < 50 ? 50 : Infinity) + 0.5];
      },
    });
  }
}
