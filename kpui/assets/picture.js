/**
 * @typedef {{ nodes: { id: number, x: number, y: number }[], edges: object[] }} Network
 * @typedef {{ svg: string, height: number, network: Network | null }} Drawing
 */

/** @type {WeakMap<ShadowRoot, { svg: string, takeDown: (() => void) | null }>} */
const shown = new WeakMap();

/**
 * Hands the edges to vis-network, beneath the names, so that vertices can be dragged.
 * @param {HTMLElement} frame
 * @param {SVGSVGElement} svg
 * @param {Network} data
 * @param {(vertex: number) => void} onVertex
 */
function liven(frame, svg, data, onVertex) {
  const { vis } = /** @type {any} */ (globalThis);
  const under = Object.assign(document.createElement("div"), { className: "under" });
  frame.prepend(under);
  frame.classList.add("live");
  const network = new vis.Network(under, data, {
    physics: false,
    nodes: { shape: "dot", size: 8, borderWidth: 0, chosen: false },
    edges: { smooth: false, hoverWidth: 1.5, selectionWidth: 1.5 },
    interaction: { hover: true, dragView: false, zoomView: false, tooltipDelay: 120 },
  });
  const { width, height } = svg.viewBox.baseVal;
  const position = { x: width / 2, y: height / 2 };
  const align = () =>
    svg.clientWidth && network.moveTo({ position, scale: svg.clientWidth / width });
  network.on("resize", align);
  align();
  network.on("afterDrawing", () => {
    for (const { id, x, y } of data.nodes) {
      const now = network.getPosition(id);
      const shift = `translate(${now.x - x} ${now.y - y})`;
      svg.querySelector(`[data-vertex="${id}"]`)?.setAttribute("transform", shift);
    }
  });
  network.on("click", (/** @type {{ nodes: number[] }} */ { nodes }) => {
    if (nodes.length) onVertex(nodes[0]);
  });
  return () => network.destroy();
}

/**
 * @param {{ parentElement: ShadowRoot, data: Drawing,
 *   setTriggerValue: (name: string, value: number) => void }} component
 */
export default function ({ parentElement, data, setTriggerValue }) {
  const before = shown.get(parentElement);
  if (before?.svg === data.svg) return;
  before?.takeDown?.();
  const frame = Object.assign(document.createElement("div"), { className: "frame" });
  const parsed = new DOMParser().parseFromString(data.svg, "image/svg+xml");
  const svg = /** @type {SVGSVGElement} */ (/** @type {Element} */ (parsed.documentElement));
  const { width, height } = svg.viewBox.baseVal;
  // A small drawing grows a little. A large one shrinks to be seen whole, while it stays legible.
  const scale = Math.max(Math.min(1.25, data.height / height), 0.6);
  frame.style.maxWidth = `${width * scale}px`;
  frame.append(svg);
  parentElement.querySelector(".frame")?.remove();
  parentElement.append(frame);
  svg.addEventListener("click", ({ target }) => {
    const mark = /** @type {Element} */ (target).closest("[data-vertex], [data-module]");
    for (const kind of ["vertex", "module"]) {
      const number = mark?.getAttribute(`data-${kind}`);
      if (number) setTriggerValue(kind, Number(number));
    }
  });
  const { network } = data;
  const takeDown = network ? liven(frame, svg, network, (v) => setTriggerValue("vertex", v)) : null;
  shown.set(parentElement, { svg: data.svg, takeDown });
}
