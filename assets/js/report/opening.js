// @ts-check
// A file's one plain script. It inflates the others, and starts the page. It is no module, since the import map must
// come before any.

(async () => {
  const source = `<!doctype html>${document.documentElement.outerHTML}`;
  const waiting = /** @type {HTMLElement} */ (document.getElementById("pictures"));
  waiting.textContent = "Opening…";

  /** @param {string} id */
  function inflated(id) {
    const text = atob(document.getElementById(`packed-${id}`)?.textContent ?? "");
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Response(stream, { headers: { "content-type": "text/javascript;charset=utf-8" } });
  }

  /** @param {string} name */
  const library = async (name) => [name, URL.createObjectURL(await inflated(name).blob())];

  try {
    const libraries = ["vis", "plotly"].filter((name) => document.getElementById(`packed-${name}`)).map(library);
    const [content, modules, ...addresses] = await Promise.all([
      inflated("content").json(),
      inflated("modules").json(),
      ...libraries,
    ]);
    for (const name in modules)
      modules[name] = `data:text/javascript;charset=utf-8,${encodeURIComponent(modules[name])}`;
    const map = { type: "importmap", textContent: JSON.stringify({ imports: modules }) };
    document.head.append(Object.assign(document.createElement("script"), map));
    const entry = "sinkopt/report/start.js";
    (await import(entry)).start(content, Object.fromEntries(addresses), source);
  } catch (error) {
    console.error(error);
    waiting.textContent =
      "The pictures could not be opened. This file is damaged, or this browser is from before 2023.";
  }
})();
