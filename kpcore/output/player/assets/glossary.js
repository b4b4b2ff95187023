// The algorithm's letters and terms: a legend, and an explanation on hover, tap and focus.

/** Sets, parts and names in brackets are in the words of the graph, not of the algorithm. */
const GRAPH_WORDS = String.raw`\{[^}]*\}|\bpart [A-Z]\S*| \([^)]*\)`;

/**
 * A trace of version 1 names only its three sets.
 * @param {PlayedTrace} model
 * @returns {[string, string][]}
 */
function lettersOf(model) {
  if (model.legend?.length) return model.legend;
  return ["the clique so far", "the candidates", "the excluded"].flatMap((meaning, index) => {
    const symbol = model.symbol(index, "t");
    return symbol ? [[symbol, meaning]] : [];
  });
}

/** @param {string} text */
function literalPattern(text) {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/**
 * N(v) also stands for N(7), and Zt for Z2 and Z(t+1). An entry may list several.
 * @param {string} symbol
 * @returns {string}
 */
function letterPattern(symbol) {
  if (symbol.includes(", ")) return symbol.split(", ").map(letterPattern).join("|");
  if (/^\w+\(\w+\)$/.test(symbol)) return `${symbol.split("(")[0]}(?=\\()`;
  if (/^[A-Z][t#]$/.test(symbol)) return `${symbol[0]}(?:t|\\d+|(?=\\())`;
  return literalPattern(symbol);
}

/** @param {PlayedTrace} model */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function glossaryOf(model) {
  const tip = el("div", { class: "explanation", role: "tooltip" });
  const labels = new Set(model.vertices.map((vertex) => vertex.label));
  const entries = [
    ...lettersOf(model).map(([name, meaning]) => ({ name, meaning, pattern: letterPattern(name) })),
    ...(model.terms ?? []).map(([name, meaning]) => ({
      name,
      meaning,
      pattern: `(?:${literalPattern(name)}|${literalPattern(name.charAt(0).toUpperCase() + name.slice(1))})s?`,
    })),
  ].sort((a, b) => b.name.length - a.name.length);
  const anyEntry = entries.map(({ pattern }) => `(${pattern})`).join("|");
  const words = String.raw`(?<![\p{L}\d])(?:${anyEntry})(?![\p{L}\p{M}\d′])`;
  const inCode = new RegExp(words, "gu");
  const inSentence = new RegExp(`${GRAPH_WORDS}|${words}`, "gu");

  function hide() {
    tip.remove();
  }

  /**
   * @param {HTMLElement} term
   * @param {string} name
   * @param {string} meaning
   */
  function explainOn(term, name, meaning) {
    function show() {
      tip.replaceChildren(el("b", {}, name), ` ${meaning}`);
      term.closest(".kpx-player")?.append(tip);
      const { left, top, bottom } = term.getBoundingClientRect();
      const above = top - tip.offsetHeight - 4;
      tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 4))}px`;
      tip.style.top = `${above > 0 ? above : bottom + 4}px`;
    }
    term.setAttribute("aria-description", meaning);
    for (const type of ["mouseenter", "focus", "click"]) term.addEventListener(type, show);
    for (const type of ["mouseleave", "blur"]) term.addEventListener(type, hide);
    term.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
    return term;
  }

  /**
   * @param {string} text
   * @param {boolean} isSentence Then it may name vertices, and one may be called C.
   * @param {Set<string>} reached The entries at which the Tab key already stops.
   */
  function marked(text, isSentence, reached = new Set()) {
    const pieces = [];
    let done = 0;
    for (const match of text.matchAll(isSentence ? inSentence : inCode)) {
      const entry = entries[match.slice(1).findIndex(Boolean)];
      if (!entry || (isSentence && labels.has(match[0]))) continue;
      const tabindex = reached.has(entry.name) ? -1 : 0;
      const term = el("span", { class: "term", tabindex }, match[0]);
      pieces.push(text.slice(done, match.index), explainOn(term, entry.name, entry.meaning));
      reached.add(entry.name);
      done = match.index + match[0].length;
    }
    return [...pieces, text.slice(done)];
  }

  function legend() {
    const letters = lettersOf(model).map(([name, meaning]) => {
      const brief = meaning.split(/[:;]/)[0].replace(/^the /, "");
      const letter = el("span", { tabindex: 0 }, el("b", {}, name), `\u00a0${brief}`);
      return explainOn(letter, name, meaning);
    });
    return el("div", { class: "letters", role: "group", "aria-label": "Legend" }, letters);
  }
  return { marked, legend, hide };
}
