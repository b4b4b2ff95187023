// What the panes share: their scale, which vertices they have room for, and a colouring's tints.
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope

const PANE_BASE_TYPE = 14; // the panes' lengths are pixels at this font size
const COLOURING_TINTS = [
  "#ffd84d",
  "#8fd3ff",
  "#ffa8c5",
  "#9be3a5",
  "#cdb4ff",
  "#ffb877",
  "#7fe3dc",
  "#d9d2c5",
];

/** @type {WeakMap<Element, {size: string, scale: number, family: string}>} */
const paneTypes = new WeakMap();

/**
 * A stage's size in the panes' own lengths. The font is read only when the size has changed,
 * since reading it makes the browser work out every style.
 * @param {Element} stage
 */
function paneRoom(stage) {
  const [width, height] = sizeOf(stage);
  const size = `${width} ${height}`;
  let type = paneTypes.get(stage);
  if (type?.size !== size) {
    const { fontSize, fontFamily } = getComputedStyle(stage);
    type = { size, scale: parseFloat(fontSize) / PANE_BASE_TYPE || 1, family: fontFamily };
    paneTypes.set(stage, type);
  }
  const { scale, family } = type;
  return { width: width / scale, height: height / scale, scale, family };
}

/**
 * The `room` vertices of lowest rank, with ties shared between the parts. Those ranked Infinity
 * are left out, except that every part keeps one vertex, even if that overfills the room.
 * @param {PaneVertex[]} vertices
 * @param {number} room
 * @param {(vertex: PaneVertex) => number} rankOf
 */
function someOfEveryPart(vertices, room, rankOf) {
  /** @type {Map<number, number>} */
  const taken = new Map();
  const queue = vertices
    .map((vertex) => ({ vertex, rank: rankOf(vertex), turn: 0 }))
    .sort((a, b) => a.rank - b.rank || 0);
  for (const entry of queue) {
    entry.turn = taken.get(entry.vertex.part) ?? 0;
    taken.set(entry.vertex.part, entry.turn + 1);
  }
  const others = queue
    .filter(({ turn, rank }) => turn > 0 && rank < Infinity)
    .sort((a, b) => a.rank - b.rank || a.turn - b.turn)
    .slice(0, Math.max(0, room - taken.size));
  return [...queue.filter(({ turn }) => turn === 0), ...others]
    .map(({ vertex }) => vertex)
    .sort((u, v) => u.index - v.index);
}

/** Tints repeat, so a colour is always shown with its number. @param {number} colour */
function colouringTint(colour) {
  return COLOURING_TINTS[colour % COLOURING_TINTS.length];
}
