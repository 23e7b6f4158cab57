// @ts-check
// The visitor's own set. It changes at once in the browser, and the server hears of it afterwards.

import { unpack } from "../dom.js";
import { Walk } from "../walk/hitting.js";

/** @import {AnswerScene, AssessedSet} from "../types/scenes.js" */
/** @import {Outcome} from "../walk/hitting.js" */

/**
 * @param {AssessedSet} assessed
 * @returns {Outcome}
 */
export function outcomeOf({ sinks, cost, shares, times, likeliest, chances }) {
  return { sinks, cost, shares, times: unpack(times), likeliest: unpack(likeliest), chances: unpack(chances) };
}

/** The nodes that the visitor adds to the kept sinks, with their earlier choices. */
export class OwnSet {
  /** @type {AnswerScene | undefined} */
  scene;
  /** @type {number[]} */
  chosen = [];
  /** @type {number[] | null} the set as it would be if the sink that is being dragged were dropped */
  preview = null;
  /** @type {number[][]} */
  earlier = [];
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
    if (question !== this.question)
      Object.assign(this, { question, walk: null, preview: null, earlier: [], waiting: false });
    // A scene for an earlier click must not undo a later one.
    if (!this.waiting || `${this.chosen}` === `${scene.mine}`)
      Object.assign(this, { chosen: scene.mine, waiting: false });
    this.scene = scene;
  }

  get members() {
    return this.preview ?? this.chosen;
  }

  get sinks() {
    return [...(this.scene?.graph.marked.kept ?? []), ...this.members];
  }

  /** The server's assessment of it, once that has come. */
  get assessed() {
    return this.members.length && `${this.members}` === `${this.scene?.mine}` ? (this.scene?.own ?? null) : null;
  }

  /** Factorise ahead of the first click, where the browser can solve this graph. */
  prepare() {
    if (this.scene?.walk) this.walk ??= new Walk(this.scene.walk, this.scene.graph.marked.kept);
  }

  /** Null if the set is empty, or while a large graph waits for the server. */
  outcome() {
    if (this.assessed) return outcomeOf(this.assessed);
    if (!this.members.length) return null;
    this.prepare();
    return this.walk?.outcome(this.members) ?? null;
  }

  /** @param {number[]} members */
  choose(members) {
    if (`${members}` !== `${this.chosen}`) this.earlier.push(this.chosen);
    this.send(members);
  }

  undo() {
    this.send(this.earlier.pop() ?? this.chosen);
  }

  /** @param {number[]} members */
  send(members) {
    Object.assign(this, { chosen: members, preview: null });
    this.waiting ||= `${members}` !== `${this.scene?.mine}`;
    this.host.send?.("choice", { nodes: members.map((node) => this.scene?.graph.labels[node]), at: Date.now() });
  }

  /**
   * Why some nodes cannot be in it, if any cannot.
   * @param {number[]} nodes
   */
  objection(nodes) {
    if (!this.scene) return "";
    const { labels, marked } = this.scene.graph;
    const forbidden = nodes.find((node) => marked.forbidden.includes(node));
    if (forbidden !== undefined) return `“${labels[forbidden]}” is forbidden, so it cannot be a sink.`;
    const areKept = nodes.every((node) => marked.kept.includes(node));
    return areKept ? "Kept sinks are in every set, and stay where they are." : "";
  }
}
