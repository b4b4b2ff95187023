// The graph: parts as arcs of an ellipse, with each vertex's role at this step.

const CROWD = 56; // past this many vertices, or more in a large pane, only some are drawn

function roleOf(event, vertex) {
  if (has(event.clique, vertex)) return "clique";
  if (has(event.dropped, vertex)) return "dropped";
  if (has(event.candidates, vertex)) return "candidate";
  return has(event.excluded, vertex) ? "excluded" : "out";
}

// Equal steps along an ellipse, with a gap between parts. The first part is on the left.
function ring(vertices, width, height, margin) {
  const [a, b] = [Math.max(20, Math.min(width / 2 - margin.x, height * 0.75)), Math.max(20, height / 2 - margin.y)];
  const samples = Array.from({ length: 721 }, (_, i) => Math.PI + (i * Math.PI) / 360);
  const lengths = [0];
  for (const angle of samples.slice(1)) lengths.push(lengths.at(-1) + Math.hypot(a * Math.sin(angle), b * Math.cos(angle)));
  const parts = [...new Set(vertices.map((vertex) => vertex.part))];
  const gap = parts.length > 1 ? (vertices.length > 30 ? 0.6 : 1) : 0;
  const slots = vertices.length + gap * parts.length;
  const offset = gap ? (vertices.filter((vertex) => vertex.part === parts[0]).length - 1) / 2 : 0;
  const places = new Map(vertices.map((vertex, i) => {
    const share = ((i + gap * parts.indexOf(vertex.part) - offset + slots) % slots) / slots;
    const angle = samples[countUpTo(lengths, share * lengths.at(-1)) - 1];
    return [vertex.index, { x: width / 2 + a * Math.cos(angle), y: height / 2 + b * Math.sin(angle), angle }];
  }));
  return { places, spacing: ((lengths.at(-1) * Math.PI) / 360) / slots };
}

function legendEntry(role, words) {
  const shape = el("g", { class: `vertex ${role}`, style: "--part:#8A8F98" },
    el("circle", { class: "halo", r: 7 }), el("circle", { class: "shape", r: 5 }), el("path", { class: "cross", d: "M-5-5L5 5M5-5L-5 5" }));
  return el("span", {}, el("svg", { viewBox: "-8 -8 16 16", width: 16, height: 16 }, shape), words);
}

function graphPane(model, editing) {
  const { look, graph } = model;
  const svg = el("svg", { role: "img", "aria-label": "The graph at this step" });
  const parts = el("div", { class: "key" }, look.parts.filter((part) => part.title).map((part) =>
    el("span", { title: part.title }, el("b", { style: `color:${part.colour}` }, part.glyph), shorten(part.title.replace(look.parts.length > 3 ? "part " : "", ""), 12))));
  const legend = el("div", { class: "key" },
    legendEntry("clique", `clique ${model.symbol(0)}`), legendEntry("candidate", `candidates ${model.symbol(1).replace("lists", "")}`),
    model.symbol(2) && legendEntry("excluded", `excluded ${model.symbol(2)}`),
    legendEntry("dropped", "dropped"), legendEntry("candidate focus", model.events.some((event) => event.scores) ? "pivot, or next" : "in focus"),
    model.events.some((event) => event.colours) && el("span", {}, el("b", { class: "colour-key", style: `--tint:${colouringTint(0)}` }, "1"), "colour"));
  const stage = el("div", { class: "stage" }, svg);
  const caption = el("div", { class: "caption" });
  const editor = graphEditor(model, svg, editing, () => draw(drawnStep));
  const ruler = nameRuler();
  const named = model.vertices.filter((vertex) => vertex.name !== vertex.label);
  let drawnStep = 0;

  function draw(step) {
    drawnStep = step;
    const event = model.events[step];
    const { width, height, scale, family } = paneRoom(stage);
    if (!width || !height) return;
    const rank = ({ index }) => (has(event.focus, index) ? 0
      : { clique: 1, candidate: 2, excluded: 3, dropped: 4, out: editing ? 5 : Infinity }[roleOf(event, index)]);
    const room = Math.max(CROWD, Math.floor((width + height) / 20));
    const shown = model.vertices.length > room ? someOfEveryPart(model.vertices, room, rank) : model.vertices;
    const widthOf = (text) => ruler(text, family);
    const longest = Math.max(0, ...named.map((vertex) => widthOf(vertex.name)));
    // Names get room at the sides only while the ring stays long enough to tell its vertices apart.
    const spare = Math.min(width * 0.22, (width + height) / 2 - 52 - shown.length * 6);
    const margin = { x: 30 + Math.max(0, Math.min(longest, spare)), y: shown.length > 24 ? 22 : named.length ? 36 : 28 };
    const { places, spacing } = ring(shown, width, height, margin);
    for (const { index } of shown) {
      const moved = editor.placeOf(index);
      if (moved) places.set(index, { x: moved.x * width, y: moved.y * height, angle: Math.atan2(moved.y - 0.5, moved.x - 0.5) });
    }
    const radius = Math.max(4, Math.min(14, spacing * 0.34));
    const inside = radius >= 11; // room for the label within the shape
    const roles = new Map(shown.map((vertex) => [vertex.index, roleOf(event, vertex.index)]));
    const single = model.membersOf(event.focus).length === 1;
    const names = named.length ? fitNames(shown.toSorted((u, v) => rank(u) - rank(v) || 0), places, { width, height, radius, inside }, widthOf) : new Map();
    const colours = new Map(event.colours);

    const curves = [];
    const strokes = { out: "", live: "", focus: "", clique: "" };
    for (const [u, v] of graph.edges) {
      if (!places.has(u) || !places.has(v)) continue;
      if (event.hub >= 0 && model.vertices[u].part !== event.hub && model.vertices[v].part !== event.hub) continue;
      const ends = [roles.get(u), roles.get(v)];
      const live = ends.every((role) => role !== "out" && role !== "dropped");
      const kind = ends.every((role) => role === "clique") ? "clique"
        : !live ? "out" : single && (has(event.focus, u) || has(event.focus, v)) ? "focus" : "live";
      const [p, q] = [places.get(u), places.get(v)];
      // Bowing toward the middle keeps a short edge off the vertices between its ends.
      const pull = 0.45 * (1 - Math.hypot(p.x - q.x, p.y - q.y) / Math.max(width, height));
      const [x, y] = [(p.x + q.x) / 2, (p.y + q.y) / 2];
      curves.push({ u, v, from: p, to: q, bow: { x: x + (width / 2 - x) * pull, y: y + (height / 2 - y) * pull } });
      strokes[kind] += curvePath(curves.at(-1));
    }
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    svg.classList.toggle("dense", graph.edges.length > 90);
    svg.replaceChildren(
      ...Object.entries(strokes).map(([kind, d]) => el("path", { class: `edges ${kind}`, d })),
      editor.aim,
      ...shown.map((vertex) => {
        const { x, y, angle } = places.get(vertex.index);
        const away = inside ? { x: 0, y: 0 } : labelOffset({ angle }, radius);
        const [name, colour] = [names.get(vertex.index), colours.get(vertex.index)];
        const part = look.parts[vertex.part];
        return el("g", {
          class: `vertex ${roles.get(vertex.index)}${has(event.focus, vertex.index) ? " focus" : ""}`,
          transform: `translate(${x} ${y})`, style: `--part:${part.colour}`, "data-vertex": vertex.index,
        },
        el("title", {}, vertex.tip),
        el("circle", { class: "halo", r: radius * 1.45 + 1 }),
        el("path", { class: "shape", d: part.path, transform: `scale(${radius})` }),
        el("path", { class: "cross", d: "M-1-1L1 1M1-1L-1 1", transform: `scale(${radius})` }),
        (inside || !name) && el("text", { class: inside ? `inside${vertex.label.length > 2 ? " long" : ""}` : "beside", ...away }, vertex.label),
        name && el("text", { class: "name", x: name.x, y: name.y }, name.text),
        colour >= 0 && el("g", { class: "colour", style: `--tint:${colouringTint(colour)}`, transform: `translate(${-(radius + 8) * Math.cos(angle)} ${-(radius + 8) * Math.sin(angle)})` },
          el("rect", { x: -7.5, y: -6.5, width: 15, height: 13, rx: 3 }), el("text", {}, colour + 1)));
      }));
    editor.follow(curves);
    caption.textContent = shown.length < model.vertices.length ? `${shown.length} of ${model.vertices.length} vertices` : "";
  }
  stage.append(caption);
  return { element: pane("graph", "Graph", parts, stage, legend, editor.hint), draw };
}
