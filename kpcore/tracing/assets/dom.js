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
