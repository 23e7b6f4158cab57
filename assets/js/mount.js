// Joins a Streamlit component to its stage. The stage lives on the element, so it outlasts reruns, until another kind comes.

import { setAddresses } from "./libraries.js";
import { Stage } from "./stage.js";
import { makeRoom } from "./stages/drawer.js";
import { setPalette } from "./theme.js";
import { adoptViews } from "./views.js";

export function mount({ parentElement: parent, data, setTriggerValue }) {
  setPalette(data.palette);
  setAddresses(Object.fromEntries(Object.entries(data.libraries).map(([name, path]) => [name, new URL(`../${path}`, import.meta.url).href])));
  adoptViews(data.views, data.epoch, data.staying);
  makeRoom();
  if (parent.stage && (parent.stage.failed || parent.stage.kind !== data.kind)) {
    parent.stage.destroy();
    parent.stage = parent.server = null;
  }
  parent.server ??= {};
  // With its kind, so that a last click on one page cannot be taken for a click on the next.
  parent.server.send = (name, value) => setTriggerValue(`${data.kind}-${name}`, value);
  parent.server.listens = data.listens;
  parent.server.ignored = data.ignored;
  parent.stage ??= new Stage(parent, data.kind, parent.server);
  parent.stage.show(`${data.id} ${data.epoch}`, () => JSON.parse(data.scene));
}
