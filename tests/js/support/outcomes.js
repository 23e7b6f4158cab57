// Reads walks and sets as JSON, and writes what the browser's solver makes of them, for `test_hitting.py`.

import "./browser.js";
import { readFileSync } from "node:fs";
import { Walk } from "../../../assets/js/walk/hitting.js";

const outcomes = JSON.parse(readFileSync(0, "utf8")).map(({ arrays, kept, sets }) => {
  const walk = new Walk(arrays, kept);
  return sets.map((members) => {
    const { sinks, cost, shares, times, likeliest, chances } = walk.outcome(members);
    const isQuick = walk.isAccurate(walk.bordered(members), sinks);
    return { sinks, cost, shares, times: [...times], likeliest: [...likeliest], chances: [...chances], isQuick };
  });
});
process.stdout.write(JSON.stringify(outcomes));
