// The bitsets: this step's operations with their operands stacked, and one row for each level.

const BIT_PITCH = 17;
const LEVELS_IF_LONG = 4; // where not all vertices fit, neither are all levels of use
const IN_A_LINE = 16; // up to this many vertices, the operation is also written as in the paper

function bitsPane(model) {
  const formula = el("div", { class: "formula" });
  const body = el("div", { class: "stage scrolls tables" });

  // The vertices to show: all if they fit, else those alive at this step.
  function columnsFor(event) {
    const room = Math.floor((sizeOf(body)[0] - 130 - 6 * model.look.parts.length) / BIT_PITCH);
    if (model.vertices.length <= room) return model.vertices;
    const sets = [event.clique, event.candidates, event.excluded, event.dropped, event.focus];
    const alive = model.vertices.filter(({ index }) => sets.some((hex) => has(hex, index)));
    const rank = ({ index }) => (has(event.focus, index) || has(event.clique, index) ? 0 : has(event.dropped, index) ? 2 : 1);
    return alive.sort((u, v) => rank(u) - rank(v)).slice(0, room).sort((u, v) => u.index - v.index);
  }

  function written(hex) {
    const digits = model.vertices.map((vertex, i) =>
      (i && vertex.part !== model.vertices[i - 1].part ? "|" : "") + Number(has(hex, vertex.index)));
    return `{${digits.join("")}}`;
  }

  function draw(step) {
    const event = model.events[step];
    const columns = columnsFor(event);
    const line = (name, kind, cell) => el("tr", { class: kind }, el("th", { scope: "row" }, name),
      columns.map((vertex, i) => {
        const [text, look] = cell(vertex);
        const edge = i && vertex.part !== columns[i - 1].part ? " edge" : "";
        return el("td", { class: look + edge, "data-vertex": vertex.index, style: kind.includes("labels") ? `--part:${model.look.parts[vertex.part].colour}` : undefined }, text);
      }));
    const bits = (name, hex, kind = "", before = hex) => line(name, kind, ({ index }) =>
      [has(hex, index) ? "1" : "0", (has(hex, index) ? "one" : "zero") + (has(hex, index) !== has(before, index) ? " changed" : "")]);
    const long = columns.length > IN_A_LINE && columns.some((vertex) => vertex.label.length > 2);
    const labels = () => line("", long ? "labels upright" : "labels", (vertex) => [el("span", { title: vertex.tip }, vertex.label), has(event.focus, vertex.index) ? "focus" : ""]);

    const operations = event.operations ?? [];
    const blocks = operations.filter(([, left], i) => !i || left !== "0").map(([leftName, left, sign, rightName, right, resultName, result]) =>
      [bits(leftName, left, "first"), bits(`${sign} ${rightName}`, right), bits(`= ${resultName}`, result, "result", left)]);
    if (event.scores) {
      const scores = new Map(event.scores);
      (blocks[0] ??= []).unshift(line("score", "scores", ({ index }) => [String(scores.get(index) ?? ""), has(event.focus, index) ? "changed" : ""]));
    }
    const path = model.pathAt(step);
    const own = model.stateOf(path.at(-1), step - 1);
    const before = own.kind && event.kind !== "branch" ? own : event;
    const numbered = model.symbols[1].includes("#");
    const hidden = columns.length < model.vertices.length ? Math.max(0, path.length - LEVELS_IF_LONG) : 0;
    const levels = path.slice(hidden).map((node, row) => {
      const depth = hidden + row;
      const name = numbered ? model.symbol(1, depth + 1) : `${model.symbol(1)}, level ${depth}`;
      const sets = model.stateOf(node, step).candidates;
      const last = depth === path.length - 1;
      return bits(name, sets, `${row ? "" : "first"}${last ? " here" : ""}`, last ? before.candidates : sets);
    });
    if (model.symbol(2)) levels.push(bits(model.symbol(2), event.excluded, "here", before.excluded));
    levels.push(bits(model.symbol(0), event.clique, "here"));

    const tableWidth = 125 + columns.length * 21;
    const abreast = Math.floor(sizeOf(body)[0] / tableWidth);
    const groups = abreast > blocks.length ? [levels, ...blocks]
      : abreast > 1 ? [levels, blocks.flat()] : [[...blocks.flat(), ...levels]];
    body.classList.toggle("roomy", abreast > 1);
    body.replaceChildren(...groups.filter((rows) => rows.length).map((rows) => el("table", {}, el("tbody", {}, labels(), rows))));
    afterLayout(body, () => { body.scrollTop = abreast > 1 || blocks.length ? 0 : body.scrollHeight; });

    const [, left, sign, , right, , result] = operations[0] ?? [];
    formula.classList.toggle("remark", columns.length < model.vertices.length);
    formula.textContent = columns.length < model.vertices.length
      ? `${columns.length} of ${model.vertices.length} vertices: those still alive`
      : sign && columns.length <= IN_A_LINE ? `${written(left)} ${sign} ${written(right)} = ${written(result)}` : "";
  }
  return { element: pane("bits", "Bitsets", formula, body), draw };
}
