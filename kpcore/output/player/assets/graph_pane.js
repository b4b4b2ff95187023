// The graph: parts as arcs of an ellipse, with each vertex's role at this step.

const CROWD = 56; // past this many vertices, only those still alive are drawn

function roleOf(event, vertex) {
  if (has(event.clique, vertex)) return "clique";
  if (has(event.dropped, vertex)) return "dropped";
  if (has(event.candidates, vertex)) return "candidate";
  return has(event.excluded, vertex) ? "excluded" : "out";
}

// Equal steps along an ellipse, with a gap between parts. The first part is on the left.
function ring(vertices, width, height, margin) {
  const [a, b] = [Math.min(width / 2 - margin.x, height * 0.75), height / 2 - margin.y];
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

function graphPane(model) {
  const { look, graph } = model;
  const svg = el("svg", { role: "img", "aria-label": "The graph at this step" });
  const parts = el("div", { class: "key" }, look.parts.filter((part) => part.title).slice(0, 6).map((part) =>
    el("span", {}, el("b", { style: `color:${part.colour}` }, part.glyph), shorten(part.title.replace(look.parts.length > 3 ? "part " : "", ""), 12))));
  const legend = el("div", { class: "key" },
    legendEntry("clique", `clique ${model.symbol(0)}`), legendEntry("candidate", `candidates ${model.symbol(1).replace("lists", "")}`),
    model.symbol(2) && legendEntry("excluded", `excluded ${model.symbol(2)}`),
    legendEntry("dropped", "dropped"), legendEntry("candidate focus", model.events.some((event) => event.scores) ? "pivot, or next" : "in focus"));
  const stage = el("div", { class: "stage" }, svg);
  const caption = el("div", { class: "caption" });

  function draw(step) {
    const event = model.events[step];
    const [width, height] = sizeOf(stage);
    let shown = model.vertices;
    if (shown.length > CROWD) {
      const rank = (vertex) => (has(event.focus, vertex.index) ? 0 : ["clique", "candidate", "excluded", "dropped", "out"].indexOf(roleOf(event, vertex.index)));
      shown = shown.filter((vertex) => rank(vertex) < 4).sort((u, v) => rank(u) - rank(v)).slice(0, CROWD).sort((u, v) => u.index - v.index);
    }
    const { places, spacing } = ring(shown, width, height, { x: 30, y: shown.length > 24 ? 22 : 28 });
    const radius = Math.max(4, Math.min(14, spacing * 0.34));
    const inside = radius >= 11; // room for the label within the shape
    const roles = new Map(shown.map((vertex) => [vertex.index, roleOf(event, vertex.index)]));
    const single = model.membersOf(event.focus).length === 1;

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
      strokes[kind] += `M${p.x | 0} ${p.y | 0}Q${(x + (width / 2 - x) * pull) | 0} ${(y + (height / 2 - y) * pull) | 0} ${q.x | 0} ${q.y | 0}`;
    }
    svg.classList.toggle("dense", graph.edges.length > 90);
    svg.replaceChildren(
      ...Object.entries(strokes).map(([kind, d]) => el("path", { class: `edges ${kind}`, d })),
      ...shown.map((vertex) => {
        const { x, y, angle } = places.get(vertex.index);
        const away = inside ? 0 : radius + 9;
        const part = look.parts[vertex.part];
        return el("g", {
          class: `vertex ${roles.get(vertex.index)}${has(event.focus, vertex.index) ? " focus" : ""}`,
          transform: `translate(${x} ${y})`, style: `--part:${part.colour}`, "data-vertex": vertex.index,
        },
        el("title", {}, vertex.tip),
        el("circle", { class: "halo", r: radius * 1.45 + 1 }),
        el("path", { class: "shape", d: part.path, transform: `scale(${radius})` }),
        el("path", { class: "cross", d: "M-1-1L1 1M1-1L-1 1", transform: `scale(${radius})` }),
        el("text", { class: inside ? `inside${vertex.label.length > 2 ? " long" : ""}` : "beside", x: 1.25 * away * Math.cos(angle), y: away * Math.sin(angle) }, vertex.label));
      }));
    caption.textContent = shown.length < model.vertices.length ? `${shown.length} of ${model.vertices.length} vertices` : "";
  }
  stage.append(caption);
  return { element: pane("graph", "Graph", parts, stage, legend), draw };
}
