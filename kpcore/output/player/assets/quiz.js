// Asks what happens next, before a pivot, a branch or a prune.

const CHOICES = 4;

// The question to ask before `step`, or null if it has only one sensible answer.
function questionBefore(model, step) {
  const [previous, event] = [model.events[step - 1], model.events[step]];
  const { questions } = model.look;
  if (event.kind in questions.fates) {
    model.fates ??= new Set(model.events.map((each) => each.kind));
    const choices = Object.entries(questions.fates).filter(([kind]) => model.fates.has(kind))
      .map(([kind, text]) => ({ text, right: kind === event.kind }));
    return choices.length > 1 ? { prompt: questions.fate, choices } : null;
  }
  const adds = event.kind === "pick" || (event.kind === "branch" && previous.kind !== "pick");
  const [answer] = model.membersOf(event.focus);
  if (!answer || !(adds || event.kind === "pivot")) return null;
  const node = model.nodes[event.node];
  const before = model.stateOf(event.kind === "branch" ? model.nodes[node.parent] : node, step - 1);
  const pool = adds ? model.membersOf(before.candidates) : event.scores.map(([vertex]) => model.vertices[vertex]);
  const others = pool.filter((vertex) => vertex !== answer);
  const stride = Math.max(1, Math.floor(others.length / (CHOICES - 1)));
  const shown = [answer, ...others.filter((_, i) => i % stride === 0).slice(0, CHOICES - 1)];
  // Mixed by the step's number, or the answer would mostly be the first choice.
  shown.sort((u, v) => ((u.index * 7 + step * 3) % 11) - ((v.index * 7 + step * 3) % 11));
  const choices = shown.map((vertex) => ({ text: vertex.label, vertex: vertex.index, right: vertex === answer }));
  return choices.length > 1 ? { prompt: adds ? questions.branch : questions.pivot, choices } : null;
}

function quizBox(model, advance) {
  const element = el("div", { class: "quiz", role: "group", "aria-label": "Quiz", hidden: true });
  let [open, asked, right] = [null, 0, 0];

  function clear() {
    open = null;
    element.hidden = true;
  }

  function answer(index) {
    const choice = open?.choices[index];
    if (!choice) return;
    const correct = open.choices.find((each) => each.right);
    asked++;
    right += choice.right ? 1 : 0;
    advance();
    element.hidden = false;
    element.replaceChildren(el("p", { class: choice.right ? "right" : "wrong", role: "status" },
      choice.right ? "✓ Right." : `✗ The answer is “${correct.text}”.`, ` Score: ${right} of ${asked}.`));
  }

  // Returns whether a question now stands in the way. Stepping again passes it by.
  function ask(step) {
    if (open) return false;
    open = questionBefore(model, step);
    if (!open) return false;
    element.hidden = false;
    element.replaceChildren(el("p", {}, open.prompt), el("div", {}, open.choices.map((choice, i) =>
      el("button", { "data-vertex": choice.vertex, onclick: () => answer(i) }, el("kbd", {}, "abcde"[i]), choice.text))));
    return true;
  }
  return { element, ask, answer, clear, isOpen: () => open !== null };
}
