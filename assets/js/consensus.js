// Two sets of leaders side by side, their value spreading on one clock.

import { Chart } from "./chart.js";
import { fill, h, number } from "./dom.js";
import { graphPanel } from "./graph/panel.js";
import { panel } from "./parts.js";
import { notices } from "./stages/notices.js";
import { Player } from "./player.js";
import { indexOr, setView, viewOf } from "./views.js";

export default class Consensus {
  constructor(root, host) {
    this.host = host;
    this.sides = [graphPanel({}), graphPanel({})];
    this.chart = new Chart();
    const gaps = panel("gaps", this.chart);
    gaps.setTitle("Each round multiplies the gap by about λ, the largest eigenvalue of the followers' averaging");
    this.sentence = h("p.sentence");
    this.player = new Player((step) => this.show(step), () => 450);
    this.notes = h(".notes");
    this.player.element.append(this.notes);
    this.parts = [...this.sides.map(({ view }) => view), this.chart, this.player];
    fill(root, h(".columns", {}, this.sides.map(({ element }) => element)), gaps.element, this.sentence, this.player.element);
  }

  async update(scene) {
    this.player.pause();
    for (const [i, side] of this.sides.entries()) {
      await side.view.setGraph(scene.graph);
      side.setTitle(scene.sides[i].title);
    }
    this.scene = scene;
    fill(this.notes, notices(scene.notices, this.host));
    await this.player.load(scene.clock.length, indexOr(viewOf("consensus").step, scene.clock.length, 0));
  }

  show(step) {
    const { sides, clock, arrays, figure, note } = this.scene;
    sides.forEach(({ sinks, first }, i) => {
      this.sides[i].view.show({ sinks, sinkName: "leaders", shades: [{ name: "value", array: first + step, range: [0, 1] }] }, arrays);
    });
    const [left, right] = sides.map(({ gaps }) => number(1 - gaps[step], 3));
    this.sentence.textContent = step
      ? `After ${number(clock[step])} round${clock[step] > 1 ? "s" : ""} the mean value is ${left} on the left and ${right} on the right.${note}`
      : `The sinks are leaders, and hold the value 1. Everyone else starts at 0 and, each round, averages its neighbours.${note}`;
    setView("consensus", { step });
    const now = { x: [clock[step], clock[step]], y: sides.map(({ gaps }) => gaps[step]), mode: "markers", showlegend: false, hoverinfo: "skip" };
    return this.chart.show(figure, { amend: (data, _, theme) => data.push({ ...now, marker: { size: 11, color: theme.text } }) });
  }
}
