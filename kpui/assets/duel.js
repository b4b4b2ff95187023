/** @type {WeakMap<ShadowRoot, { packed: string, mounted: Promise<() => void> }>} */
const duels = new WeakMap();

/** @param {{ parentElement: ShadowRoot, data: Duel }} component */
export default function ({ parentElement, data }) {
  const host = /** @type {HTMLElement} */ (
    parentElement.querySelector(".duel") ??
      Object.assign(document.createElement("div"), { className: "duel" })
  );
  const [before, packed] = [duels.get(parentElement), data.packed.join()];
  // A rerun of the page with the same traces must not disturb their steps.
  if (before?.packed !== packed) {
    before?.mounted.then((takeDown) => takeDown());
    parentElement.append(host);
    duels.set(parentElement, { packed, mounted: mountDuel(host, data) });
  }
  const takeDown = () => duels.get(parentElement)?.mounted.then((end) => end());
  return () => setTimeout(() => host.isConnected || takeDown());
}
