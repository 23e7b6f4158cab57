// @ts-check
// Everything that our scripts read from Streamlit's page, or change in it. All of it leans on Streamlit's internals.

const app = () => /** @type {HTMLElement} */ (document.querySelector("[data-testid=stApp]"));

export const isConnected = () => app().dataset.testConnectionState === "CONNECTED";

export const isIdle = () => app().dataset.testScriptState === "notRunning";

/** @param {() => void} listener */
export function onConnectionChange(listener) {
  new MutationObserver(listener).observe(app(), { attributeFilter: ["data-test-connection-state"] });
}

/** @type {Record<string, string>} */
const FIELD_BUTTONS = { Open: "Choose", Increment: "Raise", Decrement: "Lower" };

/** Streamlit gives the buttons beside every field the same names. Each gets its field's too, as soon as it appears. */
export function nameFieldButtons() {
  const unnamed = Object.keys(FIELD_BUTTONS).map((name) => `button[aria-label=${name}]`);
  const rename = () => {
    for (const button of document.querySelectorAll(unnamed.join())) {
      const field = button.closest("[data-testid=stSelectbox], [data-testid=stNumberInput]")?.querySelector("input");
      if (!field) continue;
      button.removeAttribute("aria-labelledby");
      button.ariaLabel = `${FIELD_BUTTONS[String(button.ariaLabel)]}: ${field.ariaLabel}`;
    }
  };
  new MutationObserver(rename).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ["aria-label"],
  });
  rename();
}

/** A popover's contents come last in the page, where Tab would reach them only after every other control. */
export function leadKeysIntoPopovers() {
  addEventListener("keydown", (event) => {
    const isOnward = (event.key === "Tab" && !event.shiftKey) || event.key === "ArrowDown";
    const isOnButton =
      event.target instanceof Element && event.target.matches("[data-testid=stPopoverButton][aria-expanded=true]");
    const controls =
      isOnward && isOnButton ? document.querySelectorAll("[data-testid=stPopoverBody] :is(button, input):enabled") : [];
    const first = [...controls].find((control) => control.getClientRects().length);
    if (!(first instanceof HTMLElement)) return;
    event.preventDefault();
    first.focus();
  });
}

/** The keys of the widgets on screen. */
export function widgetKeys() {
  const classes = [...document.querySelectorAll("[class*=st-key-]")].flatMap((box) => [...box.classList]);
  return classes.filter((name) => name.startsWith("st-key-")).map((name) => name.slice("st-key-".length));
}

/**
 * The page that a click on `target` asks for, if it is in the navigation.
 * @param {EventTarget | null} target
 * @param {string[]} pages their names, of which the first has no address of its own
 */
export function pageAskedFor(target, pages) {
  const link = target instanceof Element && target.closest("a[data-testid^=stTopNav], a[data-testid=stSidebarNavLink]");
  if (!(link instanceof HTMLAnchorElement)) return null;
  const last = link.pathname.split("/").at(-1) ?? "";
  return pages.includes(last) ? last : pages[0];
}

const SIDEBAR = "[data-testid=stSidebar]";

export const hasSidebar = () => document.querySelector(SIDEBAR) !== null;

export function closeSidebar() {
  const button = document.querySelector(
    `${SIDEBAR}[data-collapsed=false] [data-testid=stSidebarCollapseButton] button`,
  );
  if (button instanceof HTMLElement) button.click();
}

/** What a visitor clicks in the sidebar to get another page, another graph, or a dialog. */
export const WAYS_OUT_OF_SIDEBAR =
  "[data-testid=stSidebarNavLink], [role=option], .st-key-open button, .st-key-share button, .st-key-report button";

/** Browsers offer `navigator.clipboard` only over https or on localhost, and Streamlit's copy buttons need it. */
export function ensureClipboard() {
  if (navigator.clipboard) return;
  /** @param {string} text */
  const writeText = async (text) => {
    /** @param {ClipboardEvent} event */
    const supply = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    // Safari copies only while something is selected. Should copying fail, the text is left ready for Ctrl+C.
    const shown = [...document.querySelectorAll("code")].find((code) => code.textContent?.trim() === text.trim());
    if (shown) getSelection()?.selectAllChildren(shown);
    document.addEventListener("copy", supply, true);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", supply, true);
    if (!copied) throw new Error("The browser refused to copy");
    getSelection()?.removeAllRanges();
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}

/** The stages that are the page's own, as against those that float over every page. */
export function pageStages() {
  return [...document.querySelectorAll("[data-testid=stMain] .so-stage:not(.st-key-floating *)")];
}
