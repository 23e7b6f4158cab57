// @ts-check
// On a small screen Streamlit's sidebar lies over the page or crowds it, and would stay open. This closes it.

const PHONE = "(max-width: 768px)";
const TABLET = "(max-width: 999px)";
/** After these the visitor wants to see the page: another page, another graph, or a dialog. */
const DONE = "[data-testid=stSidebarNavLink], [role=option], .st-key-open button, .st-key-share button";

const SIDEBAR = "[data-testid=stSidebar]";

function close() {
  const button = document.querySelector(
    `${SIDEBAR}[data-collapsed=false] [data-testid=stSidebarCollapseButton] button`,
  );
  if (button instanceof HTMLElement) button.click();
}

let hasMadeRoom = false;

/** Only when the sidebar first appears, since the visitor may open it again. */
export function makeRoom() {
  if (hasMadeRoom || !document.querySelector(SIDEBAR)) return;
  hasMadeRoom = true;
  if (matchMedia(TABLET).matches) close();
}

addEventListener(
  "click",
  ({ target }) => matchMedia(PHONE).matches && target instanceof Element && target.closest(DONE) && setTimeout(close),
  true,
);
