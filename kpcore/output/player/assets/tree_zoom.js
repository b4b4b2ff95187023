// Zooming and panning a canvas: by wheel, drag, pinch and buttons.
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope

/**
 * The view is `zoom` times the whole; `left` and `top` are the shares of it that lie out of sight.
 * @param {HTMLElement} canvas
 * @param {() => {most: number, tall: (zoom: number) => number}} limits the greatest zoom, and the
 *   picture's height in canvases at a zoom
 * @param {() => void} repaint
 * @param {(x: number, y: number) => void} pick takes a click, in shares of the canvas
 */
function treeZoom(canvas, limits, repaint, pick) {
  const view = { zoom: 1, left: 0, top: 0 };
  /** @type {Map<number, {x: number, y: number}>} */
  const pointers = new Map();
  let travelled = 0;

  /** Zooms about a point of the canvas, then moves the picture. All are shares of the canvas. */
  function move(factor = 1, x = 0.5, y = 0.5, right = 0, down = 0) {
    const { most, tall } = limits();
    const zoom = Math.max(1, Math.min(most, view.zoom * factor));
    const left = view.left + x / view.zoom - (x + right) / zoom;
    const top = view.top + y / tall(view.zoom) - (y + down) / tall(zoom);
    view.zoom = zoom;
    view.left = Math.max(0, Math.min(1 - 1 / zoom, left));
    view.top = Math.max(0, Math.min(1 - 1 / tall(zoom), top));
    canvas.classList.toggle("zoomed", zoom > 1);
  }

  /** @param {MouseEvent} event */
  function shareOf({ clientX, clientY }) {
    const { x, y, width, height } = canvas.getBoundingClientRect();
    return { x: (clientX - x) / width, y: (clientY - y) / height, width, height };
  }

  canvas.addEventListener(
    "wheel",
    (event) => {
      const { x, y, width } = shareOf(event);
      const unit = event.deltaMode ? 30 : 1; // lines or pixels
      // With nothing left to zoom out of, the wheel scrolls the page.
      if (view.zoom === 1 && event.deltaY > 0 && !event.ctrlKey) return;
      event.preventDefault();
      const factor = Math.exp(-event.deltaY * unit * (event.ctrlKey ? 0.01 : 0.003));
      move(factor, x, y, (-event.deltaX * unit) / width);
      repaint();
    },
    { passive: false },
  );
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, shareOf(event));
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = shareOf(event);
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    /** @param {{x: number, y: number}} a @param {{x: number, y: number}} b */
    const apart = (a, b) => Math.hypot((a.x - b.x) * now.width, (a.y - b.y) * now.height);
    pointers.set(event.pointerId, now);
    travelled += apart(now, before);
    const [right, down] = [now.x - before.x, now.y - before.y];
    if (other) {
      const factor = Math.max(1, apart(now, other)) / Math.max(1, apart(before, other));
      move(factor, (before.x + other.x) / 2, (before.y + other.y) / 2, right / 2, down / 2);
    } else move(1, 0, 0, right, down);
    repaint();
  });
  canvas.addEventListener("pointercancel", ({ pointerId }) => pointers.delete(pointerId));
  canvas.addEventListener("pointerup", (event) => {
    const { x, y } = shareOf(event);
    if (pointers.delete(event.pointerId) && travelled < DRAG_FROM) pick(x, y);
  });
  return { view, move, shareOf };
}
