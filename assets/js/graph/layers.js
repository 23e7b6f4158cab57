// @ts-check
// The values that nodes can be coloured by: one step's shades, and the file's own attributes.

import { number, unpack } from "../dom.js";
import { groupColour, heat, palette } from "../theme.js";

/** @import {Column, Highlights, Shade} from "../types/scenes.js" */
/** @import {Colouring, Group, Layer} from "./types.js" */

/** @type {Record<string, string>} */
const CAPTION_PREFIXES = { "F as the only sink": "F = ", gain: "gain ", "loss if dropped": "loss " };

/** @type {(name: string, value: string) => string} */
const captionOf = (name, value) =>
  name === "hitting time" ? `${value} step${value === "1" ? "" : "s"}` : `${CAPTION_PREFIXES[name] ?? ""}${value}`;
const NO_VALUE = [226, 229, 233];

/**
 * @param {Highlights} highlights
 * @param {(string | Float32Array)[]} arrays packed or not
 * @param {Column[]} columns
 * @param {string[]} labels
 * @returns {Layer[]}
 */
export function layersOf(highlights, arrays, columns, labels) {
  const sinks = highlights.sinks ?? [];
  /** @type {(at: number) => Float32Array} */
  const values = (at) => (typeof arrays[at] === "string" ? unpack(arrays[at]) : arrays[at]);
  const shades = (highlights.shades ?? []).map((shade) =>
    shade.chances === undefined
      ? shadeLayer(shade, values(shade.array), new Set(sinks))
      : catchmentLayer(shade.name, values(shade.array), values(shade.chances), sinks, labels),
  );
  return [...shades, ...columns.map(attributeLayer)];
}

/**
 * @param {number} count
 * @returns {Colouring}
 */
export function plainColouring(count) {
  return { colours: Array(count).fill(restingColour(count)) };
}

/** @param {number} count */
const restingColour = (count) => heat(count > 600 ? 0.45 : 0.24);

/**
 * Sinks and non-candidates take no part in the scale.
 * @param {Shade & {range?: number[]}} shade a stage may fix the `range` of its scale
 * @param {Float32Array} values
 * @param {Set<number>} sinks
 * @returns {Layer}
 */
function shadeLayer(shade, values, sinks) {
  const counts = (/** @type {number} */ node) => Number.isFinite(values[node]) && (shade.ofSinks || !sinks.has(node));
  const isTime = shade.name === "hitting time";
  return {
    id: shade.name,
    name: shade.name,
    kind: "shade",
    value: (node) => (Number.isFinite(values[node]) ? values[node] : null),
    text: (node) => (Number.isFinite(values[node]) ? number(values[node], 4) : ""),
    caption: (node) => (counts(node) ? captionOf(shade.bare ? "" : shade.name, number(values[node], 3)) : ""),
    colouring() {
      const counted = Array.from(values, (value, node) => (counts(node) ? value : Number.NaN));
      const { merits, ...colouring } = heatColouring(counted, restingColour(values.length), { ...shade, isTime });
      return isTime || shade.range ? colouring : { ...colouring, merits };
    },
  };
}

/**
 * @param {number[]} values NaN where a node has none
 * @param {number[]} missing the colour of those nodes
 * @param {{range?: number[], reversed?: boolean, isTime?: boolean}} options
 * @returns {Colouring}
 */
function heatColouring(values, missing, { range, reversed, isTime }) {
  const known = values.filter(Number.isFinite);
  if (!known.length) return { colours: values.map(() => missing) };
  const [low, high] = range ?? [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))];
  const log = !isTime && low > 0 && high > 50 * low;
  const level = log ? Math.log : Number;
  const isLevel = high - low <= 1e-6 * Math.abs(high);
  const merits = values.map((value) => {
    if (Number.isNaN(value)) return Number.NaN;
    const along = isLevel ? 0.3 : (level(value) - level(low)) / (level(high) - level(low));
    return reversed ? 1 - along : along;
  });
  const colours = merits.map((merit) => (Number.isNaN(merit) ? missing : heat(merit)));
  return { colours, merits, scale: { ends: reversed ? [high, low] : [low, high], log } };
}

/**
 * @param {string} name
 * @param {Float32Array} places of each node's likeliest sink, or NaN where several tie
 * @param {Float32Array} chances
 * @param {number[]} sinks
 * @param {string[]} labels
 * @returns {Layer}
 */
function catchmentLayer(name, places, chances, sinks, labels) {
  const isTied = (/** @type {number} */ node) => Number.isNaN(places[node]);
  return {
    id: "likeliest sink",
    name,
    kind: "catchment",
    value: (node) => (isTied(node) ? null : places[node]),
    text: (node) => `${isTied(node) ? "a tie" : labels[sinks[places[node]]]} (${percent(chances[node])})`,
    caption: (node) => (sinks[places[node]] === node ? "" : percent(chances[node])),
    colouring: () => ({
      colours: Array.from(places, (place, node) => (isTied(node) ? NO_VALUE : groupColour(place))),
      ...(places.some(Number.isNaN) && { ties: { text: "a tie", colour: NO_VALUE, has: isTied } }),
      groups: sinks.map((sink, place) => ({
        text: labels[sink],
        colour: groupColour(place),
        has: (node) => places[node] === place,
      })),
    }),
  };
}

/**
 * Numbers get a scale, unless they are a few whole ones, which tend to be codes.
 * @param {Column} column
 * @returns {Layer}
 */
function attributeLayer({ name, values, numeric }) {
  const text = (/** @type {number} */ node) => String(values[node] ?? "");
  return {
    id: `attribute ${name}`,
    name,
    kind: "attribute",
    value: (node) => values[node],
    text,
    colouring() {
      const distinct = [...new Set(values)].filter((value) => value !== null);
      if (!numeric || (distinct.length <= palette.groups.length && distinct.every(Number.isInteger))) {
        return groupColouring(values.map((_, node) => text(node)));
      }
      const numbers = values.map((value) => (value === null ? Number.NaN : Number(value)));
      const { colours, scale } = heatColouring(numbers, NO_VALUE, {});
      return { colours, scale };
    },
  };
}

/**
 * The commonest values get a colour each, and the rest share the last.
 * @param {string[]} texts
 * @returns {Colouring}
 */
function groupColouring(texts) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const text of texts) if (text) counts.set(text, (counts.get(text) ?? 0) + 1);
  const coloured = counts.size > palette.groups.length ? palette.groups.length - 1 : counts.size;
  const named = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, coloured)
    .map(([text]) => text)
    .sort(naturally);
  /** @type {Group[]} */
  const groups = named.map((text, place) => ({
    text,
    colour: groupColour(place),
    has: (node) => texts[node] === text,
  }));
  if (counts.size > coloured) {
    const has = (/** @type {number} */ node) => texts[node] !== "" && !named.includes(texts[node]);
    groups.push({ text: `${number(counts.size - coloured)} others`, colour: groupColour(coloured), has });
  }
  if (texts.includes("")) groups.push({ text: "no value", colour: NO_VALUE, has: (node) => texts[node] === "" });
  return { groups, colours: texts.map((_, node) => groups.find((group) => group.has(node))?.colour ?? NO_VALUE) };
}

export const naturally = new Intl.Collator("en", { numeric: true }).compare;

/**
 * Rounding never makes a share into none or all.
 * @param {number} share
 * @param {number} places after the point
 */
export function percent(share, places = 0) {
  const text = (100 * share).toFixed(places);
  const least = 10 ** -places;
  if (Number(text) === 0 && share > 1e-9) return `<${least}%`;
  return Number(text) === 100 && share < 1 - 1e-6 ? `>${100 - least}%` : `${text}%`;
}
