// @ts-check
// On a small screen Streamlit's sidebar lies over the page or crowds it, and would stay open. This closes it.

import { closeSidebar, hasSidebar, WAYS_OUT_OF_SIDEBAR } from "../hosting/streamlit.js";

const PHONE = "(max-width: 768px)";
const TABLET = "(max-width: 999px)";

let hasMadeRoom = false;

/** Only when the sidebar first appears, since the visitor may open it again. */
export function makeRoom() {
  if (hasMadeRoom || !hasSidebar()) return;
  hasMadeRoom = true;
  if (matchMedia(TABLET).matches) closeSidebar();
}

addEventListener(
  "click",
  ({ target }) => {
    const isDone = target instanceof Element && target.closest(WAYS_OUT_OF_SIDEBAR);
    if (isDone && matchMedia(PHONE).matches) setTimeout(closeSidebar);
  },
  true,
);
