// Of several players on a page, the one last touched gets the keys.

/** @param {HTMLElement} root */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function keyboardTurn(root) {
  // On the document, because each player may have come with its own copy of this script.
  /** @type {Document & { kpxPlayers?: HTMLElement[] }} */
  const page = document;
  const others = () => (page.kpxPlayers ?? []).filter((player) => player !== root);
  page.kpxPlayers = [...others(), root];
  for (const type of ["pointerdown", "focusin"]) {
    const take = () => {
      page.kpxPlayers = [root, ...others()];
    };
    root.addEventListener(type, take, true);
  }
  return {
    isMine: () => page.kpxPlayers?.find((player) => player.getClientRects().length) === root,
    leave() {
      page.kpxPlayers = others();
    },
  };
}
