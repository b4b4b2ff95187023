// Building elements. Strings always become text nodes, so no label can turn into markup.

const SVG_TAGS = new Set(["svg", "g", "path", "text", "circle", "rect", "title"]);

function el(tag, attributes = {}, ...children) {
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(2).filter((child) => child || child === 0));
  return node;
}

function pane(name, title, extra, ...body) {
  return el("section", { class: `pane ${name}`, "aria-label": title },
    el("header", {}, el("h2", {}, title), extra), body);
}

const number = (value) => value.toLocaleString("en");
const shorten = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

// Measuring or scrolling between two panes' changes would lay the page out once for each pane.
// So sizes are read before any pane is drawn, and scrolling waits until all are.
const sizes = new WeakMap();
const scrolls = new Map();
const sizeOf = (stage) => sizes.get(stage);
const afterLayout = (element, scroll) => scrolls.set(element, scroll);

function drawAll(root, views, step) {
  for (const stage of root.querySelectorAll(".stage")) sizes.set(stage, [stage.clientWidth, stage.clientHeight]);
  for (const view of views) view.draw(step);
  for (const scroll of scrolls.values()) scroll();
  scrolls.clear();
}
