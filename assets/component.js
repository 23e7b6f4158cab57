// @ts-check
// The entry point that Streamlit runs. The rest is loaded as ordinary modules, which the browser caches.

/**
 * @typedef {object} Component
 * @property {HTMLElement & {latest?: Component | null, stage?: {destroy(): void} | null, loading?: Promise<any>}} parentElement
 * @property {{entry: string, kind: string}} data
 */

/** Where the server is. Behind a proxy that is not the origin, but Streamlit's own script was found there. */
function serverAddress() {
  const script = document.querySelector('script[src*="static/js/"]');
  return script instanceof HTMLScriptElement ? new URL("../../", script.src) : new URL(".", location.href);
}

/**
 * @param {Component} component
 * @param {string} words
 */
function showFailure({ parentElement, data }, words) {
  const message = Object.assign(document.createElement("p"), { className: "so-failure", role: "alert" });
  const box = Object.assign(document.createElement("div"), { className: "so-script-failure" });
  message.append(words);
  box.append(message);
  parentElement.querySelector(".so-script-failure")?.remove();
  parentElement.append(box);
  if (data.kind === "keeper") document.documentElement.classList.add("so-keeper-failed"); // its message does for all
}

/** @param {Component} component */
function draw(component) {
  const { parentElement, data } = component;
  const entry = new URL(`component/${data.entry}`, serverAddress()).href;
  // Even a module that has loaded is imported in a later task, which would wait behind Streamlit's next render.
  parentElement.loading ??= import(entry);
  parentElement.loading
    .then(({ mount }) => parentElement.latest === component && mount(component))
    .catch((error) => {
      console.error(error);
      parentElement.loading = undefined;
      showFailure(
        component,
        `The app's scripts could not be loaded from ${entry}. Reload to try again. A proxy must pass on every path under the app's own.`,
      );
    });
}

/** @param {Component} component */
export default function (component) {
  const { parentElement, data } = component;
  const page = document.documentElement.dataset;
  parentElement.latest = component;
  page.soEntry ??= data.entry;
  if (page.soEntry === data.entry) draw(component);
  else showFailure(component, "sinkopt has been upgraded since this page was loaded. Reload the page to go on.");
  return () => {
    if (parentElement.isConnected) return; // Streamlit also calls this for a render that another has overtaken
    parentElement.latest = null;
    parentElement.stage?.destroy();
    parentElement.stage = null;
  };
}
