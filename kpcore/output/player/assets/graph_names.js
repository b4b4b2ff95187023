// Real names beside the vertices, wherever they cover nothing else.
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope

/** @typedef {{x: number, y: number, angle: number}} VertexSpot */
/** @typedef {{x: number, y: number, width: number, height: number}} NameBox its centre and size */

const NAME_TYPE = 11;
const NAME_LENGTHS = [60, 40, 30, 24, 19, 15, 12, 9]; // a shorter stump tells nothing

/** Gives a function that measures a name, and remembers. */
function nameRuler() {
  const pen = /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d")
  );
  /** @type {Map<string, number>} */
  const widths = new Map();
  return (/** @type {string} */ text, /** @type {string} */ family) => {
    let width = widths.get(text);
    if (width === undefined) {
      pen.font = `${NAME_TYPE}px ${family}`;
      width = pen.measureText(text).width;
      widths.set(text, width);
    }
    return width;
  };
}

/** Where a label that is too large for its shape goes. @param {VertexSpot} spot @param {number} radius */
function labelOffset({ angle }, radius) {
  return { x: 1.25 * (radius + 9) * Math.cos(angle), y: (radius + 9) * Math.sin(angle) };
}

/**
 * The names that fit, each with its offset from its vertex. Earlier vertices choose first.
 * Where labels are not `inside` their shapes, a name begins with the label and takes its place.
 * @param {PaneVertex[]} vertices
 * @param {Map<number, VertexSpot>} spots
 * @param {{width: number, height: number, radius: number, inside: boolean}} room
 * @param {(text: string) => number} widthOf
 */
function fitNames(vertices, spots, { width, height, radius, inside }, widthOf) {
  const spotOf = (/** @type {PaneVertex} */ vertex) =>
    /** @type {VertexSpot} */ (spots.get(vertex.index));
  const line = NAME_TYPE + 2;
  /** @type {NameBox[]} */
  const shapes = vertices.map((vertex) => ({
    ...spotOf(vertex),
    width: 2 * radius,
    height: 2 * radius,
  }));
  /** @type {(NameBox | null)[]} */
  const texts = vertices.map((vertex) => {
    const spot = spotOf(vertex);
    const { x, y } = labelOffset(spot, radius);
    return inside
      ? null
      : { x: spot.x + x, y: spot.y + y, width: widthOf(vertex.label), height: line };
  });
  /** @param {NameBox} box @param {NameBox | null} other */
  const covers = (box, other) =>
    other !== null &&
    2 * Math.abs(box.x - other.x) < box.width + other.width + 6 &&
    2 * Math.abs(box.y - other.y) < box.height + other.height;
  /** @param {NameBox} box @param {number} own */
  const isFree = (box, own) =>
    2 * Math.min(box.x, width - box.x) >= box.width &&
    2 * Math.min(box.y, height - box.y) >= box.height &&
    !vertices.some((_, i) => i !== own && (covers(box, shapes[i]) || covers(box, texts[i])));

  /** @type {Map<number, {text: string, x: number, y: number}>} */
  const names = new Map();
  vertices.forEach((vertex, own) => {
    if (vertex.name === vertex.label) return;
    const spot = spotOf(vertex);
    const [across, down] = [Math.cos(spot.angle), Math.sin(spot.angle)];
    const letters = [...vertex.name];
    for (const most of NAME_LENGTHS) {
      const name = letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : vertex.name;
      const text = inside ? name : `${vertex.label} ${name}`;
      const size = { width: widthOf(text), height: line };
      const aside = Math.sign(across) * (radius * 1.45 + 3 + size.width / 2);
      const above = Math.sign(down) * (radius * 1.45 + 8);
      const offsets = [{ x: aside, y: down * radius * 0.8 }];
      if (Math.abs(down) > 0.7)
        offsets.push({ x: aside - Math.sign(across) * radius * 2, y: above });
      if (Math.abs(down) > 0.95) offsets.unshift({ x: 0, y: above });
      const boxAt = (/** @type {{x: number, y: number}} */ { x, y }) => ({
        ...size,
        x: spot.x + x,
        y: spot.y + y,
      });
      const offset = offsets.find((each) => isFree(boxAt(each), own));
      if (!offset) continue;
      texts[own] = boxAt(offset);
      names.set(vertex.index, { text, ...offset });
      return;
    }
  });
  return names;
}
