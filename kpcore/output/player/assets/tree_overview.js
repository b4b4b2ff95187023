// The two views of the tree that leave nothing out: all of it, and a summary of the work.
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope

const OVERVIEW_RISE = 48; // the height of a row, and the width of a leaf or step, at most

/**
 * @param {PaneModel} model
 * @param {(step: number) => void} jump
 */
function treeOverview(model, jump) {
  const canvas = /** @type {HTMLCanvasElement} */ (el("canvas", { role: "img" }));
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const entries = NODE_FATES.map(({ name, sign, words }) => {
    const [swatch, share] = [el("i", { class: `swatch fate-${name}` }), el("b")];
    return { swatch, share, element: el("span", {}, swatch, `${sign} ${words}`.trim(), share) };
  });
  const measure = el("span", { class: "measure" });
  const legend = el(
    "div",
    { class: "key fates" },
    measure,
    entries.map(({ element }) => element),
  );
  const firstSkip = model.nodes.find(({ outcome }) => outcome === "skipped")?.first ?? Infinity;
  const extentAt = treeExtent(model);
  let [tree, summary, explained] = [extentAt(0, false), false, ""];
  let room = { width: 1, height: 1, scale: 1, family: "" };

  /** @param {number} zoom */
  const riseAt = (zoom) => Math.min(OVERVIEW_RISE, ((room.height - 6) / tree.rows) * zoom);
  const limits = () => ({
    most: Math.max(
      2,
      (tree.length * OVERVIEW_RISE) / room.width,
      (tree.rows * OVERVIEW_RISE) / room.height,
    ),
    tall: (/** @type {number} */ zoom) => Math.max(1, (riseAt(zoom) * tree.rows + 6) / room.height),
  });
  const { view, move, shareOf } = treeZoom(canvas, limits, paint, (x, y) => {
    const node = nodeAt(x, y);
    if (node >= 0) jump(tree.stepOf(node));
  });

  /** @returns {TreeFrame} */
  function frame() {
    const { width, height } = room;
    const [across, down] = [width * view.zoom, height * limits().tall(view.zoom)];
    const [pitch, rise] = [across / tree.length, riseAt(view.zoom)];
    return { tree, width, height, pitch, rise, left: -view.left * across, top: -view.top * down };
  }

  /** The node of that row at or near a point, or -1. @param {number} x @param {number} y */
  function nodeAt(x, y) {
    const { width, height, pitch, left, rise, top } = frame();
    const [at, depth] = [(x * width - left) / pitch, Math.floor((y * height - top) / rise)];
    let [nearest, least] = [-1, (summary ? TREE_CELL : 16) / pitch];
    for (let i = 0; i < tree.count; i++) {
      if (tree.depths[i] !== depth || !tree.shows(i)) continue;
      const [from, to] = [tree.starts[i], tree.end(i)];
      const away = summary ? Math.max(from - at, at - to) : Math.abs((from + to) / 2 - at);
      if (away < least) [nearest, least] = [i, away];
    }
    return nearest;
  }

  /** Where this step is, in shares of the canvas. */
  function here() {
    const { width, height, pitch, left, rise, top } = frame();
    const i = model.events[tree.step].node;
    const along = summary ? tree.step + 0.5 : (tree.starts[i] + tree.end(i)) / 2;
    return [(left + along * pitch) / width, (top + (tree.depths[i] + 0.5) * rise) / height];
  }

  function paint() {
    const density = room.scale * devicePixelRatio;
    const [width, height] = [room.width, room.height].map((length) => Math.round(length * density));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const { color, backgroundColor, caretColor } = getComputedStyle(canvas);
    const fates = entries.map(({ swatch }) => getComputedStyle(swatch).backgroundColor);
    const inks = {
      fates,
      ink: color,
      paper: backgroundColor,
      accent: caretColor,
      family: room.family,
    };
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, room.width + 1, room.height + 1);
    Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
    (summary ? paintIcicle : paintWholeTree)(pen, model, frame(), inks);
  }

  function explain() {
    const subject = `${summary} ${tree.horizon}`;
    if (subject === explained) return;
    explained = subject;
    const totals = stepsByFate(model, tree);
    entries.forEach(({ element, share }, fate) => {
      // In the whole tree a node is unfinished for a while, and skipped ones take no steps.
      const { name } = NODE_FATES[fate];
      const drawn = name === "open" || (name === "skipped" && firstSkip <= tree.horizon);
      element.hidden = !totals[fate] && (summary || !drawn);
      const percent = (100 * totals[fate]) / tree.length;
      share.textContent = !summary ? "" : percent < 1 ? "<1%" : `${Math.round(percent)}%`;
    });
    const scope = model.hidesFuture ? " so far" : model.complete ? "" : " recorded";
    const [count, unit] = summary
      ? [tree.length, "step"]
      : [countUpTo(model.entered, tree.horizon), "node"];
    const size = `${count.toLocaleString("en")} ${unit}${count === 1 ? "" : "s"}${scope}`;
    measure.textContent = summary ? `Shares of ${size}:` : size;
    canvas.ariaLabel = summary ? "Where the search's steps went" : "The whole search tree";
  }

  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons) return;
    const { x, y } = shareOf(event);
    const i = nodeAt(x, y);
    canvas.classList.toggle("aiming", i >= 0);
    if (i < 0) return canvas.removeAttribute("title");
    const steps = Math.min(model.nodes[i].last, tree.horizon) - tree.firsts[i] + 1;
    const size = steps > 1 ? `, ${steps.toLocaleString("en")} steps` : "";
    canvas.title = `${treeLabel(model, i)}: ${NODE_FATES[tree.fate(i)].words}${size}. Click to go there.`;
  });

  /** @param {string} name @param {string} face @param {number} factor */
  function zoomButton(name, face, factor) {
    function onclick() {
      const [x, y] = here().map((share) => (share >= 0 && share <= 1 ? share : 0.5));
      move(factor, x, y);
      paint();
    }
    return el("button", { "aria-label": name, title: name, onclick }, face);
  }
  const buttons = [
    zoomButton("Zoom in", "+", 2),
    zoomButton("Zoom out", "−", 0.5),
    zoomButton("Fit the tree", "Fit", 0),
  ];
  const stage = el("div", { class: "stage" }, canvas);

  /** @param {number} step @param {boolean} asSummary */
  function draw(step, asSummary) {
    const sized = paneRoom(stage);
    const moved = step !== tree.step || asSummary !== summary;
    [tree, summary] = [extentAt(step, asSummary), asSummary];
    explain();
    if (!sized.width || sized.height <= 6) return;
    room = sized;
    move();
    const [right, down] = here().map((share) =>
      moved && (share < 0 || share > 1) ? 0.5 - share : 0,
    );
    move(1, 0, 0, right, down);
    afterLayout(canvas, paint);
  }
  const element = el(
    "div",
    { class: "tree-view" },
    stage,
    el("div", { class: "tree-foot" }, legend, el("div", { class: "tree-switch" }, buttons)),
  );
  return { element, draw };
}
