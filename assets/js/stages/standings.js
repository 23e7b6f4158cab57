// @ts-check
// The race's standings: a column for each size, its sets in order of F, and a branch from each set to the next.

import { fill, h, svg } from "../dom.js";
import { measureIn } from "../graph/overlay.js";
import { themeOf } from "../theme.js";

/** @import {Course, RacePosition, Station} from "../types/scenes.js" */

/** @typedef {{level: number, row: number, station: Station, lanes: number[]}} Placed a set in its column and row */

const ROW_EM = 1.28;
const LEAST_COLUMN_EM = 9.5;
const BETWEEN_EM = 2.4;
const TWO_LINES_EM = 2.5;
/** @type {((station: Station) => string)[]} the fullest first */
const WORDINGS = [
  ({ set, score }) => `${set}  F = ${score}`,
  ({ set, score }) => `${set}\nF = ${score}`,
  ({ adds, score }) => `${adds}  F = ${score}`,
  ({ adds, score }) => `${adds}  ${score}`,
  ({ adds, score }) => `${adds}\nF = ${score}`,
  ({ score }) => `F = ${score}`,
  ({ score }) => score,
];

/** A board of the race's sets so far, with the best of each size at the top. */
export class Standings {
  /** @type {{course: Course, position: RacePosition} | undefined} */
  state;
  /** @type {Map<string, HTMLElement | SVGElement>} what is drawn, kept so that it moves and only what is new grows */
  drawn = new Map();

  /**
   * @param {(members: number[] | null) => void} [onpoint] hears which set is under the pointer
   * @param {number} fewestColumns to show however narrow the board is
   */
  constructor(onpoint, fewestColumns = 2) {
    this.fewestColumns = fewestColumns;
    this.onpoint = onpoint;
    this.lines = svg("svg", { class: "so-branches" });
    this.board = h(".board", { role: "img" }, this.lines);
    this.key = h(".standings-key");
    this.element = h("section.panel.standings", {}, this.key, this.board);
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.board);
  }

  /**
   * @param {Course} course
   * @param {RacePosition} position
   */
  show(course, position) {
    this.state = { course, position };
    this.draw();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.board;
    if (!this.state || !width) return;
    const { course, position } = this.state;
    const em = Number.parseFloat(getComputedStyle(this.board).fontSize);
    const rows = Math.max(2, Math.floor(height / (ROW_EM * em)) - 1);
    const lanes = lanesOnShow(course, position, rows);
    const levels = levelsOnShow(
      course,
      position,
      Math.max(this.fewestColumns, Math.floor(width / (LEAST_COLUMN_EM * em))),
    );
    const sets = levels.flatMap((level) => placedAt(course, position, lanes, level));

    const column = width / levels.length;
    const pitch = Math.min(height / (lanes.length + 1), 3.2 * em);
    const measure = measureIn(themeOf(this.board).font);
    const all = lanes.flatMap((lane) => course.lanes[lane].stations);
    const widest = (/** @type {(typeof WORDINGS)[0]} */ words) =>
      Math.max(...all.flatMap((station) => words(station).split("\n")).map((line) => measure(line, em, true)));
    const fits = (/** @type {(typeof WORDINGS)[0]} */ words) =>
      widest(words) + BETWEEN_EM * em <= column && (pitch >= TWO_LINES_EM * em || !words(all[0]).includes("\n"));
    const words = WORDINGS.find(fits) ?? WORDINGS[WORDINGS.length - 1];
    const wide = widest(words) + 0.8 * em;
    /** @type {(place: {level: number, row: number}) => [number, number]} */
    const at = ({ level, row }) => [(level - levels[0] + 0.5) * column, (row + 1.5) * pitch];

    const stale = new Map(this.drawn);
    /** @type {(key: string, parent: Element, make: () => HTMLElement | SVGElement) => HTMLElement | SVGElement} */
    const reused = (key, parent, make) => {
      stale.delete(key);
      if (!this.drawn.has(key)) this.drawn.set(key, parent.appendChild(make()));
      return /** @type {HTMLElement} */ (this.drawn.get(key));
    };
    /** @type {(key: string, look: string, text: string, place: {level: number, row: number}) => Element} */
    const label = (key, look, text, place) => {
      const element = reused(key, this.board, () => h("span"));
      const [x, y] = at(place);
      element.setAttribute("class", look);
      element.setAttribute("style", `left: ${x}px; top: ${y}px; min-width: ${wide}px`);
      return fill(element, text);
    };

    for (const level of levels) {
      label(`heading ${level}`, "so-size", course.headings[level - 1], { level, row: -1 });
      const toCome = lanes.filter((lane) => course.lanes[lane].first <= level && level > position.levels[lane ? 1 : 0]);
      const reached = sets.filter((set) => set.level === level).length;
      for (const row of toCome.keys())
        label(`open ${level} ${reached + row}`, "so-stop so-open", "?", { level, row: reached + row });
    }
    for (const set of sets) {
      const overtakes = position.event && set.level === position.levels[1] && set.lanes.includes(position.lane);
      const look = `so-stop ${toneOf(set.lanes, position)} ${overtakes ? "so-overtakes" : ""}`;
      Object.assign(label(`set ${set.station.id}`, look, words(set.station), set), {
        title: set.station.set,
        onpointerenter: () => this.onpoint?.(set.station.members),
        onpointerleave: () => this.onpoint?.(null),
      });
      for (const from of sets.filter(({ level }) => level === set.level - 1)) {
        const shared = from.lanes.filter((lane) => set.lanes.includes(lane));
        if (!shared.length) continue;
        const [x1, y1] = at(from);
        const [x2, y2] = at(set);
        const start = x1 + wide / 2;
        const end = x2 - wide / 2;
        const branch = reused(`branch ${from.station.id} ${set.station.id}`, this.lines, () => svg("path"));
        branch.setAttribute("class", toneOf(shared, position));
        branch.setAttribute("d", `M${start} ${y1}C${(start + end) / 2} ${y1} ${(start + end) / 2} ${y2} ${end} ${y2}`);
      }
    }
    for (const [key, element] of stale) {
      element.remove();
      this.drawn.delete(key);
    }
    this.describe(course, sets, lanes.length - 1);
  }

  /**
   * @param {Course} course
   * @param {Placed[]} sets
   * @param {number} shown the starters that have a lane
   */
  describe({ headings, starters }, sets, shown) {
    /** @type {(tone: string, text: string) => HTMLElement} */
    const key = (tone, text) => h("span", {}, h(`span.stop.${tone}`, {}, text));
    const others =
      shown < starters ? `${shown - 1} of ${(starters - 1).toLocaleString("en-US")} others` : "other starters";
    fill(
      this.key,
      h("b", {}, "Best at the top"),
      key("of-greedy", "classic greedy"),
      key("leads", "method's leader"),
      shown > 1 && key("plain", others),
    );
    const last = sets.filter(({ level }) => level === sets.at(-1)?.level);
    const order = last.map(
      ({ station, lanes }) => `${lanes.includes(0) ? "greedy's " : ""}${station.set}, F = ${station.score}`,
    );
    this.board.ariaLabel = last.length
      ? `Standings at ${headings[last[0].level - 1]}: ${order.join("; ")}`
      : "No set yet";
  }

  destroy() {
    this.observer.disconnect();
  }
}

/**
 * Greedy's, and as many starters' as there are rows for, among which the leader's always is.
 * @param {Course} course
 * @param {RacePosition} position
 * @param {number} rows
 */
function lanesOnShow({ lanes }, { lane }, rows) {
  const shown = [...lanes.keys()].slice(0, rows);
  return shown.includes(lane) ? shown : [...shown.slice(0, -1), lane];
}

/**
 * A window on the levels that keeps the next one in sight.
 * @param {Course} course
 * @param {RacePosition} position
 * @param {number} most
 */
function levelsOnShow({ headings, lanes }, { levels }, most) {
  const last = Math.min(headings.length, Math.max(most, levels[0] + (most > 3 ? 1 : 0)));
  return Array.from({ length: Math.min(most, last - lanes[0].first + 1) }, (_, back) => last - back).reverse();
}

/**
 * The distinct sets of one level, best first.
 * @param {Course} course
 * @param {RacePosition} position
 * @param {number[]} lanes
 * @param {number} level
 * @returns {Placed[]}
 */
function placedAt(course, { levels }, lanes, level) {
  /** @type {Map<number, {station: Station, lanes: number[]}>} */
  const sets = new Map();
  for (const lane of lanes) {
    const { first, stations } = course.lanes[lane];
    const station = level <= levels[lane ? 1 : 0] && stations[level - first];
    if (station) sets.set(station.id, { station, lanes: [...(sets.get(station.id)?.lanes ?? []), lane] });
  }
  return [...sets.values()].sort((a, b) => a.station.cost - b.station.cost).map((set, row) => ({ ...set, level, row }));
}

/**
 * @param {number[]} lanes
 * @param {RacePosition} position
 */
const toneOf = (lanes, { lane }) =>
  `${lanes.includes(0) ? "so-of-greedy" : ""} ${lane && lanes.includes(lane) ? "so-leads" : ""}`;
