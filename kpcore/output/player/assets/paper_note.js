// The paper that is being played, and where this version departs from it.

/** @param {PlayedTrace} model */
// biome-ignore lint/correctness/noUnusedVariables: the scripts share one scope
function paperNote({ citation, departures = [] }) {
  if (!departures.length) return el("div", { class: "paper" }, citation);
  return el(
    "details",
    { class: "paper scrolls" },
    el("summary", {}, `${citation}. `, el("u", {}, "Where we depart")),
    departures.map((sentence) => el("p", {}, sentence)),
  );
}
