// The controls, and the step that all four panes follow.

const SPEEDS = [0.5, 1, 2, 4, 10, 40]; // steps a second
const LISTED_CLIQUES = 30;
const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z", play: "M4 2v12l10-6z", pause: "M4 3h3v10H4zM9 3h3v10H9z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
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
    const first = Math.max(0, Math.min(sofar - LISTED_CLIQUES / 2, model.found.length - LISTED_CLIQUES));
    const flushed = model.flushes[countUpTo(model.flushes, step) - 1] ?? -1;
    const looks = `${sofar} ${flushed} ${model.found[sofar - 1] === step}`;
    if (looks === drawn) return;
    drawn = looks;
    const chips = model.found.slice(first, first + LISTED_CLIQUES).map((at) => {
      const members = model.membersOf(model.events[at].clique);
      const state = at > step ? "ahead" : at < flushed ? "flushed" : at === step ? "now" : "";
      return el("button", { class: state, tabindex: -1, title: `Step ${at + 1}: ${members.map((v) => v.name).join(", ")}`, onclick: () => jump(at) },
        `${at <= step && at > flushed ? "✓ " : ""}{${shorten(members.map((v) => v.label).join(", "), 30)}}`);
    });
    list.replaceChildren(...(chips.length ? chips : ["none in this search"]));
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
      ...[...model.reasons].map(([reason, steps]) => [`pruned (${reason})`, countUpTo(steps, step)]),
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

  const quiz = quizBox(model, () => show(step + 1));
  const code = codePane(model);
  const views = [code, graphPane(model, editing), treePane(model, jump), bitsPane(model), foundList(model, jump), counters(model)];
  code.speech.prepend(quiz.element);

  function show(target) {
    step = Math.max(0, Math.min(last, target));
    quiz.clear();
    drawAll(root, views, step);
    slider.value = step;
    position.textContent = `Step ${number(step + 1)} of ${number(last + 1)}${model.complete ? "" : " (partial)"}`;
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
    show(target);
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
  const actions = {
    Home: () => jump(0),
    ArrowLeft: () => jump(step - 1),
    " ": () => { if (step === last) show(0); play(timer === null); },
    ArrowRight: () => { play(false); forward(); },
    End: () => jump(last),
    o: () => jump(model.nodes[model.events[step].node].last + 1),
    n: () => jump(nextOf(model.found)),
    p: () => jump(nextOf(prunes ? model.prunes : model.deadEnds)),
    "+": () => changeSpeed(1),
    "=": () => changeSpeed(1),
    "-": () => changeSpeed(-1),
    q: () => quizSwitch.click(),
    ...Object.fromEntries([..."abcde"].map((key, index) => [key, () => quiz.answer(index)])),
  };
  const button = (key, name, hint, ...face) => el("button", { "aria-label": name, title: `${name} (${hint})`, onclick: actions[key] }, face);
  const playButton = button(" ", "Play or pause", "Space");
  const slider = el("input", { type: "range", min: 0, max: last, "aria-label": "Step", oninput: () => jump(Number(slider.value)) });
  const position = el("span", { class: "position" });
  const speed = el("select", { "aria-label": "Speed", title: "Speed (+ and −)", onchange: () => changeSpeed(0) },
    SPEEDS.map((rate) => el("option", { selected: rate === 1 }, `${rate} / s`)));
  const quizSwitch = el("input", { type: "checkbox", onchange: () => quiz.clear() });
  const hover = el("style");
  playButton.className = "main";

  const root = el("div", { class: "kpx-player" }, hover,
    model.notes.length > 0 && el("p", { class: "notes", role: "status" }, model.notes.join(" ")),
    el("div", { class: "controls", role: "toolbar", "aria-label": "Player" },
      button("Home", "First", "Home", icon("first")), button("ArrowLeft", "Back", "←", el("kbd", {}, "←"), "Back"), playButton,
      button("ArrowRight", "Next", "→", "Next", el("kbd", {}, "→")), button("End", "Last", "End", icon("last")),
      button("o", "Step over this subtree", "O", "Step over", el("kbd", {}, "O")),
      button("n", "Next clique", "N", "Next clique", el("kbd", {}, "N")),
      button("p", "Next prune or dead end", "P", prunes ? "Next prune" : "Next dead end", el("kbd", {}, "P")),
      slider, position, speed, el("label", { title: "Ask before each decision (Q)" }, quizSwitch, "Quiz", el("kbd", {}, "Q"))),
    el("div", { class: "panes" }, views.slice(0, 4).map((view) => view.element)),
    el("footer", {}, views.slice(4).map((view) => view.element)));
  root.addEventListener("pointerover", ({ target }) => {
    const vertex = Number(target.closest("[data-vertex]")?.dataset.vertex);
    hover.textContent = vertex >= 0 ? `.kpx-player [data-vertex="${vertex}"]{--hover:var(--glow)}` : "";
  });

  function onKey(event) {
    const [target] = event.composedPath();
    const typing = target.closest?.("input:not([type=range],[type=checkbox]),textarea,select,[role=listbox],[role=dialog],[role=slider]");
    const presses = event.key === " " && target.closest?.("button,summary,a,input[type=checkbox]") && target.matches(":focus-visible");
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || typing || presses || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
  function fit() {
    root.style.height = `${Math.max(500, innerHeight - Math.max(root.getBoundingClientRect().top, 0) - 10)}px`;
    drawAll(root, views, step);
  }
  host.replaceChildren(root);
  const watcher = new ResizeObserver(fit);
  watcher.observe(host);
  document.addEventListener("keydown", onKey);
  addEventListener("resize", fit);
  jump(addressOf(place).read());
  fit();
  return () => {
    play(false);
    clearTimeout(addressTimer);
    watcher.disconnect();
    document.removeEventListener("keydown", onKey);
    removeEventListener("resize", fit);
  };
}
