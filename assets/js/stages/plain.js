// @ts-check
// A graph alone, for where there is nothing else to show.

import { fill, h } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { notices } from "./notices.js";

/** The stage that shows a graph and its sinks, and no more. */
export default class Plain {
  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.host = host;
    this.graph = graphPanel();
    this.notes = h(".top");
    this.parts = [this.graph.view];
    fill(root, this.notes, this.graph.element);
  }

  /** @param {import("../types/scenes.js").PlainScene} scene */
  async update(scene) {
    this.notes.hidden = !scene.notices.length;
    fill(this.notes, notices(scene.notices, this.host));
    await this.graph.view.setGraph(scene.graph);
    this.graph.view.show({ sinks: scene.sinks }, []);
  }
}
