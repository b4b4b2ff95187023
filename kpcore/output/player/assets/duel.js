// Two searches of one graph, side by side. Whichever reaches a clique first waits for the other.

/** @typedef {{ packed: string[], differences: { steps: number[], words: string }[] }} Duel */

const DUEL_STEP_MS = 350;

/** @param {any} model @param {(step: number) => void} jump */
function duelSide(model, jump) {
  const last = model.events.length - 1;
  const views = [graphPane(model), treePane(model, jump)];
  const sentence = el("p", { class: "sentence" });
  const speech = el("div", { class: "speech" }, sentence);
  const tally = el("div", { class: "counters" });
  const slider = /** @type {HTMLInputElement} */ (
    el("input", { type: "range", min: 0, max: last, "aria-label": `Step of ${model.title}` })
  );
  slider.oninput = () => jump(Number(slider.value));
  const name = el("h3", { title: model.citation }, model.title, !model.complete && " (partial)");
  const element = el(
    "section",
    { class: "side", "aria-label": model.title },
    el("div", { class: "side-head" }, name, slider),
    tally,
    views.map((view) => view.element),
    speech,
    el("div", { class: "letters" }, codePane(model).legend),
  );
  /** @param {number} step */
  function draw(step) {
    drawAll(element, views, step);
    const flushed = model.flushes[countUpTo(model.flushes, step) - 1] ?? 0;
    const figures = {
      steps: step + 1,
      nodes: countUpTo(model.entered, step),
      cut: countUpTo(model.prunes, step),
      "wasted leaves": countUpTo(model.deadEnds, step),
      cliques: model.within(model.found, flushed, step),
    };
    tally.replaceChildren(
      ...Object.entries(figures).map(([noun, count]) =>
        el("span", {}, `${noun} `, el("b", {}, count.toLocaleString("en"))),
      ),
    );
    slider.value = String(step);
    sentence.textContent = model.events[step].sentence;
    speech.dataset.kind = model.events[step].kind;
  }
  return { element, draw, last, found: /** @type {number[]} */ (model.found), title: model.title };
}

/** @param {HTMLElement} host @param {Duel} duel */
// biome-ignore lint/correctness/noUnusedVariables: the page and the app call it
async function mountDuel(host, { packed, differences }) {
  const models = (await Promise.all(packed.map(unpack))).map(indexTrace);
  let steps = [0, 0];
  let difference = -1;
  let timer = 0;
  /** @type {number[][]} */
  const before = [];
  const sides = models.map((model, i) => duelSide(model, (step) => jump(steps.with(i, step))));
  const status = el("p", { class: "verdict", role: "status" });
  const reached = () => sides.map((side, i) => countUpTo(side.found, steps[i]));
  const ended = (/** @type {number} */ i) => steps[i] === sides[i].last;
  const waits = (/** @type {number} */ i) => reached()[i] > reached()[1 - i] && !ended(1 - i);

  /** @param {number[]} target @param {string} [words] */
  function show(target, words) {
    steps = target.map((step, i) => Math.max(0, Math.min(step, sides[i].last)));
    for (const [i, side] of sides.entries()) side.draw(steps[i]);
    const ahead = [0, 1].find((i) => waits(i) && sides[i].found.includes(steps[i]));
    const waiting = `${sides[ahead ?? 0].title} has a clique, and waits for the other.`;
    const hint = differences.length ? "D goes to where they next differ." : "Their trees agree.";
    status.textContent = words ?? (ahead === undefined ? hint : waiting);
    status.classList.toggle("differs", words !== undefined);
  }
  /** @param {number[]} target @param {string} [words] */
  function jump(target, words) {
    play(false);
    before.push(steps);
    show(target, words);
  }
  function forward() {
    if (ended(0) && ended(1)) return play(false);
    before.push(steps);
    show(steps.map((step, i) => (waits(i) && sides[i].found.includes(step) ? step : step + 1)));
  }
  /** @param {boolean} on */
  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(forward, DUEL_STEP_MS) : 0;
    buttons[2].textContent = on ? "Pause" : "Play";
  }
  function nextClique() {
    const count = Math.min(...reached().filter((_, i) => !ended(i)));
    jump(sides.map((side) => side.found[count] ?? side.last));
  }
  function nextDifference() {
    if (!differences.length) return;
    const atOne = String(differences[difference]?.steps) === String(steps);
    const later = differences.findIndex((each) => each.steps[0] >= steps[0]);
    difference = atOne ? (difference + 1) % differences.length : Math.max(later, 0);
    const { steps: target, words } = differences[difference];
    jump(target, `Difference ${difference + 1} of ${differences.length}. ${words}`);
  }
  /** @type {[string, string, string, () => void][]} */
  const actions = [
    ["Home", "First", "", () => jump([0, 0])],
    ["ArrowLeft", "Back", "←", () => show(before.pop() ?? steps.map((step) => step - 1))],
    [" ", "Play", "", () => play(!timer)],
    ["ArrowRight", "Next", "→", forward],
    ["End", "Last", "", () => jump([Infinity, Infinity])],
    ["n", "Next clique", "N", nextClique],
    ["d", "Next difference", "D", nextDifference],
    ["f", "Full screen", "F", fullScreen],
  ];
  function fullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else root.requestFullscreen();
  }
  const buttons = actions.map(([key, name, cap, onclick]) =>
    el("button", { class: key === " " && "main", onclick }, name, cap && el("kbd", {}, cap)),
  );
  const root = el(
    "div",
    { class: "kpx-player kpx-duel", tabindex: -1 },
    el("div", { class: "moves", role: "toolbar", "aria-label": "Both players" }, buttons),
    status,
    el(
      "div",
      { class: "sides" },
      sides.map((side) => side.element),
    ),
  );

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const target = /** @type {Element} */ (event.composedPath()[0]);
    const busy = "input:not([type=range]),textarea,select,[role=listbox],[role=dialog]";
    const presses = event.key === " " && target.matches?.("button:focus-visible");
    const action = actions.find(([key]) => key.toLowerCase() === event.key.toLowerCase());
    if (!action || presses || target.closest?.(busy) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action[3]();
  }
  function fit() {
    const room = innerHeight - Math.max(root.getBoundingClientRect().top, 0) - 10;
    root.style.setProperty("--room", `${Math.max(500, room)}px`);
    for (const [i, side] of sides.entries()) side.draw(steps[i]);
  }
  host.replaceChildren(root);
  const watcher = new ResizeObserver(fit);
  watcher.observe(root);
  document.addEventListener("keydown", onKey);
  show(steps);
  return () => {
    play(false);
    watcher.disconnect();
    document.removeEventListener("keydown", onKey);
  };
}
