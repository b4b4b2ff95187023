// Painting the whole tree, and the icicle that sums it up. Nodes too narrow to see are gathered
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope
// into cells, so the number of marks depends on the canvas and not on the tree.

/**
 * @typedef {object} TreeFrame a tree on a canvas
 * @property {TreeExtent} tree
 * @property {number} width
 * @property {number} height
 * @property {number} pitch the width of a leaf, or of a step
 * @property {number} left where the first of them begins
 * @property {number} rise the height of a row
 * @property {number} top where the first row begins
 */
/** @typedef {{fates: string[], ink: string, paper: string, accent: string, family: string}} TreeInks */

const TREE_CELL = 3;

/** @param {PaneModel} model @param {number} i */
function treeLabel(model, i) {
  const { label, vertex } = model.nodes[i];
  return label || model.vertices[vertex]?.label || "∅";
}

/** The nodes from this step's up to the root. @param {PaneModel} model @param {number} step */
function treePathUp(model, step) {
  const path = [];
  for (let i = model.events[step].node; i >= 0; i = model.nodes[i].parent) path.push(i);
  return path;
}

/**
 * @param {CanvasRenderingContext2D} pen @param {PaneModel} model
 * @param {TreeFrame} frame @param {TreeInks} inks
 */
function paintWholeTree(pen, model, { tree, width, height, pitch, left, rise, top }, inks) {
  const xOf = (/** @type {number} */ i) => left + ((tree.starts[i] + tree.end(i)) / 2) * pitch;
  const yOf = (/** @type {number} */ i) => top + (tree.depths[i] + 0.5) * rise;
  const roomOf = (/** @type {number} */ i) =>
    Math.min(rise * 0.7, (tree.end(i) - tree.starts[i]) * pitch - 2);
  const columns = Math.ceil(width / TREE_CELL) + 2;
  const cells = new Int32Array(tree.rows * columns).fill(-1); // the most telling node of each
  for (let i = 0; i < tree.count; i++) {
    // Nodes off either side share a cell there, which keeps the twigs that cross the canvas.
    const column = Math.max(0, Math.min(columns - 1, Math.floor(xOf(i) / TREE_CELL) + 1));
    const cell = tree.depths[i] * columns + column;
    const rival = cells[cell];
    if (rival < 0 || column === 0 || (column < columns - 1 && tree.fate(i) < tree.fate(rival)))
      cells[cell] = i;
  }
  const marks = cells.filter((i) => i >= 0 && yOf(i) > -rise && yOf(i) < height + rise);
  const clamped = (/** @type {number} */ i) =>
    Math.round(Math.max(-20, Math.min(width + 20, xOf(i))));

  /** @param {number} i @param {number} thickness @param {number} [from] where its bar begins */
  function twig(i, thickness, from = clamped(model.nodes[i].parent)) {
    const [x, y, edge] = [clamped(i), Math.round(yOf(i) - rise / 2), Math.floor(thickness / 2)];
    pen.fillRect(Math.min(x, from) - edge, y - edge, Math.abs(x - from) + thickness, thickness);
    pen.fillRect(x - edge, y, thickness, rise / 2);
  }
  /** @param {number} i @param {number} thickness */
  const stem = (i, thickness) =>
    pen.fillRect(clamped(i) - Math.floor(thickness / 2), yOf(i), thickness, rise / 2);

  pen.fillStyle = inks.fates[NODE_FATES.findIndex(({ name }) => name === "barren")];
  for (const i of marks) {
    if (i > 0) twig(i, 1);
    if (i + 1 < tree.count && model.nodes[i + 1].parent === i) stem(i, 1);
  }
  const path = treePathUp(model, tree.step);
  pen.fillStyle = inks.accent;
  for (const i of path.slice(0, -1)) {
    twig(i, 3);
    stem(model.nodes[i].parent, 3);
  }

  pen.font = `11px ${inks.family}`;
  for (const i of marks) {
    const [x, y, room, fate] = [xOf(i), yOf(i), roomOf(i), tree.fate(i)];
    if (x < -20 || x > width + 20) continue;
    const label = room >= 18 ? treeLabel(model, i) : "";
    const tall = label ? 18 : Math.min(rise * 0.7, Math.max(6, Math.min(10, room)));
    const wide = label
      ? Math.max(18, Math.min(label.length * 7 + 4, room + 8))
      : Math.max(TREE_CELL, Math.min(10, room));
    pen.globalAlpha = tree.firsts[i] > tree.step ? 0.45 : 1;
    pen.fillStyle = inks.fates[fate];
    pen.fillRect(x - wide / 2, y - tall / 2, wide, tall);
    if (!label) continue;
    pen.globalAlpha = 1;
    pen.fillStyle = inks.paper;
    pen.fillRect(x - wide / 2 + 2, y - 7, wide - 4, 14);
    pen.globalAlpha = tree.firsts[i] > tree.step ? 0.55 : 1;
    pen.fillStyle = inks.ink;
    pen.fillText(label, x, y + 1, wide - 4);
    if (NODE_FATES[fate].sign) pen.fillText(NODE_FATES[fate].sign, x, y + 16);
  }
  pen.globalAlpha = 1;
  pen.strokeStyle = inks.accent;
  pen.lineWidth = 2.5;
  pen.beginPath();
  pen.arc(xOf(path[0]), yOf(path[0]), roomOf(path[0]) >= 18 ? 15 : 8, 0, 2 * Math.PI);
  pen.stroke();
}

/**
 * A block is as wide as the steps of its subtree. In a cell of narrow nodes, each fate gets the
 * share of the height that it has of the steps.
 * @param {CanvasRenderingContext2D} pen @param {PaneModel} model
 * @param {TreeFrame} frame @param {TreeInks} inks
 */
function paintIcicle(pen, model, { tree, width, height, pitch, left, rise, top }, inks) {
  const [columns, fates] = [Math.ceil(width / TREE_CELL), NODE_FATES.length];
  const cells = new Float32Array(tree.rows * columns * fates);
  const tall = rise > 4 ? rise - 1 : rise;
  pen.font = `11px ${inks.family}`;
  for (let i = 0; i < tree.count; i++) {
    const from = Math.max(0, left + tree.starts[i] * pitch);
    const to = Math.min(width, left + tree.end(i) * pitch);
    const y = top + tree.depths[i] * rise;
    if (to <= from || y < -rise || y > height || !tree.shows(i)) continue;
    const fate = tree.fate(i);
    if (to - from < TREE_CELL) {
      const column = Math.floor(from / TREE_CELL);
      const cell = (tree.depths[i] * columns + column) * fates + fate;
      const within = Math.min(to, (column + 1) * TREE_CELL) - from;
      cells[cell] += within;
      if (column + 1 < columns) cells[cell + fates] += to - from - within;
      continue;
    }
    pen.fillStyle = inks.fates[fate];
    pen.fillRect(from, y, to - from - 0.7, tall);
    if (to - from < 14 || rise < 13) continue;
    const { sign } = NODE_FATES[fate];
    const text = [`${treeLabel(model, i)} ${sign}`.trim(), sign].find(
      (each) => each.length * 6.5 < to - from,
    );
    pen.fillStyle = "#10141c"; // the fates' colours are light enough for it in both themes
    if (text) pen.fillText(text, (from + to) / 2, y + tall / 2);
  }
  const filled = new Float32Array(tree.rows * columns);
  for (let fate = 0; fate < fates; fate++) {
    pen.fillStyle = inks.fates[fate];
    for (let cell = 0; cell < filled.length; cell++) {
      const share = (cells[cell * fates + fate] / TREE_CELL) * tall;
      if (!share) continue;
      pen.fillRect(
        (cell % columns) * TREE_CELL,
        top + Math.floor(cell / columns) * rise + filled[cell],
        TREE_CELL,
        share,
      );
      filled[cell] += share;
    }
  }
  pen.fillStyle = inks.ink;
  const now = Math.max(-9, Math.min(width + 9, left + (tree.step + 0.5) * pitch));
  pen.fillRect(now - 1, 0, 2, top + tree.rows * rise);
  pen.fillRect(now - 4, 0, 8, 4);
}
