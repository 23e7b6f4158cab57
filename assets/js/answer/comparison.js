// @ts-check
// The answer against another set: which sinks stay, go and come on the way to it, and what that saves.

import { fill, h, number, unbroken } from "../dom.js";
import { sinkTag } from "../graph/tags.js";
import { ties } from "../walk/ties.js";
import { saving } from "../words/numbers.js";
import { opening, terms } from "../words/terms.js";

/**
 * @typedef {object} Other
 * @property {string} title
 * @property {number[]} sinks
 * @property {number | null} cost null while it is not known, and then `unknown` says why
 * @property {string} [unknown]
 * @property {string} [remark]
 */

const MOST_NAMES = 12;
const MOST_LETTERS = 120;

/**
 * @param {number[]} other
 * @param {number[]} answer
 */
export function changes(other, answer) {
  const [theirs, ours] = [new Set(other), new Set(answer)];
  return {
    stay: answer.filter((sink) => theirs.has(sink)),
    go: other.filter((sink) => !ours.has(sink)),
    come: answer.filter((sink) => !theirs.has(sink)),
  };
}

/**
 * @param {Other} other
 * @param {{sinks: number[], cost: number}} answer
 * @param {number} walkers
 */
export function outcomeText({ title, sinks, cost, unknown = "" }, answer, walkers) {
  const { go, come } = changes(sinks, answer.sinks);
  if (!go.length && !come.length) return `${opening(title)} and the answer are the same.`;
  if (cost === null) return unknown;
  const size = sinks.length === answer.sinks.length ? "" : ` of ${number(sinks.length)}`;
  const mean = number(cost / walkers, 3);
  const steps = `${mean} step${mean === "1" ? "" : "s"}`;
  const beside = (/** @type {string} */ ours) =>
    `${opening(terms.walker.a)} needs ${steps} to reach ${title}${size} (F = ${number(cost, 4)}), and ${ours} to reach the answer.`;
  if (ties(cost, answer.cost)) return beside("just as many");
  if (cost === 0) return beside(number(answer.cost / walkers, 3));
  const more = `${number(100 * (answer.cost / cost - 1), 2)}% more`;
  return beside(answer.cost < cost ? `${saving(answer.cost, cost)} fewer` : more);
}

/**
 * Long names give way to their numbers if they are among the sinks that are `listed` beside them.
 * @param {number[]} nodes
 * @param {string[]} labels
 * @param {number[]} listed
 */
export function nameList(nodes, labels, listed) {
  const names = nodes.map((node) => labels[node]);
  const places = nodes.map((node) => listed.indexOf(node));
  if (names.join(", ").length > MOST_LETTERS && nodes.length <= MOST_NAMES && !places.includes(-1)) {
    const numbers = places.toSorted((a, b) => a - b).map((place) => sinkTag(labels, place));
    return `those listed as ${numbers.join(", ")}`;
  }
  const separator = names.some((name) => name.includes(", ")) ? "; " : ", ";
  let shown = Math.min(names.length, MOST_NAMES);
  while (shown > 1 && names.slice(0, shown).join(separator).length > MOST_LETTERS) shown--;
  const more = names.length - shown;
  return names.slice(0, shown).join(separator) + (more ? ` and ${number(more)} more` : "");
}

/** The one control that chooses what the answer is compared with, and the comparison in words. */
export class Comparison {
  /** @param {(name: string) => void} onchoose */
  constructor(onchoose) {
    this.select = h("select.select", { onchange: () => onchoose(this.select.value) });
    this.words = h(".changes", { "aria-live": "polite" });
    this.element = h(".comparison", {}, h("label", {}, h("b", {}, "Against"), this.select), this.words);
  }

  /** @param {{name: string, title: string}[]} choices */
  offer(choices) {
    const options = choices.map(({ name, title }) => h("option", { value: name }, title));
    fill(this.select, h("option", { value: "none" }, "nothing"), options);
  }

  /**
   * @param {string} name
   * @param {Other | null} other
   * @param {import("../types/scenes.js").AnswerScene} scene
   * @param {number[]} listed the sinks on show
   */
  show(name, other, { answer, own, walkers, graph, alternatives }, listed) {
    this.select.value = name;
    if (!other) {
      const sized = own && own.sinks.length !== answer.sinks.length ? ` of ${number(own.sinks.length)}` : "";
      const usual = alternatives.filter(({ name }) => !name.startsWith("view "));
      const yours = own ? [{ title: `your set${sized}`, cost: own.cost }] : [];
      const rows = [{ title: "the answer", cost: answer.cost }, ...yours, ...usual].map(({ title, cost }) =>
        h("p.rival", {}, h("span.name", {}, title), h("span.share", {}, `F = ${number(cost, 4)}`)),
      );
      const meaning = `F adds up every ${terms.walker.one}'s mean number of steps to ${terms.sink.a}.`;
      return void fill(this.words, rows, h("p.hint", {}, meaning));
    }
    const { stay, go, come } = changes(other.sinks, answer.sinks);
    const lists = go.length || come.length ? Object.entries({ Stay: stay, Go: go, Come: come }) : [];
    const lines = lists.map(([word, nodes]) => {
      const title = nodes.map((node) => graph.labels[node]).join("\n");
      return h("p.change", { title }, h("b", {}, word), h("span", {}, nameList(nodes, graph.labels, listed) || "none"));
    });
    fill(
      this.words,
      h("p.saving", {}, unbroken(outcomeText(other, answer, walkers))),
      lines,
      other.remark && h("p.hint", {}, other.remark),
    );
  }
}
