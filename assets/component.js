// The entry point that Streamlit runs. The rest is loaded as ordinary modules, which the browser caches.

export default function (component) {
  const { parentElement, data } = component;
  parentElement.latest = component;
  const base = new URL(data.base, location.origin);
  import(new URL(data.entry, base).href).then(({ mount }) => parentElement.latest === component && mount(component));
  return () => {
    parentElement.latest = null;
    parentElement.stage?.destroy();
    parentElement.stage = null;
  };
}
