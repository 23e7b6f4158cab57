import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { isWon, moveWords, rivalsPlace, standing } from "../../assets/js/game/words.js";
import { tellingDigits } from "../../assets/js/words/numbers.js";

const GAME = {
  k: 4,
  bound: 12.31,
  rivals: [
    { name: "Greedy", cost: 20.23 },
    { name: "The method", cost: 12.31 },
    { name: "The optimum", cost: 12.31 },
  ],
  words: { optimal: "optimal", optimum: "the optimum", rival: "set" },
};

test("the game says how it stands", () => {
  const cases = [
    [4, 12.31, "★ You found the optimum: no set does better. You beat greedy, and tie with the method."],
    [4, 20.23, "You tie with greedy, and trail the method. The optimum is 39% better:"],
    [4, 90, "You trail greedy and the method."],
    [3, 30, "Choose 1 more sink."],
    [0, Number.POSITIVE_INFINITY, "Choose the 4 nodes"],
    [6, 8, "Your set has more sinks than this game allows. Free 2 of them."],
  ];
  for (const [size, cost, text] of cases) {
    assert.equal(standing(GAME, size, cost).slice(0, text.length), text);
    assert.equal(isWon(GAME, size, cost), text.startsWith("★"));
  }
});

test("the best set known is no win until it is proved", () => {
  const unproved = { ...GAME, bound: 12.3 };
  assert.ok(!isWon(unproved, 4, 12.31));
  assert.match(standing(unproved, 4, 12.31), /No better set is known, though yours is not proved optimal\.$/);
});

test("with marks, a win is of the allowed sets", () => {
  const words = { optimal: "the best, given these", optimum: "the best allowed set", rival: "allowed set" };
  assert.match(standing({ ...GAME, words }, 4, 12.31), /^★ You found the best allowed set: no allowed set does/);
});

test("a rival is placed against a finished set, and rounding makes no difference", () => {
  const places = [20, 12.31 + 1e-12, 12].map((theirs) => rivalsPlace(12.31, theirs));
  assert.deepEqual(places, ["behind you", "level with you", "ahead of you"]);
});

test("a move is named, with what it does to F", () => {
  const labels = ["a", "a very long name indeed"];
  const said = (add, drop, cost) => Object.values(moveWords({ add, drop, cost }, labels, 10)).join(": ");
  assert.equal(said(0, null, 7.5), "Add a: F falls by 2.5");
  assert.equal(said(1, 0, 10), "Swap a for a very long n…: no change");
  assert.equal(said(null, 0, 14), "Free a: F rises by 4");
});

test("values of F get the digits that tell them apart", () => {
  assert.equal(tellingDigits([20.23, 12.31, 12.31, Number.POSITIVE_INFINITY]), 4);
  assert.equal(tellingDigits([1234.51, 1234.56]), 5);
});
