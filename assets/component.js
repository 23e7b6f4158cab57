// The entry point that Streamlit runs. The rest is loaded as ordinary modules, which the browser caches.

export default function (component) {
  const { parentElement, data } = component;
  let mounted = true;
  const base = new URL(data.base, location.origin);
  import(new URL(data.entry, base).href).then(({ mount }) => mounted && mount(component));
  return () => {
    mounted = false;
    parentElement.stage?.destroy();
    parentElement.stage = null;
  };
}
