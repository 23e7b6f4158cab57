// Reads games as JSON, and writes how the browser scores each one's set, for `test_scoring.py`.

import "./browser.js";
import { readFileSync } from "node:fs";
import { scored } from "../../../assets/js/game/scoring.js";
import { Walk } from "../../../assets/js/walk/hitting.js";

const scorings = JSON.parse(readFileSync(0, "utf8")).map((scene) => {
  const { cost, gains, moves } = scored(new Walk(scene.walk, scene.graph.marked.kept), scene, scene.mine, true);
  return { cost, gains: [...gains], moves };
});
process.stdout.write(JSON.stringify(scorings));
