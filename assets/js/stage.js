// Mounts a stage of a given kind on an element, and feeds it scenes one at a time.

import { fill, h } from "./dom.js";

const KINDS = {
  walkers: () => import("./walkers.js"),
  consensus: () => import("./consensus.js"),
  staircase: () => import("./staircase.js"),
  editor: () => import("./editor.js"),
};

export class Stage {
  /** `host.send(name, value)` passes a value to the server, where there is one. */
  constructor(parent, kind, host = {}) {
    this.kind = kind;
    this.root = parent.appendChild(h(`.stage.${kind}`));
    this.markPage();
    this.queue = (KINDS[kind]?.() ?? import("./stages/" + kind + ".js")).then((module) => (this.content = new module.default(this.root, host)));
  }

  /** Scenes that are overtaken while they wait are skipped. `data-scene` names the one on show. */
  show(id, read) {
    const unchanged = id === this.wanted;
    this.wanted = id;
    this.queue = this.queue.then(async () => {
      if (this.wanted !== id) return;
      if (unchanged && this.root.dataset.scene === id) return this.restyle();
      await this.content.update(read());
      this.root.dataset.scene = id;
    }).catch((error) => {
      console.error(error);
      if (!this.failed) fill(this.root, h("p.failure", { role: "alert" }, `Part of this page could not be drawn (${error.message}). Reload to try again; your drawings are kept.`));
      this.failed = true;
    });
  }

  /** The same scene is sent again when the theme changes. */
  restyle() {
    const { color } = getComputedStyle(this.root);
    if (color !== this.color) this.content.parts.forEach((part) => part.draw?.());
    this.color = color;
  }

  destroy() {
    this.wanted = null;
    this.queue.then(() => this.content?.parts.forEach((part) => part.destroy()));
    this.root.remove();
    this.markPage();
  }

  /** For styles outside the stage that depend on its being there. */
  markPage() {
    document.documentElement.classList.toggle(`so-shows-${this.kind}`, Boolean(document.querySelector(`.so-stage.so-${this.kind}`)));
  }
}
