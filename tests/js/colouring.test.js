import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { matches } from "../../assets/js/graph/finder.js";
import { layersOf, percent } from "../../assets/js/graph/layers.js";
import { scaleEnds, stepEntries } from "../../assets/js/graph/legend-entries.js";
import { lookOf, packed } from "./support/examples.js";

const shaded = (values, shade, sinks = []) =>
  layersOf({ sinks, shades: [{ array: 0, ...shade }] }, [packed(values)], [], [])[0];
const byAttribute = (values, numeric) => layersOf({}, [], [{ name: "it", values, numeric }], [])[0].colouring();

test("sinks and nodes with no value take no part in a scale", () => {
  const layer = shaded([100, 2, 4, Number.NaN, 6], { name: "gain" }, [0]);
  const { scale, merits } = layer.colouring();
  assert.deepEqual(
    [scale.ends, merits],
    [
      [2, 6],
      [Number.NaN, 0, 0.5, Number.NaN, 1],
    ],
  );
  assert.deepEqual([0, 1, 3].map(layer.caption), ["", "gain 2", ""]);
});

test("a reversed scale favours the least, and a wide one is logarithmic unless it is of hitting times", () => {
  const { scale, merits } = shaded([1, 16, 256], { name: "F", reversed: true }).colouring();
  assert.deepEqual(
    [scaleEnds(scale), merits],
    [
      ["256", "1 (log)"],
      [1, 0.5, 0],
    ],
  );
  assert.equal(shaded([1, 16, 256], { name: "hitting time" }).colouring().scale.log, false);
});

test("the ends of a scale get the digits that tell them apart", () => {
  assert.deepEqual(scaleEnds({ ends: [12.3123, 12.3412] }), ["12.31", "12.34"]);
  assert.deepEqual(scaleEnds({ ends: [5, 5] }), ["5"]);
});

test("a catchment names its sink, and a tie belongs to none", () => {
  const highlights = { sinks: [2, 0], shades: [{ name: "likeliest sink", array: 0, chances: 1 }] };
  const arrays = [packed([1, Number.NaN, 0]), packed([1, 0.5, 1])];
  const [layer] = layersOf(highlights, arrays, [], [..."abc"]);
  const { groups, ties } = layer.colouring();
  assert.deepEqual([0, 1, 2].map(layer.text), ["a (100%)", "a tie (50%)", "c (100%)"]);
  assert.deepEqual(
    [...groups, ties].map(({ has }) => [0, 1, 2].filter(has)),
    [[2], [0], [1]],
  );
});

test("the commonest values get a colour each, and the rest share one", () => {
  const { groups, colours } = byAttribute(["g10", "g10", "g10", "g9", "g9", "x", "y", null], false);
  assert.deepEqual(
    groups.map(({ text }) => text),
    ["g9", "g10", "2 others", "no value"],
  );
  assert.equal(new Set(colours.map(String)).size, 4);
});

test("a few whole numbers are codes, and other numbers get a scale", () => {
  assert.equal(byAttribute([1, 2, 2], true).groups.length, 2);
  assert.deepEqual(byAttribute([1, 2.5, null], true).scale.ends, [1, 2.5]);
});

test("rounding never makes a share into none or all", () => {
  assert.deepEqual(
    [0, 0.001, 0.5, 0.999, 1].map((share) => percent(share)),
    ["0%", "<1%", "50%", ">99%", "100%"],
  );
  assert.deepEqual([percent(0.0001, 1), percent(0.9999, 1)], ["<0.1%", ">99.9%"]);
});

test("the legend explains what is drawn, and no more", () => {
  const said = (highlights) => stepEntries(lookOf([], highlights)).map(({ symbol, text }) => `${symbol}: ${text}`);
  assert.deepEqual(said({ sinks: [], tied: [], pick: null }), []);
  assert.deepEqual(said({ sinks: [1], pick: 0, pickName: "just added" }), ["sink: sinks", "pick: just added"]);
  assert.deepEqual(said({ sinks: [1, 2], optimal: true }), ["optimal: sinks ★ optimal for K = 2"]);
});

test("the finder offers the whole name, then beginnings, then the rest, whatever the case and accents", () => {
  const labels = ["Mme Thénardier", "Thénardier fils", "Thénardier", "thenardier", "Javert"];
  assert.deepEqual(matches(labels, "thenardier"), [3, 2, 1, 0]);
  assert.deepEqual(matches(labels, " "), []);
});

test("hitting times, and values on a fixed scale, do not decide which nodes are named", () => {
  assert.equal(shaded([1, 2], { name: "hitting time" }).colouring().merits, undefined);
  const { merits, scale } = shaded([0.25, 0.5], { name: "value", range: [0, 1] }).colouring();
  assert.deepEqual([merits, scale.ends], [undefined, [0, 1]]);
});

test("as many values as colours get one each", () => {
  assert.deepEqual(
    byAttribute([..."abc"], false).groups.map(({ text }) => text),
    [..."abc"],
  );
});
