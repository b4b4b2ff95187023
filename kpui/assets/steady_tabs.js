// While it redraws a page, Streamlit disables its tabs, which drops the focus, and a late answer
// selects the tab that it was asked about. Either way, go back to the tab that the visitor chose.
export default function () {
  if (window.kpxSteadyTabs) return;
  window.kpxSteadyTabs = true;
  let chosen = null;
  const restore = () => {
    if (!chosen?.isConnected || chosen.ariaDisabled === "true") return;
    if (document.activeElement === document.body) chosen.focus({ preventScroll: true });
    if (chosen.ariaSelected !== "true") chosen.click();
  };
  const watcher = new MutationObserver(() => setTimeout(restore));
  const choose = (tab) => {
    watcher.disconnect();
    chosen = tab;
    if (!tab) return;
    watcher.observe(tab, { attributeFilter: ["aria-selected", "aria-disabled"] });
    setTimeout(restore);
  };
  const listen = (type, handler) => document.addEventListener(type, handler, true);
  listen("focusin", ({ target }) => choose(target.closest("[role=tab]")));
  listen("pointerdown", () => choose(null));
  listen("keydown", ({ key }) => /^(ArrowLeft|ArrowRight|Home|End)$/.test(key) && choose(null));
}
