// @ts-check
// Beat the algorithm: choose sinks by pointer or keyboard. The squares appear at once; the server scores them.

import { button, fill, h, unbroken } from "../dom.js";
import { ARROWS, towards } from "../graph/cursor.js";
import { graphPanel } from "../graph/panel.js";
import { setView, viewOf } from "../views.js";
import { proveButton } from "./headline.js";
import { notices } from "./notices.js";

/** @import {ChallengeScene, Move, Rival} from "../types/scenes.js" */

const BY_POINTER = "Click a node to make it a sink, or to free it";
const BY_KEYS = "Arrow keys move; Space takes or frees a node";

/** The stage of the game, in which the visitor chooses the sinks. */
export default class Challenge {
  /** @type {ChallengeScene | undefined} */
  scene;
  /** @type {number[]} */
  mine = [];
  /** Whether a choice has been sent whose score has not come. */
  waiting = false;

  /**
   * @param {HTMLElement} root
   * @param {{send: (name: string, value: object) => void}} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    const toggle = (/** @type {number | null} */ node) => node !== null && this.toggle(node);
    this.graph = graphPanel({ click: toggle, find: toggle });
    const { view, frame } = this.graph;
    Object.assign(frame, { tabIndex: 0, role: "application", ariaLabel: `The board. ${BY_KEYS}` });
    frame.onkeydown = (/** @type {KeyboardEvent} */ event) => this.onkey(event);
    frame.onfocus = () => frame.matches(":focus-visible") && this.moveCursor(view.look?.chosen ?? 0);
    frame.onblur = () => this.moveCursor(null);
    this.cursorText = h("span.unseen", { "aria-live": "polite" });
    this.scores = h(".scores");
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.notes = h(".notes");
    this.parts = [view];
    const next = button("New puzzle", () => host.send("puzzle", {}), "A fresh graph on which greedy loses");
    const invite = button("Send to a friend", () => host.send("invite", {}), "A link to this game, without your sinks");
    const side = h("section.panel.side", {}, this.scores, h(".game-actions", {}, next, invite));
    const foot = h(".player", {}, this.sentence, this.notes);
    fill(root, h(".columns", {}, this.graph.element, side), foot, this.cursorText);
  }

  /** @param {ChallengeScene} scene */
  async update(scene) {
    const sameGame = this.scene?.graph.key === scene.graph.key && this.scene?.k === scene.k;
    // Someone who came straight to the game, as by a friend's link, must not find its answer by going back.
    if (!Object.keys(viewOf("watch")).length) setView("watch", { asks: true, step: 0, frame: 0 });
    fill(this.notes, notices(scene.notices, this.host));
    await this.graph.view.setGraph(scene.graph);
    // A score for an earlier click must not undo a later one.
    if (!(sameGame && this.waiting) || `${this.mine}` === `${scene.mine}`) {
      Object.assign(this, { mine: scene.mine, waiting: false });
    }
    this.scene = scene;
    this.show();
  }

  /** @param {KeyboardEvent} event */
  onkey(event) {
    const { graph, look } = this.graph.view;
    const cursor = look?.chosen ?? null;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) this.moveCursor(cursor === null ? 0 : towards(graph.points, cursor, ARROWS[event.key]));
    else if ([" ", "Enter"].includes(event.key) && cursor !== null) this.toggle(cursor);
    else return;
    event.preventDefault();
  }

  /** @param {number | null} node */
  moveCursor(node) {
    const { view } = this.graph;
    view.choose(node);
    this.graph.setTitle("", node === null ? BY_POINTER : BY_KEYS);
    const state = node !== null && this.mine.includes(node) ? ", your sink" : "";
    fill(this.cursorText, node !== null && `${view.graph.labels[node]}${state}`);
  }

  /** @param {number} node */
  toggle(node) {
    const { mine, scene } = this;
    if (!scene) return;
    const { kept, forbidden } = scene.graph.marked;
    if (kept.includes(node)) this.show("That sink is kept, so everyone has it.");
    else if (forbidden.includes(node)) this.show("That node is forbidden, so nobody may choose it.");
    else if (mine.includes(node)) this.choose(mine.filter((other) => other !== node));
    else if (mine.length < scene.k) this.choose([...mine, node]);
    else this.show("You have no sink left to place. Free one of yours first.");
  }

  /** @param {number[]} members */
  choose(members) {
    this.mine = members.toSorted((a, b) => a - b);
    this.waiting ||= `${this.mine}` !== `${this.scene?.mine}`;
    this.host.send("choice", { nodes: this.mine.map((node) => this.scene?.graph.labels[node]) });
    this.show();
  }

  /** @param {string} [warning] */
  show(warning) {
    const { scene, mine } = this;
    if (!scene) return;
    const { hints, shown } = viewOf("challenge");
    const rival = scene.rivals.find(({ name }) => name === [shown].flat().at(-1));
    const { kept } = scene.graph.marked;
    const hasWon = scene.optimal && !this.waiting;
    const theirs = rival?.isGreedy ? { greedy: rival.members } : { other: rival?.members };
    this.graph.view.show(
      {
        sinks: [...kept, ...mine],
        sinkName: kept.length ? "kept and yours" : "yours",
        optimal: hasWon,
        score: this.waiting ? "" : scene.score,
        shades: scene.shades.slice(hints ? 1 : 0, hints ? 2 : 1),
        otherName: rival?.name.toLowerCase(),
        ...theirs,
      },
      scene.arrays,
    );
    this.moveCursor(this.graph.view.look?.chosen ?? null);
    this.root.classList.toggle("so-won", hasWon);
    this.sentence.textContent = unbroken(warning ?? scene.text);
    this.showScores(scene, rival, Boolean(hints));
  }

  /**
   * @param {ChallengeScene} scene
   * @param {Rival | undefined} shown
   * @param {boolean} hints
   */
  showScores({ k, score, rivals, moves, proved }, shown, hints) {
    /** @type {(text: string, name: string, changes: object, pressed: boolean) => HTMLElement} */
    const toggle = (text, name, changes, pressed) => {
      const onclick = () => {
        setView("challenge", changes);
        this.show();
      };
      return h("button.button", { type: "button", "aria-label": name, "aria-pressed": pressed, onclick }, text);
    };
    const row = (/** @type {Rival} */ rival) => {
      const { name, value, verdict } = rival;
      const changes = { shown: rival === shown ? [] : [name] };
      const show = toggle("Show", `Show the sinks: ${name}`, changes, rival === shown);
      return h("li", {}, h("b", {}, name, " ", h("span.hint", {}, verdict)), h("span", {}, value), show);
    };
    const move = (/** @type {Move} */ { text, change, good, members }) =>
      h(
        "li",
        {},
        button(text, () => this.choose(members), text),
        h(good ? "span.good" : "span.hint", {}, change),
      );
    const clear = Object.assign(
      button("Clear", () => this.choose([])),
      { disabled: !this.mine.length },
    );
    const you = h("li.you", {}, h("b", {}, `You: ${this.mine.length} of ${k}`), h("span", {}, score), clear);
    const focused = [...this.scores.querySelectorAll("button")].indexOf(document.activeElement);
    fill(
      this.scores,
      h("ul.rows", {}, you, rivals.map(row)),
      h(".game-actions", {}, toggle("Hints", "Hints", { hints: !hints }, hints), !proved && proveButton(this.host)),
      hints && h("ul.rows.moves", {}, moves.length ? moves.map(move) : h("li.hint", {}, "Choose a first sink.")),
    );
    this.scores.querySelectorAll("button")[focused]?.focus();
  }
}
