// The report's own page: the app's stages behind tabs, with no server.

import { fill, h, unbroken } from "./dom.js";
import { Tabs } from "./parts.js";
import { Stage } from "./stage.js";
import { setPalette } from "./theme.js";
import { adoptViews } from "./views.js";

const TITLES = { watch: "Watch", answer: "Answer", lattice: "Lattice", compare: "Compare" };

const content = JSON.parse(document.getElementById("content").textContent);
const pages = Object.keys(content.scenes);
const [header, main] = ["header", "main"].map((tag) => document.querySelector(`body > ${tag}`));
const tabs = new Tabs(Object.fromEntries(pages.map((page) => [page, TITLES[page]])), open);
let stage = null;

function open(page) {
  const scene = content.scenes[page];
  tabs.mark(page);
  stage?.destroy();
  fill(main, scene.missing && h("p.sentence", {}, scene.missing));
  stage = scene.missing ? null : new Stage(main, page);
  stage?.show("report", () => scene);
}

setPalette(content.palette);
adoptViews(content.views, "report");
document.body.classList.toggle("so-bare", Boolean(content.bare));
fill(header, h("h1", {}, content.title), h("span.hint", {}, unbroken(content.facts ?? "")), tabs.element);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => stage?.restyle());
open(tabs.named(content.page));
