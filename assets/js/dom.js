// Small DOM helpers. Text only ever enters the page as text nodes, so a label can never become markup.

import { namesApart } from "./words/direction.js";

/** h("button.primary", {onclick}, "Save") */
export function h(spec, props = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag || "div");
  element.classList.add(...classes.map((name) => `so-${name}`));
  for (const [key, value] of Object.entries(props)) {
    if (key.includes("-") || key === "role") element.setAttribute(key, value);
    else if (typeof value === "function") element[key] = (event) => void value(event); // returning false would cancel it
    else element[key] = value;
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child || child === 0).map((child) => (typeof child === "string" ? namesApart(child) : child)));
  return element;
}

/** Resolves once what is in the page now has been painted. */
export const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return fill(element, ...children);
}

const ICONS = {
  bookmark: "M6 3h12v18l-6-4.2L6 21zM11 6v2.5H8.5v2H11V13h2v-2.5h2.5v-2H13V6z",
  first: "M6 5h2.5v14H6zM19 5v14l-9.5-7z",
  back: "M15.5 4.5 17.5 6.5 12 12l5.5 5.5-2 2L8 12z",
  play: "M7.5 4.5v15L19.5 12z",
  pause: "M6.5 5h4v14h-4zM13.5 5h4v14h-4z",
  next: "M8.5 4.5 6.5 6.5 12 12l-5.5 5.5 2 2L16 12z",
  last: "M15.5 5H18v14h-2.5zM5 5v14l9.5-7z",
};

export function icon(name) {
  return svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export function button(text, onclick, title = "") {
  return h("button.button", { type: "button", onclick, title }, text);
}

export function iconButton(name, label, onclick) {
  return h("button.button.icon", { type: "button", onclick, title: label, "aria-label": label }, icon(name));
}

/** @returns {any} an array of the `Type` */
export function unpack(text, /** @type {any} */ Type = Float32Array) {
  const bytes = atob(text);
  const buffer = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) buffer[i] = bytes.charCodeAt(i);
  return new Type(buffer.buffer);
}

export function number(value, digits = 5) {
  if (Math.abs(value) < 1e-9) return "0";
  const whole = Math.abs(value) >= 10 ** digits;
  const most = whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return new Intl.NumberFormat("en-US", { ...most, roundingMode: "halfEven" }).format(value.toPrecision(40));
}

/** A sentence in which no line breaks inside an equation or a small set. */
export const unbroken = (text) => text.replace(/ ([=≤≥]) /g, "\u00a0$1\u00a0").replace(/\{[^{}]{1,24}\}/g, (set) => set.replaceAll(" ", "\u00a0"));

export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export function download(url, name) {
  h("a", { href: url, download: name }).click();
}

export function saveText(text, name, type) {
  const address = URL.createObjectURL(new Blob([text], { type }));
  download(address, name);
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** Whether a dialog covers the page, whose own keys must then do nothing. */
export const isBehindDialog = () => [...document.querySelectorAll("[role=dialog]")].some((dialog) => dialog.getClientRects().length);
