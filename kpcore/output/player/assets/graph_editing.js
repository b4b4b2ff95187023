// Dragging a vertex, and toggling an edge by clicking it or its two ends.
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope

/** @typedef {{x: number, y: number}} GraphPoint */
/** @typedef {{u: number, v: number, from: GraphPoint, bow: GraphPoint, to: GraphPoint}} GraphCurve */

const DRAG_FROM = 5; // pixels; anything less is a click by an unsteady hand
const EDGE_REACH = 7;

/** @param {GraphCurve} curve */
function curvePath({ from, bow, to }) {
  return `M${from.x | 0} ${from.y | 0}Q${bow.x | 0} ${bow.y | 0} ${to.x | 0} ${to.y | 0}`;
}

/** Edges are drawn as a few long paths, so the one meant is found by distance.
 * @param {GraphCurve[]} curves @param {GraphPoint} point */
function curveNear(curves, { x, y }) {
  let [nearest, least] = [/** @type {GraphCurve | null} */ (null), EDGE_REACH ** 2];
  for (const curve of curves) {
    const { from, bow, to } = curve;
    const samples = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 3);
    for (let i = 1; i < samples; i++) {
      const t = i / samples;
      const dx = (1 - t) * ((1 - t) * from.x + 2 * t * bow.x) + t * t * to.x - x;
      const dy = (1 - t) * ((1 - t) * from.y + 2 * t * bow.y) + t * t * to.y - y;
      if (dx * dx + dy * dy < least) [nearest, least] = [curve, dx * dx + dy * dy];
    }
  }
  return nearest;
}

/**
 * Listens on the graph's picture. Places are shares of its width and height, kept by part and id.
 * @param {PaneModel} model
 * @param {SVGSVGElement} svg
 * @param {{toggle(u: number, v: number): void, places: Map<string, GraphPoint>} | undefined} editing
 * @param {() => void} redraw
 */
function graphEditor(model, svg, editing, redraw) {
  const places = editing?.places ?? new Map();
  const keys = model.vertices.map(({ index, part }) =>
    JSON.stringify([model.graph.parts[part] ?? "", model.graph.ids[index]]),
  );
  const hint = el("div", { class: "edit-hint", role: "status", hidden: !editing });
  const aim = el("path", { class: "edges aimed" });
  /** @type {GraphCurve[]} */
  let curves = [];
  /** @type {{vertex: number, pointer: number, x: number, y: number} | null} */
  let held = null;
  let [chosen, dragged] = [-1, false];

  const toggles = () => Boolean(editing) && !model.hidesFuture;
  /** @param {Event} event */
  const vertexOf = ({ target }) =>
    Number(
      /** @type {Element} */ (target).closest("[data-vertex]")?.getAttribute("data-vertex") ?? -1,
    );
  /** @param {MouseEvent} event */
  const pointOf = ({ clientX, clientY }) =>
    new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());

  /** @param {GraphCurve | null} curve */
  function aimAt(curve) {
    aim.setAttribute("d", curve ? curvePath(curve) : "");
    svg.classList.toggle("aiming", curve !== null);
  }

  // Changes nothing but classes and the hint, so that a click's target stays in the page.
  /** @param {number} vertex */
  function choose(vertex) {
    chosen = toggles() ? vertex : -1;
    svg.querySelector(".chosen")?.classList.remove("chosen");
    svg.querySelector(`[data-vertex="${chosen}"]`)?.classList.add("chosen");
    let words = "Drag a vertex to move it.";
    if (toggles()) words = "Drag a vertex. Click an edge or two vertices to toggle an edge.";
    if (chosen >= 0)
      words = `Click another vertex to toggle its edge with ${model.vertices[chosen].label}.`;
    if (editing && hint.textContent !== words) hint.textContent = words;
  }

  /** A finger on a vertex moves it, and elsewhere scrolls the page. @param {Event} event */
  const holdPage = (event) => held && event.cancelable && event.preventDefault();
  svg.addEventListener("touchmove", holdPage, { passive: false });
  svg.addEventListener("pointerdown", (event) => {
    const vertex = vertexOf(event);
    dragged = false;
    if (vertex < 0 || event.button) return;
    held = { vertex, pointer: event.pointerId, x: event.clientX, y: event.clientY };
    // Touches keep going to this element after a redraw has taken it out of the picture.
    event.target?.addEventListener("touchmove", holdPage, { passive: false });
  });
  svg.addEventListener("pointermove", (event) => {
    if (!event.buttons) held = null;
    if (held?.pointer !== event.pointerId) {
      if (toggles()) aimAt(vertexOf(event) < 0 ? curveNear(curves, pointOf(event)) : null);
      return;
    }
    dragged ||= Math.hypot(event.clientX - held.x, event.clientY - held.y) >= DRAG_FROM;
    if (!dragged) return;
    svg.setPointerCapture(event.pointerId);
    const [{ x, y }, { width, height }] = [pointOf(event), svg.viewBox.baseVal];
    /** @param {number} at @param {number} length */
    const share = (at, length) => Math.max(16, Math.min(length - 16, at)) / length;
    places.set(keys[held.vertex], { x: share(x, width), y: share(y, height) });
    redraw();
  });
  for (const name of ["pointerup", "pointercancel"]) {
    svg.addEventListener(name, () => {
      held = null;
    });
  }
  svg.addEventListener("pointerleave", () => aimAt(null));
  svg.addEventListener("click", (event) => {
    if (dragged) {
      dragged = false;
      event.stopPropagation();
      return;
    }
    if (!toggles()) return;
    const [first, vertex] = [chosen, vertexOf(event)];
    choose(first < 0 ? vertex : -1);
    if (first >= 0 && vertex >= 0 && first !== vertex) editing?.toggle(first, vertex);
    const curve = first < 0 && vertex < 0 && curveNear(curves, pointOf(event));
    if (curve) editing?.toggle(curve.u, curve.v);
  });
  choose(-1);

  return {
    hint,
    aim,
    /** @param {number} vertex @returns {GraphPoint | undefined} */
    placeOf: (vertex) => places.get(keys[vertex]),
    /** @param {GraphCurve[]} drawn */
    follow(drawn) {
      curves = drawn;
      aimAt(null);
      choose(chosen);
    },
  };
}
