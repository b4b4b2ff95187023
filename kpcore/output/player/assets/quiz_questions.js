// What the quiz asks before a step. Each wrong option is a mistake that a learner makes, and
// each `fault` says what is wrong with an answer, or nothing if it is right.

/**
 * @typedef {{ text: string, value: number }} QuizOption
 * @typedef {object} QuizQuestion
 * @property {"option" | "vertex" | "bits"} form The values of the last two are vertices.
 * @property {string} prompt
 * @property {QuizOption[]} options
 * @property {string} answer
 * @property {(chosen: number[]) => string} fault
 */

const QUIZ_OPTIONS = 4;
const QUIZ_BITS = 10;
/** @type {Record<string, string>} */
const QUIZ_FATES = {
  pass: "It goes on",
  prune: "It is cut: too little is left",
  found: "Its clique is reported",
  filtered: "Its clique is finished, but not kept",
  "not-maximal": "An excluded vertex ends it",
};

/**
 * The same on every visit, but with no pattern to learn.
 * @param {number} seed
 */
function quizDice(seed) {
  const mixed = Math.imul(seed + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 16;
}

/**
 * @param {(PlayedVertex | undefined)[]} likeliest The answer, then the mistakes.
 * @param {number} step
 */
function vertexOptions(likeliest, step) {
  return [...new Set(likeliest)]
    .flatMap((vertex) => (vertex ? [{ text: vertex.label, value: vertex.index }] : []))
    .slice(0, QUIZ_OPTIONS)
    .sort((a, b) => quizDice(step * 401 + a.value) - quizDice(step * 401 + b.value));
}

/**
 * @param {PlayedTrace} model
 * @param {number} step
 * @returns {QuizQuestion | null}
 */
function fateQuestion(model, step) {
  const [state, event] = [model.events[step - 1], model.events[step]];
  const opened = model.nodes[state.node].first === step - 1 || state.kind === "note";
  const deeper = event.kind === "branch" && model.nodes[event.node].parent === state.node;
  if (!state.node || !opened || !(deeper || event.node === state.node)) return null;
  const kind = event.kind === "flush" ? model.events[step + 1]?.kind : event.kind;
  const fate = deeper || kind === "pivot" || kind === "pick" ? "pass" : kind;
  const onePerPart = model.query.goal === "one-per-part";
  // There, the sentence before has already said that the last part is filled.
  if (!(fate in QUIZ_FATES) || (onePerPart && !["pass", "prune"].includes(fate))) return null;

  const unfinished = state.candidates
    ? "Candidates are left, so the clique can still grow."
    : "Running out of candidates is not enough.";
  /** @type {Record<string, string>} */
  const faults = {
    pass: state.candidates
      ? "Candidates are left, but that alone does not keep a branch alive."
      : "No candidate is left to add.",
    prune: "The algorithm makes no such cut at this step.",
    found: unfinished,
    filtered: fate === "found" ? "Nothing speaks against this clique." : unfinished,
    "not-maximal": state.excluded
      ? "Some vertices are excluded, but none ends the branch at this step."
      : "No vertex is excluded here.",
  };
  if (fate !== "found" && !state.candidates) faults.filtered = "The branch ends before that test.";
  // The options follow from the algorithm, never from what this run goes on to do.
  const fused = (state.hub ?? -1) >= 0;
  const fates = Object.keys(QUIZ_FATES).filter(
    (each) =>
      each === fate ||
      !{ found: fused, filtered: fused || onePerPart, "not-maximal": !model.symbol(2) }[each],
  );
  return {
    form: "option",
    prompt: "What happens to this branch now?",
    options: fates.map((each, value) => ({ text: QUIZ_FATES[each], value })),
    answer: QUIZ_FATES[fate],
    fault: ([chosen]) => (fates[chosen] === fate ? "" : faults[fates[chosen]]),
  };
}

/**
 * @param {PlayedTrace} model
 * @param {number} step
 * @returns {QuizQuestion | null}
 */
function pivotQuestion(model, step) {
  const event = model.events[step];
  const [pivot] = model.membersOf(event.focus);
  if (event.kind !== "pivot" || !pivot) return null;
  const scores = new Map(event.scores);
  const top = scores.get(pivot.index) ?? 0;
  /** @param {PlayedVertex} vertex */
  const score = (vertex) => scores.get(vertex.index) ?? top;
  const worse = model.vertices.filter((vertex) => score(vertex) < top);
  if (!worse.length) return null;
  const degrees = model.vertices.map(() => 0);
  for (const edge of model.graph.edges) for (const end of edge) degrees[end]++;
  const mistakes = [
    worse.toSorted((u, v) => degrees[v.index] - degrees[u.index])[0], // counts in the whole graph
    worse.toSorted((u, v) => score(u) - score(v))[0], // takes the fewest for the most
    ...worse, // takes the first
  ];
  return {
    form: "vertex",
    prompt: "Which vertex makes the best pivot?",
    options: vertexOptions([pivot, ...mistakes], step),
    answer: pivot.label,
    fault([chosen]) {
      const [{ label }, fits] = [model.vertices[chosen], scores.get(chosen)];
      if (fits === undefined) return `${label} is neither a candidate nor excluded here.`;
      return fits < top
        ? `${label} fits ${fits} of the candidates; ${pivot.label} fits ${top}.`
        : "";
    },
  };
}

/**
 * @param {PlayedTrace} model
 * @param {number} step
 * @returns {QuizQuestion | null}
 */
function partQuestion(model, step) {
  const event = model.events[step];
  const [first] = model.membersOf(event.focus);
  if (event.kind !== "choose" || !first) return null;
  const [clique, candidates] = [event.clique, event.candidates].map(model.membersOf);
  const names = model.graph.parts.map((name) => `part ${name}`);
  const counts = names.map((_, part) => candidates.filter((each) => each.part === part).length);
  const filled = new Set(clique.map((vertex) => vertex.part));
  const parts = [...names.keys()];
  const larger = parts.filter((part) => !filled.has(part) && counts[part] > counts[first.part]);
  if (!larger.length) return null;
  return {
    form: "option",
    prompt: "Which part is best to branch on?",
    options: [first.part, ...larger, ...filled]
      .slice(0, QUIZ_OPTIONS)
      .sort((a, b) => a - b)
      .map((value) => ({ text: names[value], value })),
    answer: names[first.part],
    fault([part]) {
      if (filled.has(part)) return `The clique already has a vertex from ${names[part]}.`;
      if (part === first.part) return "";
      return `There are ${counts[part]} candidates in ${names[part]}, and only ${counts[first.part]} in ${names[first.part]}.`;
    },
  };
}

/**
 * Never asked where the answer is on view: for a node's first branch, which the sentence before
 * has listed, or where the branching set is drawn.
 * @param {PlayedTrace} model
 * @param {number} step
 * @returns {QuizQuestion | null}
 */
function nextVertexQuestion(model, step) {
  const event = model.events[step];
  const [next] = model.membersOf(event.focus);
  const adds = event.kind === "branch" && model.events[step - 1].kind !== "pick";
  if (!next || !(adds || event.kind === "pick")) return null;
  const node = model.nodes[adds ? model.nodes[event.node].parent : event.node];
  const tried = node.children
    .filter((child) => child.first < step && child.vertex >= 0)
    .map((child) => model.vertices[child.vertex]);
  const state = model.stateOf(node, step - 1);
  const candidates = model.membersOf(state.candidates);
  if (!tried.length || state.branching || candidates.length < 2) return null;
  return {
    form: "vertex",
    prompt: "Which vertex is tried next?",
    options: vertexOptions([next, tried.at(-1), ...candidates.toReversed()], step),
    answer: next.label,
    fault([chosen]) {
      const vertex = model.vertices[chosen];
      if (vertex === next) return "";
      if (tried.includes(vertex)) return `${vertex.label} has had its turn here.`;
      if (!candidates.includes(vertex)) return `${vertex.label} is not a candidate here.`;
      return `${vertex.label} is not the first of those still to be tried.`;
    },
  };
}

/**
 * The result of the step's operation on bitsets: what stays, or what the pivot leaves to try.
 * @param {PlayedTrace} model
 * @param {number} step
 * @returns {QuizQuestion | null}
 */
function bitsQuestion(model, step) {
  const event = model.events[step];
  const [focus] = model.membersOf(event.focus);
  const [leftName, left, , , , resultName, result] = event.operations?.[0] ?? [];
  const pool = model.membersOf(left);
  const isPivot = event.kind === "pivot";
  if (!focus || pool.length < 2 || !(isPivot || event.kind === "branch")) return null;
  const stride = Math.ceil(pool.length / QUIZ_BITS);
  const shown = pool.filter((_, position) => position % stride === 0);

  /** @param {PlayedVertex} vertex */
  function reason(vertex) {
    const fits = has(result, vertex.index) !== isPivot;
    const samePart = model.graph.parts.length > 0 && vertex.part === focus.part;
    if (vertex === focus) return isPivot ? "it is the pivot itself" : "it has joined the clique";
    if (!samePart) return `it ${fits ? "fits" : "does not fit"} ${focus.label}`;
    return `it shares a part with ${focus.label}, and here such vertices ${fits ? "fit" : "do not fit"}`;
  }
  const ones = shown.filter(({ index }) => has(result, index)).map(({ label }) => label);
  return {
    form: "bits",
    prompt: isPivot
      ? `The pivot is ${focus.label}. Which of these must be tried? Set their bits.`
      : `Now ${focus.label} is added. Which of these go from ${leftName} into ${resultName}? Set their bits.`,
    options: shown.map(({ label, index }) => ({ text: label, value: index })),
    answer: ones.join(", ") || "none",
    fault: (chosen) =>
      shown
        .filter(({ index }) => chosen.includes(index) !== has(result, index))
        .slice(0, 2)
        .map(
          (each) =>
            `The bit of ${each.label} is ${has(result, each.index) ? "set" : "clear"}: ${reason(each)}.`,
        )
        .join(" "),
  };
}

/**
 * Fates are also asked of branches that go on, or the question itself would be a hint.
 * @param {PlayedTrace} model
 * @param {number} step
 */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function questionBefore(model, step) {
  const questions = [fateQuestion, pivotQuestion, partQuestion, nextVertexQuestion, bitsQuestion]
    .map((ask) => ask(model, step))
    .filter((question) => question && question.options.length > 1);
  return questions[quizDice(step) % questions.length] ?? null;
}
