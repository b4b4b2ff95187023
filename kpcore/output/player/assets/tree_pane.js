// The search tree up to this step. Whatever does not fit is folded, dead subtrees first.

const LEAF_PITCH = 30;
const TREE_VIEWS = {
  Near: "The tree around this step", Whole: "The whole tree: drag, scroll or pinch to move and zoom",
  Work: "A summary of where the steps went",
};
const OUTCOMES = {
  found: ["✓", "found"], prune: ["✂", "pruned"], "not-maximal": ["⊂", "not maximal"],
  filtered: ["⊘", "filtered"], skipped: ["", "skipped by the pivot"],
};

// What to draw, as items: { node, items } for an open node, { node } for a leaf, or
// { folded: [first, last] } for a run of finished subtrees.
function visibleTree(model, step, room) {
  const grown = (node) => !model.hidesFuture || node.first <= step;
  const whole = (node) => ({ node, items: node.children.filter(grown).map(whole) });
  // A small tree is laid out once in full, so that nothing moves as it grows. In a quiz the gaps
  // would tell what is to come.
  if (model.nodes[0].leaves <= room) return whole(model.nodes[0]);

  const path = model.pathAt(step);
  const closed = (node) => (node.children.length ? { folded: [node, node] } : { node, items: [] });
  const earlier = path.map((node, depth) =>
    countUpTo(node.children, step, (child) => child.first) - (depth + 1 < path.length ? 1 : 0));
  const widthWith = (kept) => 1 + earlier.reduce((sum, count) => sum + Math.min(count, kept + 1), 0);
  let kept = room;
  while (kept > 0 && widthWith(kept) > room) kept--;

  let spare = room - widthWith(kept);
  const foldable = [];
  let below = null;
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const { children } = path[depth];
    const count = earlier[depth];
    const grouped = count > kept + 1 ? count - kept : 0;
    const items = children.slice(grouped, count).map(closed);
    foldable.push(...items.filter((item) => item.folded).reverse());
    if (grouped) items.unshift({ folded: [children[0], children[grouped - 1]] });
    below = { node: path[depth], items: below ? [...items, below] : items };
  }
  for (const item of foldable) { // grows while it is walked
    const [node] = item.folded;
    if (node.children.length - 1 > spare || !model.within(model.found, node.first, node.last)) continue;
    spare -= node.children.length - 1;
    Object.assign(item, { folded: null, node, items: node.children.map(closed) });
    foldable.push(...item.items.filter((child) => child.folded).reverse());
  }
  return below;
}

function treePane(model, jump) {
  const svg = el("svg", { role: "img", "aria-label": "The search tree at this step" });
  const stage = el("div", { class: "stage scrolls" }, svg);
  const keys = Object.entries(OUTCOMES).map(([outcome, [sign, words]]) => ({
    since: model.nodes.find((node) => node.outcome === outcome)?.decided,
    element: el("span", {}, el("b", { class: `sign ${outcome}` }, sign || "◌"), words),
  })).filter(({ since }) => since !== undefined);
  const legend = el("div", { class: "key" }, keys.map((key) => key.element), el("span", {}, el("b", {}, "△"), "folded"));
  const near = el("div", { class: "tree-view" }, stage, legend);
  let [mode, drawnStep, overview] = ["Near", 0, null];
  const switches = Object.entries(TREE_VIEWS).map(([name, title]) =>
    el("button", { title, "aria-pressed": String(name === mode), onclick: () => switchTo(name) }, name));
  const element = pane("tree", "Search tree", el("div", { class: "tree-switch", role: "group", "aria-label": "View of the tree" }, switches), near);

  function switchTo(name) {
    mode = name;
    for (const button of switches) button.ariaPressed = String(button.textContent === mode);
    overview ??= treeOverview(model, jump);
    element.querySelector(".tree-view").replaceWith(mode === "Near" ? near : overview.element);
    drawAll(element, [{ draw }], drawnStep);
    drawAll(element, [{ draw }], drawnStep); // the legend, now filled, has changed the stage's size
  }

  function foldMark({ folded: [first, last] }) {
    const cliques = model.within(model.found, first.first, last.last);
    const size = model.within(model.entered, first.first, last.last);
    const brief = (count) => (count > 999 ? `${Math.round(count / 1000)}k` : String(count));
    return el("g", { class: `fold${cliques ? " found" : ""}`, onclick: () => jump(last.first) },
      el("title", {}, `${number(size)} nodes, ${number(cliques)} cliques. Click to go there.`),
      el("path", { d: "M0-10L11 10H-11Z" }),
      el("text", { y: 19, class: "tag" }, cliques ? `✓${brief(cliques)}` : brief(size)));
  }

  function nodeMark({ node, items }, step, onPath, pitch) {
    const outcome = node.outcome && node.decided <= step ? node.outcome : "";
    const label = node.label || model.vertices[node.vertex]?.label || "∅";
    const half = Math.max(10, label.length * 3.6 + 3);
    const current = node === model.nodes[model.events[step].node];
    const sign = OUTCOMES[outcome]?.[0] ?? "";
    const words = node.tag && outcome !== "skipped" && !items.length && node.tag.length * 5.4 < pitch ? node.tag : "";
    const at = outcome ? node.decided : node.first;
    return el("g", {
      class: `node ${outcome}${onPath ? " path" : ""}${current ? " current" : ""}`,
      "data-vertex": node.vertex >= 0 ? node.vertex : undefined, onclick: () => jump(at),
    },
    el("title", {}, model.events[at].sentence),
    el("rect", { x: -half, y: -10, width: 2 * half, height: 20, rx: 10 }),
    el("text", {}, label),
    sign && el("text", { class: `sign ${outcome}`, x: items.length ? half + 6 : 0, y: items.length ? -6 : 19 }, sign),
    outcome && words && el("text", { class: "tag", y: 32 }, words));
  }

  function draw(step) {
    drawnStep = step;
    if (mode !== "Near") return overview.draw(step, mode === "Work");
    for (const key of keys) key.element.hidden = Boolean(model.hidesFuture) && key.since > step;
    const { width, height, scale } = paneRoom(stage);
    if (!width || !height) return;
    const root = visibleTree(model, step, Math.max(4, Math.floor(width / LEAF_PITCH)));
    const all = [];
    let [leaves, deepest] = [0, 0];
    (function place(item, depth, parent) {
      Object.assign(item, { depth, parent });
      deepest = Math.max(deepest, depth);
      all.push(item);
      for (const child of item.items ?? []) place(child, depth + 1, item);
      item.column = item.items?.length ? (item.items[0].column + item.items.at(-1).column) / 2 : leaves++;
    })(root, 0, null);

    const pitch = Math.max(LEAF_PITCH - 2, Math.min(90, (width - 8) / leaves));
    const rise = Math.max(30, Math.min(62, (height - 56) / Math.max(deepest, 1)));
    const left = Math.max(0, (width - pitch * leaves) / 2) + pitch / 2;
    const spot = (item) => [left + item.column * pitch, 16 + item.depth * rise];
    const path = new Set(model.pathAt(step));
    const grown = all.filter((item) => item.folded || item.node.first <= step);
    const [across, down] = [Math.max(width, pitch * leaves), Math.max(height, deepest * rise + 56)];
    svg.style.cssText = `width:${Math.floor(across * scale)}px;height:${Math.floor(down * scale)}px`;
    svg.setAttribute("viewBox", `0 0 ${across} ${down}`);
    svg.replaceChildren(
      ...grown.filter((item) => item.parent).map((item) => el("path", {
        class: `twig${path.has(item.node) ? " path" : ""}${item.node?.outcome === "skipped" ? " skipped" : ""}`,
        d: `M${spot(item.parent)}L${spot(item)}`,
      })),
      ...grown.map((item) => {
        const mark = item.folded ? foldMark(item) : nodeMark(item, step, path.has(item.node), pitch);
        mark.setAttribute("transform", `translate(${spot(item)})`);
        return mark;
      }));
    const [x, y] = spot(all.find((item) => item.node === model.nodes[model.events[step].node]));
    afterLayout(stage, () => stage.scrollTo((x - width + 60) * scale, (y - height + 44) * scale));
  }
  return { element, draw };
}
