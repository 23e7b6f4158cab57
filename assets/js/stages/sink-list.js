// @ts-check
// The sinks at one step by their full names, numbered as in the picture. An answer's have their shares of the walkers.

import { fill, h, number } from "../dom.js";
import { percent } from "../graph/layers.js";
import { namesFitInside } from "../graph/nodes.js";
import { measureIn } from "../graph/overlay.js";
import { sinkTag } from "../graph/tags.js";
import { groupColour, themeOf } from "../theme.js";

/** @import {GraphView} from "../graph/view.js" */

/** The list of the sinks that a view is showing. */
export class SinkList {
  /** @type {number | null} the place of the sink whose details are on show */
  open = null;

  /**
   * @param {GraphView} view
   * @param {(place: number) => void} onpick
   */
  constructor(view, onpick) {
    this.view = view;
    this.onpick = onpick;
    this.title = h("span.title");
    this.aside = h("span.hint");
    this.header = h("header", {}, this.title, this.aside);
    this.list = h("ol.sink-list", { "aria-label": "Sinks", tabIndex: 0 });
    this.list.onkeydown = (/** @type {KeyboardEvent} */ event) => this.onkey(event);
    this.element = h("section.panel.sinks", {}, this.header, this.list);
    view.addEventListener("hover", (event) => this.point(/** @type {CustomEvent} */ (event).detail));
  }

  /** @param {number | null} open */
  show(open) {
    const { look } = this.view;
    if (!look) return;
    const { sinks = [], shares, numbered, sinkName = "sinks", optimal } = look.highlights;
    this.open = open;
    this.list.role = shares && sinks.length ? "listbox" : null;
    if (open === null) this.list.removeAttribute("aria-activedescendant");
    else this.list.setAttribute("aria-activedescendant", `so-sink-${open}`);
    this.title.textContent = sinkName[0].toUpperCase() + sinkName.slice(1);
    this.aside.textContent = shares ? "walkers" : "";
    this.list.classList.toggle("so-is-optimal", Boolean(optimal));
    if (!sinks.length || (numbered === false && sinks.length > 10)) {
      fill(this.list, h("li.hint", {}, sinks.length ? `${number(sinks.length)} nodes` : "None yet"));
      return;
    }
    const most = (shares ?? []).reduce((a, b) => Math.max(a, b), 0);
    const rows = sinks.map((sink, place) => {
      const badge = h("span.badge", {}, numbered !== false && !namesFitInside(look) && sinkTag(look.labels, place));
      const swatch =
        look.layer?.kind === "catchment" && h("span.swatch", { style: `background: rgb(${groupColour(place)})` });
      const parts = [badge, swatch, h("span.name", {}, look.labels[sink])];
      if (!shares) return h("li.sink-row", {}, parts);
      const row = h(
        shares[place] > most - 1e-9 ? "li.sink-row.most" : "li.sink-row",
        {
          id: `so-sink-${place}`,
          role: "option",
          title: "Click for F without this sink, and its best substitute",
          "aria-selected": place === open,
          onclick: () => this.onpick(place),
          onpointerenter: () => this.view.lightCatchment(sink),
          onpointerleave: () => this.view.lightCatchment(null),
        },
        parts,
        h("span.share", {}, percent(shares[place], 1)),
      );
      row.style.setProperty("--share", `${shares[place] / most}`);
      return row;
    });
    fill(this.list, rows);
  }

  /**
   * The width in ems that any of these names fits in, even in bold.
   * @param {string[]} names
   */
  widest(names) {
    const measure = measureIn(themeOf(this.list).font);
    return names.reduce((most, name) => Math.max(most, measure(name, 100, true) / 100), 0);
  }

  /** @param {KeyboardEvent} event */
  onkey(event) {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !this.list.role) return;
    event.preventDefault();
    const { length } = this.list.children;
    const place = ((this.open ?? (by > 0 ? -1 : 0)) + by + length) % length;
    this.onpick(place);
    this.list.children[place].scrollIntoView({ block: "nearest" });
  }

  /** @param {number | null} node under the pointer in the picture */
  point(node) {
    const place = node === null ? undefined : this.view.look?.places.get(node);
    this.list.querySelector(".so-pointed")?.classList.remove("so-pointed");
    if (place !== undefined) this.list.children[place]?.classList.add("so-pointed");
  }
}
