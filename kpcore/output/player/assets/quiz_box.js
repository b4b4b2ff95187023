// Puts the quiz's questions, and counts the first try at each.

/**
 * @param {PlayedTrace} model
 * @param {() => void} advance Shows the step that was asked about.
 */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function quizBox(model, advance) {
  const element = el("div", { class: "quiz", role: "group", "aria-label": "Quiz", hidden: true });
  /** @type {Map<number, boolean>} */
  const firstTries = new Map();
  /** @type {Set<number>} */
  const seen = new Set();
  /** @type {{ question: QuizQuestion, step: number, ones: Set<number> } | null} */
  let open = null;
  let started = false;

  function score() {
    return `${[...firstTries.values()].filter(Boolean).length} of ${firstTries.size}`;
  }

  function close() {
    open = null;
    element.hidden = true;
    element.classList.remove("asking");
  }

  /** @param {number[] | null} chosen Null gives up. */
  function settle(chosen) {
    if (!open) return;
    const { question, step } = open;
    const fault = chosen ? question.fault(chosen) : "";
    const right = chosen !== null && !fault;
    const counts = !firstTries.has(step) && !seen.has(step);
    const remark = firstTries.has(step) ? "Only the first try counts." : "Seen, so not counted.";
    if (counts) firstTries.set(step, right);
    advance();
    const verdict = right ? "✓ Right." : `✗ The answer is “${question.answer}”.`;
    const attributes = { class: right ? "right" : "wrong", role: "status" };
    element.replaceChildren(
      el("p", attributes, el("b", {}, verdict), ` ${fault} `, !counts && el("i", {}, remark)),
    );
    element.hidden = false;
  }

  /** @param {number} value An option's, or any vertex where the question is about vertices. */
  function choose(value) {
    if (open?.question.form !== "bits") return settle([value]);
    const button = element.querySelector(`[data-vertex="${value}"]`);
    if (!button) return;
    if (!open.ones.delete(value)) open.ones.add(value);
    button.setAttribute("aria-pressed", String(open.ones.has(value)));
  }

  function check() {
    if (open?.question.form === "bits") settle([...open.ones]);
  }

  /**
   * @param {QuizQuestion} question
   * @returns {HTMLElement[]}
   */
  function buttonsFor({ form, options }) {
    return options.map(({ text, value }, position) =>
      el(
        "button",
        {
          class: form === "bits" ? "bit" : "option",
          "aria-label": text,
          "aria-pressed": form === "bits" && "false",
          "data-vertex": form !== "option" && value,
          onclick: () => choose(value),
        },
        form !== "bits" && el("kbd", {}, "abcde"[position]),
        text,
      ),
    );
  }

  /**
   * Whether a question stands before this step.
   * @param {number} step
   */
  function ask(step) {
    if (open) return true;
    const question = questionBefore(model, step);
    if (!question) return false;
    open = { question, step, ones: new Set() };
    started = true;
    const hint = question.form === "vertex" && el("small", {}, "Or click it in a pane.");
    element.replaceChildren(
      el("p", { role: "status" }, el("b", {}, question.prompt)),
      el(
        "div",
        {},
        buttonsFor(question),
        question.form === "bits" && el("button", { class: "check", onclick: check }, "Check"),
        el("button", { class: "give-up", onclick: () => settle(null) }, "Show me"),
        hint,
      ),
    );
    element.hidden = false;
    element.classList.add("asking");
    return true;
  }

  return {
    element,
    ask,
    check,
    score,
    isOpen: () => open !== null,
    /** @param {number} step It is now on view. */
    shown(step) {
      close();
      if (started) seen.add(step);
    },
    /** @param {number} position */
    press(position) {
      const option = open?.question.form !== "bits" && open?.question.options[position];
      if (option) choose(option.value);
    },
    /**
     * A click on a vertex in a pane answers, in place of what it does otherwise.
     * @param {Event} event
     */
    intercept(event) {
      const mark = event.target instanceof Element && event.target.closest(".pane [data-vertex]");
      if (!open || open.question.form === "option" || !mark) return;
      event.stopPropagation();
      if (event.type === "click") choose(Number(mark.getAttribute("data-vertex")));
    },
  };
}
