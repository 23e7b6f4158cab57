// @ts-check
// Find a node by a part of its name.

import { fill, h, number } from "../dom.js";

/** @import {GraphView} from "./view.js" */

let finders = 0;

const MOST_OFFERED = 8;
const FEWEST_NODES = 17;

/** @param {string} text */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * The whole name first, then names that begin with the query, then those that hold it. Case and accents do not count.
 * @param {string[]} labels
 * @param {string} query
 */
export function matches(labels, query) {
  const wanted = folded(query.trim());
  /** @type {number[][]} */
  const ranks = [[], [], [], []];
  for (const [node, label] of wanted ? labels.entries() : []) {
    const name = folded(label);
    const rank = [label === query, name === wanted, name.startsWith(wanted), name.includes(wanted)].indexOf(true);
    if (rank >= 0) ranks[rank].push(node);
  }
  return ranks.flat();
}

/**
 * @param {GraphView} view
 * @param {(node: number) => void} onfound
 */
export function finder(view, onfound) {
  /** @type {number[]} */
  let offered = [];
  let active = 0;
  const id = `so-found-${finders++}`;
  const field = h("input.field", {
    type: "search",
    role: "combobox",
    placeholder: "Find",
    "aria-label": "Find a node",
    "aria-expanded": false,
    "aria-controls": id,
  });
  const list = h("ul.popup", {
    id,
    role: "listbox",
    "aria-label": "Nodes found",
    hidden: true,
    onpointerdown: (/** @type {Event} */ event) => event.preventDefault(),
  });
  const element = h(".finder", { hidden: true }, field, list);

  function close() {
    list.hidden = true;
    field.ariaExpanded = "false";
  }

  /** @param {number} node */
  function take(node) {
    field.value = "";
    close();
    view.choose(node);
    onfound(node);
  }

  function offer() {
    const found = matches(view.graph.labels, field.value);
    offered = found.slice(0, MOST_OFFERED);
    active = Math.max(0, Math.min(active, offered.length - 1));
    const options = offered.map((node, place) => {
      const option = {
        id: `${id}-${place}`,
        role: "option",
        "aria-selected": place === active,
        onclick: () => take(node),
      };
      return h("li", option, view.graph.labels[node]);
    });
    const more = found.length - offered.length;
    const note = found.length ? more > 0 && `and ${number(more)} more` : "No node has that in its name";
    fill(list, options, note && h("li.hint", { role: "option", "aria-disabled": true }, note));
    list.hidden = !field.value.trim();
    field.ariaExpanded = String(!list.hidden);
    field.setAttribute("aria-activedescendant", options[active]?.id ?? "");
    view.choose(offered[active] ?? null);
  }

  field.oninput = () => {
    active = 0;
    offer();
  };
  field.onblur = close;
  field.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Enter" && !list.hidden && offered.length) {
      event.preventDefault(); // or the same key would press the button that now takes the focus
      take(offered[active]);
    } else if (event.key === "Escape") view.choose(null);
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      active += event.key === "ArrowDown" ? 1 : -1;
      offer();
    }
  };
  view.addEventListener("show", () => {
    element.hidden = view.graph.labels.length < FEWEST_NODES;
  });
  return element;
}
