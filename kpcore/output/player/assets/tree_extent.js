// Where every node of the search tree lies, and what has become of it, as far as may be told.
// biome-ignore-all lint/correctness/noUnusedVariables: the player's scripts share one scope

/** What a node can be: its outcome, or else what lies below it. The more telling come first. */
const NODE_FATES = [
  { name: "found", sign: "✓", words: "found" },
  { name: "fruitful", sign: "", words: "clique below" },
  { name: "open", sign: "", words: "unfinished" },
  { name: "prune", sign: "✂", words: "pruned" },
  { name: "filtered", sign: "⊘", words: "filtered" },
  { name: "not-maximal", sign: "⊂", words: "not maximal" },
  { name: "barren", sign: "", words: "no clique below" },
  { name: "skipped", sign: "◌", words: "skipped by the pivot" },
];

/**
 * Nodes are listed as they appear, each before its children. So the tree up to a step is a
 * prefix of the list, and a node's first leaf never moves.
 * @param {PaneModel} model
 */
function treeExtent(model) {
  const { nodes, found } = model;
  const numbers = new Map(NODE_FATES.map(({ name }, fate) => [name, fate]));
  const [fruitful, open, barren] = ["fruitful", "open", "barren"].map(
    (name) => numbers.get(name) ?? 0,
  );
  const last = model.events.length - 1;
  const column = (/** @type {(node: PaneNode) => number} */ read) => Int32Array.from(nodes, read);
  const [firsts, lasts] = [column((node) => node.first), column((node) => node.last)];
  const [depths, leaves] = [column((node) => node.depth), column((node) => node.leaves)];
  const outcomes = column((node) => numbers.get(node.outcome) ?? -1);
  const decided = column((node) => node.decided);
  const nextFound = column((node) => found[countUpTo(found, node.first - 1)] ?? last + 1);
  const [firstLeaf, deepest] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  for (let i = 1; i < nodes.length; i++) {
    firstLeaf[i] = firstLeaf[i - 1] + (nodes[i].parent === i - 1 ? 0 : 1);
    deepest[i] = Math.max(deepest[i - 1], depths[i]);
  }

  /** What is known of a node at a step. @param {number} i @param {number} step */
  function fateOf(i, step) {
    if (outcomes[i] >= 0 && decided[i] <= step) return outcomes[i];
    if (nextFound[i] <= Math.min(lasts[i], step)) return fruitful;
    return lasts[i] < step || (step === last && model.complete) ? barren : open;
  }

  /**
   * The tree as drawn at a step: a node spans its leaves, or in a summary its steps.
   * @param {number} step @param {boolean} summary
   */
  return (step, summary) => {
    const horizon = model.hidesFuture ? step : last;
    const count = countUpTo(nodes, horizon, (node) => node.first);
    const length = summary ? horizon + 1 : firstLeaf[count - 1] + 1;
    /** @param {number} i */
    const end = (i) => Math.min(length, summary ? lasts[i] + 1 : firstLeaf[i] + leaves[i]);
    return {
      step,
      horizon,
      count,
      length,
      rows: deepest[count - 1] + 1,
      depths,
      firsts,
      starts: summary ? firsts : firstLeaf,
      end,
      /** @param {number} i */
      fate: (i) => fateOf(i, summary || firsts[i] > step ? horizon : step),
      /** A branch that the pivot skipped took no steps. @param {number} i */
      shows: (i) => !summary || outcomes[i] !== NODE_FATES.length - 1,
      /** Where a click on a node goes. @param {number} i */
      stepOf: (i) => (outcomes[i] >= 0 && decided[i] <= horizon ? decided[i] : firsts[i]),
    };
  };
}

/** @typedef {ReturnType<ReturnType<typeof treeExtent>>} TreeExtent */

/**
 * How many of the steps drawn were taken at nodes of each fate.
 * @param {PaneModel} model @param {TreeExtent} tree
 */
function stepsByFate(model, tree) {
  const totals = NODE_FATES.map(() => 0);
  for (let i = 0; i < tree.count; i++) {
    const { steps, last } = model.nodes[i];
    totals[tree.fate(i)] += last <= tree.horizon ? steps.length : countUpTo(steps, tree.horizon);
  }
  return totals;
}
