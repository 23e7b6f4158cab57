// @ts-check
// A graph alone, for where there is nothing else to show.

import { fill, h } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { notices } from "../parts.js";

export default class Plain {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.graph = graphPanel();
    this.notes = h(".top");
    this.parts = [this.graph.view];
    fill(root, this.notes, this.graph.element);
  }

  /** @param {{graph: import("../graph/types.js").Drawing, sinks: number[], notices: string[]}} scene */
  async update(scene) {
    this.notes.hidden = !scene.notices.length;
    fill(this.notes, notices(scene.notices));
    await this.graph.view.setGraph(scene.graph);
    this.graph.view.show({ sinks: scene.sinks }, []);
  }
}
