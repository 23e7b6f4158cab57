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

/** @param {Component} component */
export default function (component) {
  const { parentElement, data } = component;
  const entry = new URL(`component/${data.entry}`, serverAddress()).href;
  parentElement.latest = component;
  // Even a module that has loaded is imported in a later task, which would wait behind Streamlit's next render.
  parentElement.loading ??= import(entry);
  parentElement.loading
    .then(({ mount }) => parentElement.latest === component && mount(component))
    .catch((error) => {
      console.error(error);
      parentElement.loading = undefined;
      const message = document.createElement("p");
      message.className = "so-failure";
      message.role = "alert";
      message.textContent = `The app's scripts could not be loaded from ${entry}. Reload to try again. A proxy must pass on every path under the app's own.`;
      const box = document.createElement("div");
      box.className = "so-script-failure";
      box.append(message);
      parentElement.querySelector(".so-script-failure")?.remove();
      parentElement.append(box);
      if (data.kind === "keeper") document.documentElement.classList.add("so-keeper-failed"); // its message does for all
    });
  return () => {
    parentElement.latest = null;
    parentElement.stage?.destroy();
    parentElement.stage = null;
  };
}
