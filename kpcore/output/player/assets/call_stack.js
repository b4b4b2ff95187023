// The calls that are open at this step, innermost first, each with its own sets.

const STACK_FRAMES = 12;
const STACK_MEMBERS = 8;

/**
 * For each line of the pseudocode, the procedure that it lies in and the one that it calls.
 * @param {string[]} pseudocode
 */
function proceduresByLine(pseudocode) {
  const headings = pseudocode.map((line) => /^(\w+)\(.*\):$/.exec(line)?.[1]);
  /** @type {string | undefined} */
  let inside;
  return pseudocode.map((line, index) => {
    if (/^\S/.test(line)) inside = headings[index];
    return { inside, calls: headings.find((name) => name && line.includes(`${name}(`)) };
  });
}

/**
 * The same for a student's Python, where functions nest and a call is never on a step's line.
 * @param {string[]} source
 */
function functionsByLine(source) {
  /** @type {{ indent: number, name: string }[]} */
  let open = [];
  return source.map((line) => {
    const [indent, name] = [line.search(/\S/), /^\s*def (\w+)/.exec(line)?.[1]];
    if (indent >= 0) open = open.filter((each) => each.indent < indent);
    if (name) open.push({ indent, name });
    return { inside: open.at(-1)?.name, calls: undefined };
  });
}

/** @param {PlayedTrace} model */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function callStack(model) {
  const python = model.pseudocode.some((line) => line.startsWith("def "));
  const procedures = (python ? functionsByLine : proceduresByLine)(model.pseudocode);
  const frames = el("div", { class: "frames scrolls", tabindex: 0 });
  const title = el("h2");
  /** @param {number} step */
  const lineAt = (step) => procedures[model.events[step].line - 1] ?? {};

  /**
   * A node of the tree is not always a call: BitCLQ tests a branch before it calls itself.
   * @param {PlayedNode} node
   * @param {PlayedNode | undefined} child
   * @param {number} step
   */
  function procedureOf(node, child, step) {
    if (child) return lineAt(child.first).inside;
    const { kind } = model.events[step];
    if (python ? kind !== "branch" : ["choose", "back"].includes(kind)) return lineAt(step).inside;
    const opening = [...node.steps.slice(0, 2).filter((at) => at < step), step];
    return opening.map((at) => lineAt(at).calls).find(Boolean);
  }

  /** @param {string | undefined} hex */
  function written(hex) {
    const labels = model.membersOf(hex).map((vertex) => vertex.label);
    if (labels.length > STACK_MEMBERS) return `${labels.length} vertices`;
    return labels.length ? `{${labels.join(", ")}}` : "∅";
  }

  /** @param {number} step */
  function draw(step) {
    const calls = model
      .pathAt(step)
      .map((node, depth, path) => ({ node, name: procedureOf(node, path[depth + 1], step) }))
      .filter(({ name }) => name)
      .reverse();
    const rows = calls.slice(0, STACK_FRAMES).map(({ node, name }) => {
      const { clique, candidates, excluded } = model.stateOf(node, step);
      const sets = [clique, candidates, excluded].flatMap((hex, index) => {
        const symbol = model.symbol(index, node.depth + 1);
        return symbol ? [`${symbol} = ${written(hex)}`] : [];
      });
      return el("div", { title: sets.join(", ") }, el("b", {}, name), ` ${sets.join(", ")}`);
    });
    const more = calls.length - rows.length;
    title.textContent = `Call stack (${calls.length})`;
    frames.replaceChildren(...rows, more ? `and ${more} more` : "");
  }
  return { element: el("div", { class: "call-stack" }, title, frames), draw };
}
