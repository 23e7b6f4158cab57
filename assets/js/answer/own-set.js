// @ts-check
// The visitor's own set. It changes at once in the browser, and the server hears of it afterwards.

import { unpack } from "../dom.js";
import { Walk } from "../walk/hitting.js";
import { terms } from "../words/terms.js";

/** @import {AnswerScene, AssessedSet} from "../types/scenes.js" */
/** @import {Outcome} from "../walk/hitting.js" */

/**
 * @param {AssessedSet} assessed
 * @returns {Outcome}
 */
export function outcomeOf({ sinks, cost, shares, times, likeliest, chances }) {
  return { sinks, cost, shares, times: unpack(times), likeliest: unpack(likeliest), chances: unpack(chances) };
}

/** The set as it last stood on any visit to the page, so that a change elsewhere can be undone too. */
let last = { nodes: "", chosen: /** @type {number[]} */ ([]), earlier: /** @type {number[][]} */ ([]) };

/** The nodes that the visitor adds to the kept sinks, with their earlier choices. */
export class OwnSet {
  /** @type {AnswerScene | undefined} */
  scene;
  /** @type {number[] | null} the set as it would be if the sink that is being dragged were dropped */
  preview = null;
  /** @type {Walk | null} */
  walk = null;
  question = "";
  /** Whether a choice has been sent which no scene has shown yet. */
  waiting = false;

  /** @param {import("../stages/headline.js").Host} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {AnswerScene} scene */
  take(scene) {
    const { labels, marked } = scene.graph;
    const question = JSON.stringify([labels, marked, scene.walk]);
    if (question !== this.question) Object.assign(this, { question, walk: null, preview: null, waiting: false });
    const nodes = JSON.stringify([scene.graph.name, labels]);
    if (nodes !== last.nodes) last = { nodes, chosen: scene.mine, earlier: [] };
    this.scene = scene;
    // A scene for an earlier click must not undo a later one.
    if (this.waiting && `${this.chosen}` !== `${scene.mine}`) return;
    this.keepForUndo(scene.mine);
    last.chosen = scene.mine;
    this.waiting = false;
  }

  get chosen() {
    return last.chosen;
  }

  get canUndo() {
    return last.earlier.length > 0;
  }

  /** @param {number[]} members that are about to take the set's place */
  keepForUndo(members) {
    if (`${members}` !== `${last.chosen}`) last.earlier.push(last.chosen);
  }

  get members() {
    return this.preview ?? this.chosen;
  }

  get sinks() {
    return [...(this.scene?.graph.marked.kept ?? []), ...this.members];
  }

  /** The server's assessment of it, once that has come. */
  get assessed() {
    return `${this.members}` === `${this.scene?.mine}` ? (this.scene?.own ?? null) : null;
  }

  /** Factorise ahead of the first click, where the browser can solve this graph. */
  prepare() {
    if (this.scene?.walk) this.walk ??= new Walk(this.scene.walk, this.scene.graph.marked.kept);
  }

  /** Null if the set is empty, or while a large graph waits for the server. */
  outcome() {
    if (this.assessed) return outcomeOf(this.assessed);
    if (!this.sinks.length) return null;
    this.prepare();
    return this.walk?.outcome(this.members) ?? null;
  }

  /** @param {number[]} members */
  choose(members) {
    this.keepForUndo(members);
    this.send(members);
  }

  undo() {
    const { kept = [], forbidden = [] } = this.scene?.graph.marked ?? {};
    this.send((last.earlier.pop() ?? this.chosen).filter((node) => !kept.includes(node) && !forbidden.includes(node)));
  }

  /** @param {number[]} members */
  send(members) {
    last.chosen = members;
    this.preview = null;
    this.waiting ||= `${members}` !== `${this.scene?.mine}`;
    const nodes = members.map((node) => this.scene?.graph.labels[node]);
    this.host.send?.("choice", { nodes, members, at: Date.now() });
  }

  /**
   * Why some nodes cannot be in it, if any cannot.
   * @param {number[]} nodes
   */
  objection(nodes) {
    if (!this.scene) return "";
    const { labels, marked } = this.scene.graph;
    const forbidden = nodes.find((node) => marked.forbidden.includes(node));
    return forbidden === undefined ? "" : `“${labels[forbidden]}” is forbidden, so it cannot be ${terms.sink.a}.`;
  }
}
