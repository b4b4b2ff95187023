// More room: the player on the whole screen, or one pane in the place of all.

/**
 * Where the browser has no full screen, as on an iPhone, the player fills the window.
 * @param {HTMLElement} root
 * @param {() => void} changed
 */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function fullScreenSwitch(root, changed) {
  /** @param {boolean} on */
  function fill(on) {
    root.classList.toggle("full", on);
    changed();
  }
  root.addEventListener("fullscreenchange", () => fill(root.matches(":fullscreen")));
  return (on = !root.classList.contains("full")) => {
    if (on) root.requestFullscreen?.().catch(() => fill(true));
    else if (root.matches(":fullscreen")) document.exitFullscreen();
    fill(on);
  };
}

/**
 * Gives each pane a button. The function enlarges a pane, or restores all if it is enlarged.
 * @param {HTMLElement[]} panes
 * @param {() => void} changed
 */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function paneEnlarger(panes, changed) {
  let alone = -1;
  const buttons = panes.map((pane, index) => {
    const name = `Enlarge ${pane.getAttribute("aria-label")}`;
    const button = el("button", {
      class: "enlarge",
      "aria-label": name,
      "aria-pressed": "false",
      title: `${name} (${index + 1})`,
      onclick: () => enlarge(index),
    });
    pane.append(button);
    return button;
  });

  /** @param {number} chosen From 0; -1 restores all. */
  function enlarge(chosen) {
    alone = chosen === alone ? -1 : chosen;
    panes.forEach((pane, index) => {
      pane.hidden = alone >= 0 && index !== alone;
      pane.classList.toggle("alone", index === alone);
      buttons[index].setAttribute("aria-pressed", String(index === alone));
    });
    changed();
  }
  return enlarge;
}
