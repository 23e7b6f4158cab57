// @ts-check
// On a small screen Streamlit's sidebar lies over the page or crowds it, and would stay open. This closes it.

const PHONE = "(max-width: 768px)";
const TABLET = "(max-width: 999px)";
/** After these the visitor wants to see the page: another page, another graph, or a dialog. */
const DONE = "[data-testid=stSidebarNavLink], [role=option], .st-key-open button, .st-key-share button";

const OPEN_SIDEBAR = "[data-testid=stSidebar][data-collapsed=false]";

function close() {
  const button = document.querySelector(`${OPEN_SIDEBAR} [data-testid=stSidebarCollapseButton] button`);
  if (button instanceof HTMLElement) button.click();
  return button !== null;
}

/** Once for each visit, since the visitor may open it again. */
let hasMadeRoom = false;

export function makeRoom() {
  hasMadeRoom ||= !matchMedia(TABLET).matches || close() || document.querySelector("[data-testid=stSidebar]") !== null;
}

addEventListener(
  "click",
  ({ target }) => matchMedia(PHONE).matches && target instanceof Element && target.closest(DONE) && setTimeout(close),
  true,
);
