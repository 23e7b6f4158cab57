// @ts-check
// What the panel beside the lattice says: what the answer misses, a set's details, the axioms, and G3 for two sets.

import { button, h, unbroken } from "../dom.js";
import { accepts } from "./headline.js";

/** @import {Highlights, LatticeScene} from "../types/scenes.js" */
/** @import {Choice} from "./lattice.js" */

/** @typedef {(choice: Choice) => void} Choose */

const OFFERS = { all: "Try all starters", greedoid: "Back to the greedoid's" };
const LISTED = 3;

/**
 * @param {LatticeScene} scene
 * @param {Choice} choice
 */
export function membersOf({ cells }, { id, node }) {
  const { members } = cells[id];
  if (node === undefined) return members;
  return members.includes(node) ? members.filter((member) => member !== node) : [...members, node];
}

/**
 * @param {string} text
 * @param {() => void} onclick
 */
const link = (text, onclick) => h("button.link", { type: "button", onclick }, text);

/**
 * @param {string} name
 * @param {string | HTMLElement[]} content
 */
const line = (name, content) => content.length > 0 && h("p", {}, h("span.hint", {}, `${name} `), content);

/**
 * A report has no server, and so cannot change the starters.
 * @param {LatticeScene} scene
 * @param {Choose} choose
 * @param {import("./headline.js").Host} host
 */
export function misses(scene, choose, host) {
  const said = scene.misses.map(({ text, cell, starters, higherNu }) =>
    h(
      "p.miss",
      {},
      `${unbroken(text)} `,
      cell !== null && link("Show it", () => choose({ id: cell })),
      starters &&
        accepts(host, "starters") &&
        button(OFFERS[starters], () => host.send?.("starters", { value: starters })),
      starters === "all" && !accepts(host, "starters") && "The app can extend those too.",
      higherNu && accepts(host, "nu") && button("Raise ν until it does", () => host.send?.("nu", { at: Date.now() })),
    ),
  );
  const terms = scene.glossary.map((text) => h("p.hint", {}, text));
  const glossary = h("details.glossary", {}, h("summary.hint", {}, "What the terms mean"), terms);
  return [...said, h("p", {}, "Click a set to see it on the graph."), glossary];
}

/**
 * @param {LatticeScene} scene
 * @param {Choice} choice
 * @param {Choose} choose
 */
export function details(scene, choice, choose) {
  const { cells, graph, speltOut } = scene;
  const { id } = choice;
  const cell = cells[id];
  const move = (/** @type {number} */ node) => `${cell.members.includes(node) ? "−" : "+"}\u00a0${graph.labels[node]}`;
  const names = membersOf(scene, choice).map((node) => graph.labels[node]);
  const written = names.length ? `{${names.join(names.some((name) => name.includes(", ")) ? "; " : ", ")}}` : "∅";
  const heading = h("p", {}, h("b", {}, speltOut ? cell.title : written));
  const near = cell.neighbours.find(([node]) => node === choice.node);
  if (near) {
    const [node, cost, , distance, , feasible] = near;
    const numbers = cost ? [`F = ${cost}`, `${distance} the best known of its size`] : [];
    const facts = [...numbers, feasible ? "in the family" : "outside the family"].join(" · ");
    return [
      h("p", {}, facts),
      h(
        "p",
        {},
        link("The chosen set", () => choose({ id })),
        move(node),
      ),
      heading,
    ];
  }
  const facts = [h("p", {}, cell.facts), cell.why && h("p.why", {}, cell.why)];
  const path = line("Greedy path", cell.pathText);
  if (speltOut) {
    const links = (/** @type {number[]} */ ids) => ids.map((id) => link(cells[id].name, () => choose({ id })));
    return [heading, ...facts, line("Comes from", links(cell.below)), line("Leads to", links(cell.above)), path];
  }
  const best = (/** @type {boolean} */ drops) =>
    cell.neighbours
      .filter(([node]) => cell.members.includes(node) === drops)
      .slice(0, LISTED)
      .map(([node]) => link(move(node), () => choose({ id, node })));
  // The picture has the names, so here they come last.
  return [...facts, line("Best to add", best(false)), line("Best to drop", best(true)), path, heading];
}

/** @param {LatticeScene} scene */
export function axioms(scene) {
  return scene.axioms.map(({ name, rule, holds, text, checked }) => {
    const verdict = h("b", {}, holds ? `✓ ${rule} (${name}). ` : `✗ ${rule} (${name}): fails. `);
    return h("p", {}, verdict, text, h("span.hint.checked", {}, ` ${checked}`));
  });
}

/**
 * G3 for the two sets picked: the nodes of the larger by which the smaller can grow.
 * @param {LatticeScene} scene
 * @param {number[]} pair
 * @returns {{words: HTMLElement[], outlined: [number, string][], highlights: Highlights}}
 */
export function borrowing({ cells, graph: { labels } }, pair) {
  const [y, x] = pair.map((id) => cells[id]).sort((a, b) => a.members.length - b.members.length);
  const rule = h(
    "p.hint",
    {},
    "If X is larger than Y, some node of X can join Y, and Y stays in the family (rule G3).",
  );
  if (!x || x.members.length === y.members.length) {
    let ask = "Choose two sets of different sizes.";
    if (x) ask = "Those are the same size. Choose two others.";
    else if (y) ask = `${y.name} is picked. Now choose a set of another size.`;
    return { words: [rule, h("p", {}, ask)], outlined: pair.map((id) => [id, ""]), highlights: { sinks: y?.members } };
  }
  const [node, ...others] = y.growth.filter((member) => x.members.includes(member));
  const members = [...y.members, node].sort((a, b) => a - b);
  const grown = cells.findIndex((cell) => `${cell.members.toSorted((a, b) => a - b)}` === `${members}`);
  const also = others.length ? ` So can node ${others.map((other) => labels[other]).join(" or ")}.` : "";
  const joined = `: {${members.map((one) => labels[one]).join(", ")}} is in the family.${also}`;
  /** @type {[number, string][]} */
  const outlined = [
    [cells.indexOf(x), "X"],
    [cells.indexOf(y), "Y"],
  ];
  if (cells[grown] !== x) outlined.unshift([grown, "Y grown"]);
  const other = x.members.filter((member) => member !== node);
  return {
    words: [
      h("p", {}, `X = ${x.name}, Y = ${y.name}`),
      h("p", {}, h("b", {}, `Node ${labels[node]} can join Y`), joined),
      rule,
    ],
    outlined,
    highlights: { sinks: y.members, sinkName: "Y", other, otherName: "X", pick: node, pickName: "joins Y" },
  };
}
