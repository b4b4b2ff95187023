// A trace, indexed so that any step can be drawn without replaying those before it.

const DEAD_ENDS = new Set(["not-maximal", "filtered"]);

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

// Bitsets arrive as hexadecimal text, with vertex 0 in the last digit.
function has(hex, vertex) {
  const at = (hex?.length ?? 0) - 1 - (vertex >> 2);
  return at >= 0 && ((parseInt(hex[at], 16) >> (vertex & 3)) & 1) === 1;
}

// How many entries of an ascending list are at most `step`.
function countUpTo(list, step, stepOf = (entry) => entry) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (stepOf(list[middle]) <= step) low = middle + 1;
    else high = middle;
  }
  return low;
}

function indexTrace(trace) {
  const { events, nodes, graph, look } = trace;
  const vertices = graph.ids.map((id, index) => ({
    index,
    label: look.labels[index],
    name: graph.names[index],
    tip: graph.names[index] === id ? id : `${graph.names[index]} (${id})`,
    part: countUpTo(graph.starts, index) - 1,
  }));
  const membersOf = (hex) => vertices.filter((vertex) => has(hex, vertex.index));

  for (const node of nodes) Object.assign(node, { children: [], steps: [], depth: 0 });
  const entered = [];
  for (const node of nodes) {
    const parent = nodes[node.parent];
    parent?.children.push(node);
    node.depth = parent ? parent.depth + 1 : 0;
    if (node.outcome !== "skipped") entered.push(node.first);
  }
  const [found, flushes, prunes, deadEnds] = [[], [], [], []];
  const reasons = new Map(); // the steps of each reason for pruning
  const removals = [];
  events.forEach((event, step) => {
    nodes[event.node].steps.push(step);
    if (event.kind === "found") found.push(step);
    if (event.kind === "flush") flushes.push(step);
    if (event.kind === "reduce") removals.push(step);
    if (DEAD_ENDS.has(event.kind)) deadEnds.push(step);
    if (event.kind === "prune") {
      prunes.push(step);
      if (!reasons.has(event.reason)) reasons.set(event.reason, []);
      reasons.get(event.reason).push(step);
    }
  });
  for (const node of nodes.toReversed()) {
    node.leaves = Math.max(1, node.children.reduce((sum, child) => sum + child.leaves, 0));
  }

  return {
    ...trace, vertices, membersOf, entered, found, flushes, prunes, deadEnds, reasons, removals,
    within: (list, first, last) => countUpTo(list, last) - countUpTo(list, first - 1),
    pathAt(step) {
      const path = [];
      for (let node = nodes[events[step].node]; node; node = nodes[node.parent]) path.unshift(node);
      return path;
    },
    // A node's sets are those of its own latest event.
    stateOf: (node, step) => events[node.steps[countUpTo(node.steps, step) - 1]] ?? {},
    symbol: (index, depth = "") => trace.symbols[index]?.replace("#", depth),
  };
}
