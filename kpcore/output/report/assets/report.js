// The report's two moving parts: links on the map, and the table of cliques.

/** @typedef {[part: number, name: string, id: string]} Vertex */
/** @typedef {[surprise: number, module: number, ...members: number[]]} Clique */
/** @typedef {{vertices: Vertex[], cliques: Clique[]}} Table The most surprising clique is first. */

const ROWS_AT_FIRST = 20;
const ROWS_ADDED = 100;
const NAMES_IN_A_CELL = 12;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

function linkBubbles() {
  for (const bubble of document.querySelectorAll("#map g[data-module]")) {
    const number = bubble.getAttribute("data-module");
    const target = document.getElementById(`module-${number}`);
    if (!target) continue;
    const link = document.createElementNS("http://www.w3.org/2000/svg", "a");
    link.setAttribute("href", `#${target.id}`);
    link.setAttribute("aria-label", `Module ${number}`);
    bubble.replaceWith(link);
    link.append(bubble);
  }
}

/** @param {MouseEvent} event */
function openLinkedModule(event) {
  const link = event.target instanceof Element && event.target.closest('a[href^="#module-"]');
  const target = link && byId(String(link.getAttribute("href")).slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}

class CliqueTable {
  /** @param {Table} table */
  constructor(table) {
    this.table = table;
    this.labels = table.vertices.map(([, name, id]) => [name.toLowerCase(), id.toLowerCase()]);
    this.search = /** @type {HTMLInputElement} */ (byId("search"));
    this.whole = /** @type {HTMLInputElement} */ (byId("whole"));
    this.module = /** @type {HTMLSelectElement} */ (byId("of-module"));
    this.parts = Number(byId("table").dataset.parts);
    /** @type {number[]} The places of the cliques that pass. */
    this.passing = [];
    /** @type {boolean[][]} For each term of the search, whether each vertex matches it. */
    this.matches = [];
  }

  start() {
    for (const control of [this.search, this.whole, this.module]) {
      control.addEventListener("input", () => this.filter());
    }
    byId("more").addEventListener("click", () => this.show(ROWS_ADDED));
    for (const link of document.querySelectorAll("[data-cliques-of]")) {
      link.addEventListener("click", () => {
        this.search.value = "";
        this.module.value = link.getAttribute("data-cliques-of") ?? "";
        this.filter();
      });
    }
    this.filter();
  }

  /** @returns {string[]} */
  terms() {
    const typed = this.search.value.trim().toLowerCase();
    // A name may itself hold the separator.
    const terms = this.labels.some((pair) => pair.includes(typed)) ? [typed] : typed.split(";");
    return terms.map((term) => term.trim()).filter(Boolean);
  }

  filter() {
    const whole = this.whole.checked;
    const module = Number(this.module.value);
    this.matches = this.terms().map((term) =>
      this.labels.map((pair) => pair.some((text) => (whole ? text === term : text.includes(term)))),
    );
    this.passing = [];
    this.table.cliques.forEach((clique, place) => {
      if (module && clique[1] !== module) return;
      if (this.matches.every((match) => clique.some((vertex, at) => at > 1 && match[vertex]))) {
        this.passing.push(place);
      }
    });
    byId("rows").replaceChildren();
    this.show(ROWS_AT_FIRST);
  }

  /** @param {number} more */
  show(more) {
    const rows = byId("rows");
    const added = this.passing.slice(rows.childElementCount, rows.childElementCount + more);
    rows.append(...added.map((place) => this.row(place)));
    const shown = rows.childElementCount;
    byId("more").hidden = shown === this.passing.length;
    byId("status").textContent = this.status(shown);
  }

  /** @param {number} shown */
  status(shown) {
    const count = this.passing.length;
    const typed = this.matches.length ? ` with “${this.search.value.trim()}”` : "";
    const within = this.module.value ? ` in module ${this.module.value}` : "";
    const cliques = `${count.toLocaleString("en")} ${count === 1 ? "clique" : "cliques"}`;
    const first =
      shown < count ? `; the ${shown.toLocaleString("en")} most surprising are shown` : "";
    return `${cliques}${typed}${within}${first}.`;
  }

  /** @param {number} place */
  row(place) {
    const [surprise, module, ...members] = this.table.cliques[place];
    const row = document.createElement("tr");
    /** @type {(string | Node)[]} */
    const numbers = [String(place + 1), surprise.toFixed(2)];
    if (!this.module.hidden) numbers.push(moduleLink(module));
    for (const number of numbers) {
      const cell = row.insertCell();
      cell.className = "number";
      cell.append(number);
    }
    for (let part = 0; part < this.parts; part++) {
      const own = members.filter((vertex) => this.table.vertices[vertex][0] === part);
      own.sort((one, other) => this.labels[one][0].localeCompare(this.labels[other][0]));
      this.fill(row.insertCell(), own, NAMES_IN_A_CELL);
    }
    return row;
  }

  /**
   * What was searched for comes first, so that a long list never hides it.
   * @param {HTMLElement} cell
   * @param {number[]} members
   * @param {number} most
   */
  fill(cell, members, most) {
    const sought = (/** @type {number} */ vertex) => this.matches.some((match) => match[vertex]);
    const ordered = [...members.filter(sought), ...members.filter((vertex) => !sought(vertex))];
    cell.replaceChildren();
    for (const vertex of ordered.slice(0, most)) {
      const label = document.createElement(sought(vertex) ? "mark" : "span");
      [, label.textContent, label.title] = this.table.vertices[vertex];
      label.dir = "auto";
      cell.append(cell.firstChild ? "; " : "", label);
    }
    if (members.length > most) {
      const rest = document.createElement("button");
      rest.textContent = `and ${members.length - most} more`;
      rest.addEventListener("click", () => this.fill(cell, members, members.length));
      cell.append(" ", rest);
    }
  }
}

/** @param {number} number 0 for a clique that is in no module */
function moduleLink(number) {
  if (!document.getElementById(`module-${number}`)) return number ? String(number) : "";
  const link = document.createElement("a");
  link.href = `#module-${number}`;
  link.textContent = String(number);
  return link;
}

linkBubbles();
document.addEventListener("click", openLinkedModule);
const cliquesAsJson = document.getElementById("data")?.textContent;
if (cliquesAsJson) new CliqueTable(JSON.parse(cliquesAsJson)).start();
