// A component's own element, which outlives reruns. Streamlit keeps its style sheet beside it.
function hostIn(parent) {
  return parent.querySelector(".kpx-host") ?? parent.appendChild(Object.assign(document.createElement("div"), { className: "kpx-host" }));
}
