// The controls, and the step that all four panes follow.

const SPEEDS = [0.5, 1, 2, 4, 10, 40]; // steps a second
const LISTED_CLIQUES = 30;
const NARROW = 760; // below this width the panes are stacked
const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z", play: "M4 2v12l10-6z", pause: "M4 3h3v10H4zM9 3h3v10H9z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  full: "M2 2h5v2H4v3H2zM9 2h5v5h-2V4H9zM2 9h2v3h3v2H2zM12 9h2v5H9v-2h3z",
};
const icon = (name) => el("svg", { viewBox: "0 0 16 16", width: 15, height: 15, "aria-hidden": true }, el("path", { d: ICONS[name] }));

// The step lives in the address, so that a link or a reload returns to it.
function addressOf(place) {
  if (place === "none") return { read: () => 0, write() {} };
  const url = new URL(location.href);
  const parameters = place === "hash" ? new URLSearchParams(url.hash.slice(1)) : url.searchParams;
  return {
    read: () => parseInt(parameters.get("step"), 10) - 1 || 0,
    write(step) {
      parameters.set("step", step + 1);
      if (place === "hash") url.hash = parameters;
      history.replaceState(history.state, "", url);
    },
  };
}

function foundList(model, jump) {
  const list = el("div", { class: "chips" });
  const element = el("div", { class: "found-list" }, el("b", {}, "Cliques"), list);
  let drawn = "";
  function draw(step) {
    const sofar = countUpTo(model.found, step);
    const known = model.hidesFuture ? sofar : model.found.length;
    const first = Math.max(0, Math.min(sofar - LISTED_CLIQUES / 2, known - LISTED_CLIQUES));
    const flushed = model.flushes[countUpTo(model.flushes, step) - 1] ?? -1;
    const looks = `${sofar} ${known} ${model.hidesFuture} ${flushed} ${model.found[sofar - 1] === step}`;
    if (looks === drawn) return;
    drawn = looks;
    const chips = model.found.slice(first, Math.min(known, first + LISTED_CLIQUES)).map((at) => {
      const members = model.membersOf(model.events[at].clique);
      const state = at > step ? "ahead" : at < flushed ? "flushed" : at === step ? "now" : "";
      return el("button", { class: state, tabindex: -1, title: `Step ${at + 1}: ${members.map((v) => v.name).join(", ")}`, onclick: () => jump(at) },
        `${at <= step && at > flushed ? "✓ " : ""}{${shorten(members.map((v) => v.label).join(", "), 30)}}`);
    });
    list.replaceChildren(...(chips.length ? chips : [model.hidesFuture ? "none so far" : "none in this search"]));
    afterLayout(list, () => { list.scrollLeft = (chips[sofar - first - 1]?.offsetLeft ?? 0) - list.clientWidth / 2; });
  }
  return { element, draw };
}

function counters(model) {
  const element = el("div", { class: "counters" });
  function draw(step) {
    const flushed = model.flushes[countUpTo(model.flushes, step) - 1] ?? 0;
    const removed = new Map();
    for (const at of model.removals.slice(0, countUpTo(model.removals, step))) {
      const { reason, dropped } = model.events[at];
      removed.set(reason, (removed.get(reason) ?? 0) + model.membersOf(dropped).length);
    }
    const figures = [
      ["nodes", countUpTo(model.entered, step)],
      ...[...model.reasons].filter(([, steps]) => !model.hidesFuture || steps[0] <= step).map(([reason, steps]) => [`pruned (${reason})`, countUpTo(steps, step)]),
      ...[...removed].map(([reason, count]) => [`removed (${reason})`, count]),
      ["cliques", model.within(model.found, flushed, step)],
    ];
    element.replaceChildren(...figures.map(([name, count]) => el("span", {}, `${name} `, el("b", {}, number(count)))));
  }
  return { element, draw };
}

async function mountPlayer(host, packed, { place, editing, onStep }) {
  const model = indexTrace(await unpack(packed));
  const last = model.events.length - 1;
  let [step, timer, addressTimer] = [0, null, null];
  let reached = 0; // the quiz lets no jump go further

  const quiz = quizBox(model, () => show(step + 1));
  const code = codePane(model);
  const views = [graphPane(model, editing), treePane(model, jump), bitsPane(model), code, foundList(model, jump), counters(model)];
  const panes = views.slice(0, 4).map((view) => view.element);
  const enlarge = paneEnlarger(panes, fit);
  const draw = () => drawAll(root, views.filter((view) => view === code || !view.element.hidden), step);
  code.speech.prepend(quiz.element);

  function show(target) {
    step = Math.max(0, Math.min(last, target));
    reached = Math.max(reached, step);
    quiz.shown(step);
    draw();
    slider.max = model.hidesFuture ? reached : last;
    slider.value = step;
    score.textContent = model.hidesFuture ? `Right at the first try: ${quiz.score()}` : "";
    const total = model.hidesFuture && step < last ? "" : ` of ${number(last + 1)}`;
    position.textContent = `Step ${number(step + 1)}${total}${model.complete ? "" : " (partial)"}`;
    clearTimeout(addressTimer);
    addressTimer = setTimeout(rest, 150);
  }
  function rest() {
    if (!root.isConnected) return;
    addressOf(place).write(step);
    onStep?.(step);
  }
  function jump(target) {
    play(false);
    show(model.hidesFuture ? Math.min(target, reached) : target);
  }
  function switchQuiz() {
    model.hidesFuture = quizSwitch.checked;
    root.classList.toggle("quizzing", model.hidesFuture);
    reached = step;
    jump(step);
    fit();
  }
  function forward() {
    if (step < last && !(quizSwitch.checked && quiz.ask(step + 1))) show(step + 1);
    if (step === last || quiz.isOpen()) play(false);
  }
  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(forward, 1000 / SPEEDS[speed.selectedIndex]) : null;
    playButton.replaceChildren(icon(on ? "pause" : "play"), on ? "Pause" : "Play");
  }
  function changeSpeed(by) {
    speed.selectedIndex = Math.max(0, Math.min(SPEEDS.length - 1, speed.selectedIndex + by));
    play(timer !== null);
  }
  const nextOf = (steps) => steps[countUpTo(steps, step)] ?? step;
  const prunes = model.prunes.length > 0; // MMCE never does, and there the key finds wasted leaves
  const ahead = (action) => () => model.hidesFuture || action();
  const actions = {
    Home: () => jump(0),
    ArrowLeft: () => jump(step - 1),
    " ": () => { if (step === last) show(0); play(timer === null); },
    ArrowRight: () => { play(false); forward(); },
    End: () => jump(last),
    o: ahead(() => jump(model.nodes[model.events[step].node].last + 1)),
    n: ahead(() => jump(nextOf(model.found))),
    p: ahead(() => jump(nextOf(prunes ? model.prunes : model.deadEnds))),
    "+": () => changeSpeed(1),
    "=": () => changeSpeed(1),
    "-": () => changeSpeed(-1),
    q: () => quizSwitch.click(),
    ...Object.fromEntries([..."abcde"].map((key, index) => [key, () => quiz.press(index)])),
    Enter: () => quiz.check(),
    f: () => fullScreen(),
    Escape: () => { enlarge(-1); fullScreen(false); },
    ...Object.fromEntries(panes.map((_, index) => [index + 1, () => enlarge(index)])),
  };
  const button = (key, name, hint, ...face) => el("button", { "aria-label": name, title: `${name} (${hint})`, onclick: actions[key] }, face);
  const playButton = button(" ", "Play or pause", "Space");
  const slider = el("input", { type: "range", min: 0, max: last, "aria-label": "Step", oninput: () => jump(Number(slider.value)) });
  const position = el("span", { class: "position" });
  const speed = el("select", { "aria-label": "Speed", title: "Speed (+ and −)", onchange: () => changeSpeed(0) },
    SPEEDS.map((rate) => el("option", { selected: rate === 1 }, `${rate} / s`)));
  const quizSwitch = el("input", { type: "checkbox", onchange: switchQuiz });
  const score = el("span", { class: "score" });
  const id = Math.random().toString(36).slice(2);
  const hover = el("style");
  playButton.className = "main";

  const root = el("div", { class: "kpx-player", "data-player": id }, hover,
    model.notes.length > 0 && el("p", { class: `notes${model.complete ? "" : " future"}`, role: "status" }, model.notes.join(" ")),
    el("div", { class: "controls", role: "toolbar", "aria-label": "Player" },
      el("div", { class: "steps" }, button("Home", "First", "Home", icon("first")), button("ArrowLeft", "Back", "←", el("kbd", {}, "←"), "Back"), playButton,
      button("ArrowRight", "Next", "→", "Next", el("kbd", {}, "→")), button("End", "Last", "End", icon("last"))),
      el("div", { class: "jumps future" }, button("o", "Step over this subtree", "O", "Step over", el("kbd", {}, "O")),
      button("n", "Next clique", "N", "Next clique", el("kbd", {}, "N")),
      button("p", "Next prune or dead end", "P", prunes ? "Next prune" : "Next dead end", el("kbd", {}, "P"))),
      el("div", { class: "where" }, score, slider, position, speed, el("label", { title: "Ask before each decision (Q)" }, quizSwitch, "Quiz", el("kbd", {}, "Q")),
        button("f", "Full screen", "F", icon("full")))),
    el("div", { class: "panes" }, code.speech, panes),
    code.legend,
    el("footer", {}, views.slice(4).map((view) => view.element)));
  const [fullScreen, turn] = [fullScreenSwitch(root, fit), keyboardTurn(root)];
  for (const type of ["pointerdown", "click"]) root.addEventListener(type, quiz.intercept, true);
  root.addEventListener("pointerover", ({ target }) => {
    const vertex = Number(target.closest("[data-vertex]")?.dataset.vertex);
    hover.textContent = vertex >= 0 ? `[data-player="${id}"] [data-vertex="${vertex}"]{--hover:var(--glow)}` : "";
  });

  function onKey(event) {
    const [target] = event.composedPath();
    const typing = target.closest?.("input:not([type=range],[type=checkbox]),textarea,select,[role=listbox],[role=dialog],[role=slider]");
    const presses = [" ", "Enter"].includes(event.key) && target.closest?.("button,summary,a,input[type=checkbox]") && target.matches(":focus-visible");
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const idle = (event.key === "Enter" && !quiz.isOpen()) || (event.key === "Escape" && target.matches?.(".term,.letters *"));
    if (!action || idle || !turn.isMine() || event.defaultPrevented || typing || presses || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
  function fit() {
    root.classList.toggle("narrow", root.offsetWidth < NARROW);
    root.style.setProperty("--height", `${Math.max(500, innerHeight - Math.max(root.getBoundingClientRect().top, 0) - 10)}px`);
    draw();
  }
  host.replaceChildren(root);
  const watcher = new ResizeObserver(fit);
  watcher.observe(host);
  document.addEventListener("keydown", onKey);
  addEventListener("resize", fit);
  fit();
  jump(addressOf(place).read());
  return () => {
    play(false);
    clearTimeout(addressTimer);
    turn.leave();
    watcher.disconnect();
    document.removeEventListener("keydown", onKey);
    removeEventListener("resize", fit);
  };
}
