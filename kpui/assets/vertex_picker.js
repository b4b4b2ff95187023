// A combobox whose suggestions come from the server. Labels enter the page only as text nodes.

/**
 * @typedef {{vertex: number, label: string, part: string}} Entry
 * @typedef {object} Answer
 * @property {string} label
 * @property {string | null} help
 * @property {number} serial of the request that this answers
 * @property {string} typed
 * @property {Entry[]} picked
 * @property {Entry[]} offered
 * @property {boolean} more
 * @property {boolean} bestIsPicked so Enter adds nothing, rather than a worse match
 * @property {boolean} restricted
 * @typedef {(name: string, value: unknown) => void} Send
 */

const TYPING_PAUSE_MS = 60;
const LIST_HEIGHT = 300;
const LIST_WIDTH = 340;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

class Picker {
  /** @type {Entry[]} */
  picked = [];
  serial = 0;
  active = 0;
  timer = 0;
  enterWaits = false;
  shown = "";

  /** @param {Answer} answer @param {Send} send */
  constructor(answer, send) {
    this.answer = answer;
    this.send = send;
    const id = `kpx-picker-${Math.random().toString(36).slice(2)}`;
    this.input = element("input", {
      id,
      role: "combobox",
      autocomplete: "off",
      spellcheck: "false",
      maxlength: "500",
      "aria-autocomplete": "list",
      "aria-expanded": "false",
      "aria-controls": `${id}-list`,
    });
    this.chips = element("span", { class: "chips" });
    this.box = element("div", { class: "box" }, this.chips, this.input);
    this.list = element("div", { id: `${id}-list`, role: "listbox", tabindex: "-1" });
    this.note = element("div", { class: "note", role: "status" });
    // As a popover it is in the top layer, where no scrolling parent clips it.
    this.menu = element("div", { class: "menu", popover: "manual" }, this.list, this.note);
    const heading = element("div", { class: "heading" });
    heading.append(element("label", { for: id }, answer.label));
    if (answer.help) {
      heading.append(element("span", { class: "help", title: answer.help }, "?"));
      this.input.setAttribute("aria-description", answer.help);
    }
    this.root = element("div", { class: "kpx-picker" }, heading, this.box, this.menu);
    this.listen();
  }

  listen() {
    for (const area of [this.box, this.menu]) {
      area.addEventListener("mousedown", (event) => {
        if (event.target !== this.input) event.preventDefault(); // the input keeps the focus
      });
    }
    this.box.addEventListener("click", () => {
      this.input.focus();
      this.open();
    });
    this.input.addEventListener("input", () => {
      this.enterWaits = false;
      this.open();
    });
    this.input.addEventListener("keydown", (event) => this.onKey(event));
    this.input.addEventListener("blur", () => this.enterWaits || this.close());
  }

  get typed() {
    return this.input.value.trim();
  }

  get isOpen() {
    return this.input.ariaExpanded === "true";
  }

  get isAnswered() {
    return this.answer.serial >= this.serial && this.answer.typed === this.typed;
  }

  get offered() {
    return this.answer.offered.filter(
      ({ vertex }) => !this.picked.some((entry) => entry.vertex === vertex),
    );
  }

  /** @param {Answer} answer @param {Send} send */
  receive(answer, send) {
    this.send = send;
    if (answer.serial < this.serial) return;
    if (JSON.stringify(answer) === this.shown) return;
    this.shown = JSON.stringify(answer);
    this.answer = answer;
    this.serial = answer.serial;
    this.active = 0;
    if (JSON.stringify(answer.picked) !== JSON.stringify(this.picked)) this.hold(answer.picked);
    this.input.placeholder = this.picked.length ? "" : "Type a name or id";
    this.drawList();
    if (this.enterWaits) this.enter();
  }

  ask() {
    clearTimeout(this.timer);
    this.serial += 1;
    const picked = this.picked.map(({ vertex }) => vertex);
    this.send("request", { serial: this.serial, typed: this.typed, picked });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      if (this.isOpen) this.move(event.key === "ArrowDown" ? 1 : -1);
      else this.open();
    } else if (event.key === "Enter" && this.isOpen) this.enter();
    else if (event.key === "Escape" && this.isOpen) this.close();
    else if (event.key === "Backspace" && !this.input.value && this.picked.length) {
      if (!event.repeat) this.change(this.picked.slice(0, -1));
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Enter may come before the answer, and must not take a suggestion for fewer letters. */
  enter() {
    this.enterWaits = !this.isAnswered;
    if (this.enterWaits) return;
    const entry = this.offered[this.active];
    if (this.answer.bestIsPicked && this.active === 0) this.close();
    else if (entry) this.change([...this.picked, entry]);
    else if (document.activeElement !== this.input) this.close();
  }

  /** @param {Entry[]} picked */
  change(picked) {
    this.hold(picked);
    this.close();
    this.ask();
  }

  /** @param {Entry[]} picked */
  hold(picked) {
    this.picked = picked;
    this.chips.replaceChildren(...picked.map((entry) => this.chip(entry)));
  }

  /** @param {Entry} entry */
  chip(entry) {
    const remove = element("button", { type: "button", "aria-label": `Remove ${entry.label}` });
    remove.addEventListener("click", (event) => {
      event.stopPropagation();
      this.input.focus();
      this.change(this.picked.filter(({ vertex }) => vertex !== entry.vertex));
    });
    const name = element("span", {}, entry.label);
    return element("span", { class: "chip", title: entry.label }, name, remove);
  }

  open() {
    clearTimeout(this.timer);
    if (!this.isAnswered) this.timer = setTimeout(() => this.ask(), TYPING_PAUSE_MS);
    this.active = 0;
    if (!this.isOpen) {
      this.input.ariaExpanded = "true";
      this.menu.showPopover();
      this.followBox();
    }
    this.drawList();
  }

  close() {
    clearTimeout(this.timer);
    this.enterWaits = false;
    this.input.value = "";
    this.input.ariaExpanded = "false";
    this.input.removeAttribute("aria-activedescendant");
    if (this.menu.matches(":popover-open")) this.menu.hidePopover();
  }

  /** The box moves when anything around it scrolls or is redrawn. */
  followBox() {
    if (!this.isOpen || !this.root.isConnected) return;
    const { left, top, bottom, width } = this.box.getBoundingClientRect();
    const wide = Math.min(Math.max(width, LIST_WIDTH), innerWidth);
    const below = innerHeight - bottom;
    const upward = below < LIST_HEIGHT / 2 && top > below;
    Object.assign(this.menu.style, {
      left: `${Math.min(left, innerWidth - wide)}px`,
      width: `${wide}px`,
      top: upward ? "auto" : `${bottom + 4}px`,
      bottom: upward ? `${innerHeight - top + 4}px` : "auto",
      maxHeight: `${Math.min(LIST_HEIGHT, (upward ? top : below) - 12)}px`,
    });
    requestAnimationFrame(() => this.followBox());
  }

  drawList() {
    if (!this.isOpen) return;
    this.list.ariaLabel = `Suggestions: ${this.answer.label}`;
    this.list.ariaBusy = String(!this.isAnswered);
    this.list.replaceChildren(...this.offered.map((entry, index) => this.option(entry, index)));
    this.note.textContent = this.remark();
    this.move(0);
  }

  remark() {
    if (!this.isAnswered) return "Searching…";
    if (this.answer.more) return "There are more; type to narrow the list.";
    if (this.offered.length) return "";
    return `No ${this.picked.length ? "other " : ""}vertex ${this.answer.restricted ? "here " : ""}matches.`;
  }

  /** @param {Entry} entry @param {number} index */
  option(entry, index) {
    const option = element(
      "div",
      {
        id: `${this.list.id}-${index}`,
        role: "option",
        "aria-label": entry.label,
        "aria-description": entry.part,
      },
      element("span", {}, entry.label),
      element("small", {}, entry.part),
    );
    option.addEventListener("click", () => this.change([...this.picked, entry]));
    return option;
  }

  /** @param {number} step */
  move(step) {
    const options = [...this.list.children];
    if (!options.length) return this.input.removeAttribute("aria-activedescendant");
    this.active = (this.active + step + options.length) % options.length;
    for (const [index, option] of options.entries()) {
      option.ariaSelected = String(index === this.active);
    }
    this.input.setAttribute("aria-activedescendant", options[this.active].id);
    options[this.active].scrollIntoView({ block: "nearest" });
  }
}

/** @param {{parentElement: HTMLElement & {picker?: Picker}, data: Answer, setStateValue: Send}} _ */
export default function ({ parentElement, data, setStateValue }) {
  parentElement.picker ??= new Picker(data, setStateValue);
  const { picker } = parentElement;
  if (!picker.root.isConnected) parentElement.append(picker.root);
  picker.receive(data, setStateValue);
}
