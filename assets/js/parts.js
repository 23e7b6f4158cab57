// Pieces that several stages share: panels, the graph with its legend, chips, notices and tabs.

import { button, fill, h, number } from "./dom.js";
import { GraphView } from "./graph-view.js";

/** A titled box around a figure, with buttons that save it for slides. */
export function panel(name, figure, ...rest) {
  const title = h("span.title");
  const fileName = () => title.textContent.split(":")[0].toLowerCase().match(/[a-z0-9]+/g)?.slice(0, 5).join("-");
  const tools = ["svg", "png"].map((format) => button(format.toUpperCase(), () => figure.save(format, fileName()), `Save this figure as ${format.toUpperCase()}`));
  if (figure.fit) tools.unshift(button("Fit", () => figure.fit(), "Show the whole graph"));
  const element = h(`section.panel.${name}`, {}, h("header", {}, title, h("span.tools", {}, tools)), figure.element, ...rest);
  return { element, setTitle: (text) => (title.textContent = title.title = text) };
}

export const key = (look, text) => h("span.key", {}, h(`i.${look}`), text);

/** A graph view in a panel, above a legend that follows its marks. */
export function graphPanel(gestures) {
  const view = new GraphView(gestures);
  const legend = h(".legend");
  view.onshow = () => fill(legend, legendOf(view));
  view.legendText = () => [...legend.children].map((item) => [item.querySelector("i")?.className, textOf(item)]);
  return { view, ...panel("graph-panel", view, legend) };
}

const textOf = (item) => [...item.childNodes].map((part) => part.value ?? (part.className === "so-scale" ? " to " : part.textContent)).join("");

function legendOf(view) {
  const { marks, colourScale, look } = view;
  const items = [];
  if (marks.sinks?.length) items.push(key(marks.optimal ? "optimal" : "sink", `${marks.sinkName ?? "sinks"}${marks.optimal ? " ★ optimal" : ""}`));
  if (marks.pick != null) items.push(key("pick", marks.pickName));
  if (marks.rings?.length) items.push(key("ring", marks.ringName));
  if (!colourScale) return items;
  const choose = (event) => {
    view.shadeIndex = event.target.selectedIndex;
    view.show(marks, view.arrays, look.keys);
  };
  const name = marks.shades.length === 1 ? look.shade.name : h("select.quiet", { "aria-label": "Shade nodes by", onchange: choose },
    marks.shades.map((shade) => h("option", { selected: shade === look.shade }, shade.name)));
  const [low, high] = colourScale.ends.map((end) => end.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 }));
  const bar = low === high ? [` ${number(colourScale.ends[0])}`] : [` ${low}`, h("i.scale"), high, colourScale.log && " (log)"];
  return [...items, h("span.key.right", {}, name, ...bar)];
}

export const chip = ({ name, value, note, tone }) =>
  h(`span.chip.tone-${tone}`, {}, h("span", {}, name), h("b", {}, value), note && h("span.note", {}, note));

/** The first notice in view, and all of them on a click, without moving anything else. */
export function notices(texts) {
  if (!texts?.length) return null;
  const count = h("b", {}, texts.length === 1 ? "Note " : `${texts.length} notes `);
  return h("details.notices", {}, h("summary", {}, count, texts[0]), h("ul", {}, texts.map((text) => h("li", {}, text))));
}

export class Tabs {
  /** `titles` has each tab's title under its name. */
  constructor(titles, onchoose) {
    this.names = Object.keys(titles);
    this.buttons = this.names.map((name) => h("button.tab", { type: "button", role: "tab", onclick: () => onchoose(name) }, titles[name]));
    this.element = h(".tabs", { role: "tablist" }, this.buttons);
  }

  /** The tab that a saved view means, or the first. Saved work may give a tab's place instead of its name. */
  named(saved) {
    return this.names.find((name, place) => saved === name || saved === place) ?? this.names[0];
  }

  mark(chosen, panes = {}) {
    this.buttons.forEach((tab, i) => tab.setAttribute("aria-selected", this.names[i] === chosen));
    for (const [name, pane] of Object.entries(panes)) pane.hidden = name !== chosen;
  }
}
