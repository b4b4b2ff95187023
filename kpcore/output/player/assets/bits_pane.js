// The bitsets: this step's operations with their operands stacked, and one row for each level.

const BIT_PITCH = 17;
const LEVELS_IF_LONG = 4; // where not all vertices fit, neither are all levels of use
const IN_A_LINE = 16; // up to this many vertices, the operation is also written as in the paper

// Tables are changed in place: building hundreds of cells anew was most of a step's time.
function fillChildren(parent, entries, make, fill) {
  while (parent.children.length > entries.length) parent.lastChild.remove();
  entries.forEach((entry, i) => fill(parent.children[i] ?? parent.appendChild(make(i)), entry));
}

function fillCell(cell, { text, ...attributes }) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) cell.removeAttribute(name);
    else if (cell.getAttribute(name) !== value) cell.setAttribute(name, value);
  }
  const holder = cell.firstElementChild ?? cell;
  if (holder.textContent !== text) holder.textContent = text;
}

function fillTables(body, tables) {
  fillChildren(body, tables, () => el("table", {}, el("tbody")), (table, rows) =>
    fillChildren(table.firstChild, rows, () => el("tr"), (row, { kind, cells }) => {
      if (row.className !== kind) row.className = kind;
      fillChildren(row, cells, (i) => (i ? el("td", {}, !row.previousSibling && el("span")) : el("th", { scope: "row" })), fillCell);
    }));
}

function bitsPane(model) {
  const branches = model.events.some((event) => event.branching);
  const formula = el("div", { class: "formula" });
  const body = el("div", { class: "stage scrolls tables" });

  // The vertices to show: all if they fit, else those alive at this step.
  function columnsFor(event, width) {
    const room = Math.max(4, Math.floor((width - 135) / BIT_PITCH));
    if (model.vertices.length <= room) return model.vertices;
    const sets = [event.clique, event.candidates, event.excluded, event.dropped, event.focus, event.branching];
    const rank = ({ index }) => (!sets.some((hex) => has(hex, index)) ? Infinity
      : has(event.focus, index) || has(event.clique, index) ? 0 : has(event.branching, index) ? 1 : has(event.dropped, index) ? 3 : 2);
    return someOfEveryPart(model.vertices, room, rank);
  }

  function written(hex) {
    const digits = model.vertices.map((vertex, i) =>
      (i && vertex.part !== model.vertices[i - 1].part ? "|" : "") + Number(has(hex, vertex.index)));
    return `{${digits.join("")}}`;
  }

  function draw(step) {
    const event = model.events[step];
    const { width, height } = paneRoom(body);
    if (!width || !height) return;
    const columns = columnsFor(event, width);
    const line = (name, kind, cell) => ({ kind, cells: [{ text: name }, ...columns.map((vertex, i) => {
      const [text, look, style, title] = cell(vertex);
      const edge = i && vertex.part !== columns[i - 1].part ? " edge" : "";
      return { text, class: look + edge, "data-vertex": String(vertex.index), style, title };
    })] });
    const bits = (name, hex, kind = "", before = hex) => line(name, kind, ({ index }) =>
      [has(hex, index) ? "1" : "0", (has(hex, index) ? "one" : "zero") + (has(hex, index) !== has(before, index) ? " changed" : "")]);
    const long = columns.length > IN_A_LINE && columns.some((vertex) => vertex.label.length > 2);
    const labels = () => line("", long ? "labels upright" : "labels", (vertex) =>
      [vertex.label, has(event.focus, vertex.index) ? "focus" : "", `--part:${model.look.parts[vertex.part].colour}`, vertex.tip]);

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
    if (event.colours) {
      const colours = new Map(event.colours);
      levels.push(line("colour", "colours here", ({ index }) =>
        (colours.has(index) ? [String(colours.get(index) + 1), "tinted", `--tint:${colouringTint(colours.get(index))}`] : ["", ""])));
    }
    // A row of zeros would say that the set is empty, where it has not been chosen yet.
    if (path.at(-1).steps.some((at) => at <= step && model.events[at].branching)) {
      levels.push(bits("to branch on", event.branching ?? "0", "branching here", before.branching ?? "0"));
    } else if (branches) levels.push(line("to branch on", "branching", () => ["\u00a0", ""]));
    if (model.symbol(2)) levels.push(bits(model.symbol(2), event.excluded, "here", before.excluded));
    levels.push(bits(model.symbol(0), event.clique, "here"));

    const usual = 140 + columns.length * 21;
    const vast = height > 340 && width > usual * 1.4; // as when the pane is enlarged
    const tableWidth = vast ? usual * 1.4 : usual;
    body.classList.toggle("vast", vast);
    const abreast = Math.floor(width / tableWidth);
    const groups = abreast > blocks.length ? [levels, ...blocks]
      : abreast > 1 ? [levels, blocks.flat()] : [[...blocks.flat(), ...levels]];
    body.classList.toggle("roomy", abreast > 1);
    fillTables(body, groups.filter((rows) => rows.length).map((rows) => [labels(), ...rows]));
    afterLayout(body, () => { body.scrollTop = abreast > 1 || blocks.length ? 0 : body.scrollHeight; });

    const [, left, sign, , right, , result] = operations[0] ?? [];
    formula.classList.toggle("remark", columns.length < model.vertices.length);
    formula.textContent = columns.length < model.vertices.length
      ? `${columns.length} of ${model.vertices.length} vertices shown`
      : sign && columns.length <= IN_A_LINE ? `${written(left)} ${sign} ${written(right)} = ${written(result)}` : "";
  }
  return { element: pane("bits", "Bitsets", formula, body), draw };
}
