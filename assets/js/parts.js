// Pieces that several stages share: panels, chips, notices and tabs.

import { button, fill, h } from "./dom.js";

/** A titled box around a figure, with buttons that save it. A title's `hint` is for the screen only. */
export function panel(name, figure, ...rest) {
  const title = h("span.title");
  let text = "";
  const fileName = () => text.split(":")[0].toLowerCase().match(/[a-z0-9]+/g)?.slice(0, 5).join("-");
  const tools = ["svg", "png"].map((format) => button(format.toUpperCase(), () => figure.save(format, fileName(), text), `Save this figure as ${format.toUpperCase()}`));
  if (figure.fit) tools.unshift(button("Fit", () => figure.fit(), "Show the whole graph"));
  const header = h("header", {}, title, h("span.tools", {}, tools));
  const setTitle = (words, hint = "") => {
    fill(title, (title.title = figure.title = text = words), words && hint && "\u2002", hint && h("span.hint", {}, hint));
    for (const tool of tools) tool.ariaLabel = `${tool.textContent}: ${words || (figure.fit ? "the graph" : "the figure")}`;
  };
  setTitle("");
  return { element: h(`section.panel.${name}`, {}, header, figure.element, ...rest), header, setTitle };
}

export const key = (look, text) => h("span.key", {}, h(`i.${look}`), text);

export const chip = ({ name, value, mean = "", note, tone }) =>
  h(`span.chip.tone-${tone}`, {}, h("span", {}, name), h("b", {}, value), mean && h("span.per-walker", {}, h("span", {}, "mean ", h("b", {}, mean)), " per walker"), note && h("span.note", {}, note));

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
