/**
 * @typedef {{ glyph: string, colour: string, title: string, names: string }} Members
 * @typedef {{ number: string, facts: string, badges: string[], parts: Members[] }} Row
 * @typedef {{ label: string, rows: Row[], chosen: number[], height: number }} Page
 */

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function made(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/** @param {Row} row */
function option(row) {
  const members = row.parts.map((part) => {
    const glyph = made("span", "glyph", part.glyph);
    glyph.style.color = part.colour;
    return Object.assign(made("span", "part", glyph, part.names), { title: part.title });
  });
  const badges = row.badges.map((badge) => made("span", "badge", badge));
  const head = made("div", "head", made("b", "", row.number), row.facts, ...badges);
  const tick = Object.assign(made("span", "tick"), { title: "Tick several to overlay them" });
  const element = made("div", "row", tick, made("div", "", head, made("div", "", ...members)));
  element.role = "option";
  return element;
}

/**
 * @param {{ parentElement: ShadowRoot, data: Page,
 *   setStateValue: (name: string, value: number[]) => void }} component
 */
export default function ({ parentElement, data, setStateValue }) {
  // A rerun with the same rows must keep the scroll, the focus and a newer choice.
  const content = JSON.stringify(data.rows.map((row) => [row.number, row.facts, row.badges]));
  const old = /** @type {HTMLElement | null} */ (parentElement.querySelector(".list"));
  if (old?.dataset.content === content) return;
  const options = data.rows.map(option);
  const list = made("div", "list", ...options);
  Object.assign(list, { role: "listbox", ariaLabel: data.label, ariaMultiSelectable: "true" });
  list.tabIndex = 0;
  list.dataset.content = content;
  list.style.maxHeight = `${data.height}px`;
  const scroll = old?.scrollTop ?? 0;
  old?.remove();
  parentElement.append(list);
  const first = options[data.chosen[0]];
  list.scrollTop = old ? scroll : first.offsetTop - options[0].offsetTop - 60;

  let at = data.chosen[0];
  let ticked = new Set(data.chosen.length > 1 ? data.chosen : []);
  const chosen = () => (ticked.size ? [...ticked].sort((a, b) => a - b) : [at]);
  const paint = () => {
    options.forEach((each, place) => {
      each.id = `row${place}`;
      each.ariaSelected = String(chosen().includes(place));
      each.classList.toggle("ticked", ticked.has(place));
      each.classList.toggle("at", place === at);
    });
    list.setAttribute("aria-activedescendant", `row${at}`);
  };
  /** @param {number} place @param {boolean} toggle */
  const choose = (place, toggle) => {
    at = Math.max(0, Math.min(place, options.length - 1));
    if (toggle && !ticked.delete(at)) ticked.add(at);
    paint();
    options[at].scrollIntoView({ block: "nearest" });
    setStateValue("chosen", chosen());
  };
  options.forEach((each, place) => {
    each.onclick = (event) => {
      const toggle = event.target === each.firstChild || event.ctrlKey || event.metaKey;
      if (!toggle) ticked = new Set();
      choose(place, toggle);
    };
  });
  list.onkeydown = (event) => {
    const moves = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      Home: 0,
      End: Infinity,
      " ": at,
      Escape: at,
    };
    const place = moves[/** @type {keyof typeof moves} */ (event.key)];
    if (place === undefined) return;
    event.preventDefault();
    if (event.key === "Escape") ticked = new Set();
    choose(place, event.key === " ");
  };
  paint();
}
