// The pseudocode with the current line, and the sentence for this step.

const NAMED = 8; // long names are drawn as short labels, so the clique's are spelled out

function codePane(model) {
  const [glossary, stack, reached] = [glossaryOf(model), callStack(model), new Set()];
  const lines = model.pseudocode.map((text) =>
    el("li", { class: text ? "" : "blank", style: `--indent:${text.search(/\S|$/)}` }, glossary.marked(text.trim(), false, reached)));
  const listing = el("ol", { class: `stage scrolls${lines.length <= 16 ? " short" : ""}` }, lines);
  const sentence = el("p", { class: "sentence", "aria-live": "polite" });
  const working = el("pre");
  const aside = el("details", {}, el("summary", {}, "How the first 1 is found"), working);
  const names = el("p", { class: "names" });
  const speech = el("div", { class: "speech" }, sentence, names, aside);
  let current = null;

  function draw(step) {
    const event = model.events[step];
    current?.removeAttribute("aria-current");
    current = lines[event.line - 1];
    current?.setAttribute("aria-current", "step");
    glossary.hide();
    sentence.replaceChildren(...glossary.marked(event.sentence, true));
    stack.draw(step);
    const renamed = model.membersOf(event.clique).filter((vertex) => vertex.label !== vertex.name);
    names.replaceChildren(...renamed.slice(0, NAMED).map((vertex) =>
      el("span", { "data-vertex": vertex.index }, el("b", {}, vertex.label), ` ${shorten(vertex.name, 28)}`)), renamed.length > NAMED ? "…" : "");
    speech.dataset.kind = event.kind;
    aside.hidden = !event.aside;
    working.textContent = event.aside ?? "";
    if (current) afterLayout(listing, keepInView);
  }
  function keepInView() {
    const top = current.offsetTop - listing.scrollTop;
    if (top < 0 || top + current.offsetHeight > listing.clientHeight) listing.scrollTop = current.offsetTop - listing.clientHeight / 2;
  }
  const source = el("span", { class: "source", title: model.citation }, model.title);
  return { element: pane("code", "Pseudocode", source, paperNote(model), listing, stack.element, speech), speech, legend: glossary.legend(), draw };
}
