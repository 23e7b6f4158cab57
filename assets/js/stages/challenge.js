// @ts-check
// Beat the algorithm: choose sinks by pointer or keyboard. The server scores them, or in a file the browser.

import { button, fill, h, number, unbroken } from "../dom.js";
import { moved, scored } from "../game/scoring.js";
import { isWon, moveWords, rivalsPlace, standing } from "../game/words.js";
import { ARROWS, towards } from "../graph/cursor.js";
import { graphPanel } from "../graph/panel.js";
import { setView, viewOf } from "../views.js";
import { Walk } from "../walk/hitting.js";
import { beats } from "../walk/ties.js";
import { tellingDigits } from "../words/numbers.js";
import { accepts, proveButton } from "./headline.js";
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
  /** @type {Walk | null} */
  walk = null;
  /** A file's solutions can be shown only after a whole guess. */
  hasGuessed = false;

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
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
    /** @type {(name: string, text: string, title: string) => HTMLElement | false} */
    const offer = (name, text, title) => accepts(host, name) && button(text, () => host.send?.(name, {}), title);
    const actions = [
      offer("puzzle", accepts(host, "won") ? "Next puzzle" : "New puzzle", "Another graph on which greedy loses"),
      offer("invite", "Send to a friend", "A link to this game, without your sinks"),
      offer("race", "Watch the race", "See how greedy and the method choose"),
    ];
    const side = h("section.panel.side", {}, this.scores, h(".game-actions", {}, actions));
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
    if (scene.walk && !sameGame) {
      Object.assign(this, { walk: new Walk(scene.walk, scene.graph.marked.kept), hasGuessed: false });
      if (this.scene) setView("challenge", { shown: [], hints: false });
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
    this.waiting ||= !this.walk && `${this.mine}` !== `${this.scene?.mine}`;
    const nodes = this.mine.map((node) => this.scene?.graph.labels[node]);
    this.host.send?.("choice", { nodes, members: this.mine });
    this.show();
  }

  /** @param {string} [warning] */
  show(warning) {
    const { scene, mine } = this;
    if (!scene) return;
    const { hints, shown } = viewOf("challenge");
    // Until the server has scored the latest choice, the words are those of the one before.
    const size = this.walk ? mine.length : scene.mine.length;
    const scoring = this.walk && size ? scored(this.walk, scene, mine, Boolean(hints)) : scene.scoring;
    const cost = scoring?.cost ?? Number.POSITIVE_INFINITY;
    const hasWon = isWon(scene, size, cost) && !this.waiting;
    this.hasGuessed ||= size === scene.k || !this.walk;
    const rival = scene.rivals.find(({ name }) => this.hasGuessed && name === [shown].flat().at(-1));
    const { kept } = scene.graph.marked;
    const digits = tellingDigits([cost, ...scene.rivals.map((one) => one.cost)]);
    const gain = { name: size < scene.k ? "gain if added" : "gain if swapped in", array: 1 };
    const theirs = rival?.isGreedy ? { greedy: rival.members } : { other: rival?.members };
    this.graph.view.show(
      {
        sinks: [...kept, ...mine],
        sinkName: kept.length ? "kept and yours" : "yours",
        optimal: hasWon,
        score: this.waiting || !scoring ? "" : `F = ${number(cost, digits)}`,
        shades: scoring ? [hints && scoring.gains ? gain : { name: "hitting time", array: 0 }] : [],
        otherName: rival?.name.toLowerCase(),
        ...theirs,
      },
      scoring ? [scoring.times, scoring.gains ?? ""] : [],
    );
    this.moveCursor(this.graph.view.look?.chosen ?? null);
    this.root.classList.toggle("so-won", hasWon);
    this.sentence.textContent = unbroken(warning ?? standing(scene, size, cost));
    this.showScores(scene, { scoring, digits, isWhole: size === scene.k }, rival, Boolean(hints));
    if (hasWon && accepts(this.host, "won")) this.host.send?.("won", {});
  }

  /**
   * @param {ChallengeScene} scene
   * @param {{scoring: import("../game/scoring.js").Scoring | null, digits: number, isWhole: boolean}} yours
   * @param {Rival | undefined} shown
   * @param {boolean} hints
   */
  showScores({ k, rivals, proved, graph, mine }, { scoring, digits, isWhole }, shown, hints) {
    const cost = scoring?.cost ?? 0;
    const score = scoring && `F = ${number(cost, digits)}`;
    /** @type {(text: string, name: string, changes: object, pressed: boolean) => HTMLElement} */
    const toggle = (text, name, changes, pressed) => {
      const onclick = () => {
        setView("challenge", changes);
        this.show();
      };
      return h("button.button", { type: "button", "aria-label": name, "aria-pressed": pressed, onclick }, text);
    };
    const row = (/** @type {Rival} */ rival) => {
      const changes = { shown: rival === shown ? [] : [rival.name] };
      const show = toggle("Show", `Show the sinks: ${rival.name}`, changes, rival === shown);
      if (!this.hasGuessed) Object.assign(show, { disabled: true, title: "Make your own guess first" });
      const name = h("b", {}, rival.name, " ", h("span.hint", {}, isWhole && rivalsPlace(cost, rival.cost)));
      return h("li", {}, name, h("span", {}, `F = ${number(rival.cost, digits)}`), show);
    };
    const move = (/** @type {Move} */ one) => {
      const { text, change } = moveWords(one, graph.labels, cost);
      const make = button(text, () => this.choose(moved(this.walk ? this.mine : mine, one)), text);
      return h("li", {}, make, h(beats(one.cost, cost) ? "span.good" : "span.hint", {}, change));
    };
    const noMoves = scoring ? "Hints on so large a graph need the app." : "Choose a first sink.";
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
      hints && h("ul.rows.moves", {}, scoring?.moves?.map(move) ?? h("li.hint", {}, noMoves)),
    );
    this.scores.querySelectorAll("button")[focused]?.focus();
  }
}
