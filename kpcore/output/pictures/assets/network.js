// Draws a scene with vis-network. Nothing moves: Python has placed every vertex.

const LABEL_FONT = "13px system-ui, sans-serif";
const LABEL_GAP = 9;

function clipped(context, text, room) {
  if (context.measureText(text).width <= room) return text;
  let end = Math.min(text.length, 120);
  while (end > 1 && context.measureText(text.slice(0, end) + "…").width > room) end--;
  return text.slice(0, end).trimEnd() + "…";
}

function edgeLook(edge, count, ink, paper) {
  const strength = Math.max(0.16, Math.min(0.6, 4 / Math.sqrt(count)));
  const missing = edge.kind === "missing";
  const opacity = missing ? 0.95 : edge.kind === "faint" ? strength / 2 : strength;
  return {
    ...edge,
    dashes: missing,
    smooth: edge.bend ? { enabled: true, type: edge.bend > 0 ? "curvedCW" : "curvedCCW", roundness: 0.25 } : false,
    color: { color: missing ? "#D55E00" : "#7d8594", opacity, highlight: ink, hover: ink },
    font: { color: ink, size: 13, strokeWidth: 5, strokeColor: paper, face: "system-ui" },
  };
}

// Returns a function that takes the picture down again.
function drawNetwork(host, data, { height, onVertex }) {
  const frame = document.createElement("div");
  const tall = height ?? Math.max(260, data.rows * 22 + 30);
  frame.style.cssText = `height:${tall}px;position:relative`;
  frame.setAttribute("role", "img");
  frame.setAttribute("aria-label", `Network of ${data.nodes.map((node) => node.text).join(", ")}`);
  const style = document.createElement("style");
  style.textContent = `.vis-network{outline:none}
    div.vis-tooltip{position:absolute;visibility:hidden;white-space:pre-line;pointer-events:none;
    max-width:320px;padding:5px 8px;border-radius:6px;font:13px system-ui,sans-serif;z-index:5;
    background:#1d2433;color:#fff;border:1px solid #7d8594}`;
  host.replaceChildren(style, frame);

  const network = new vis.Network(frame, {}, {
    physics: false,
    layout: { improvedLayout: false },
    edges: { smooth: false, hoverWidth: 1, selectionWidth: 1 },
    interaction: { hover: true, dragNodes: false, dragView: false, zoomView: false, tooltipDelay: 120 },
  });
  let placed = [];
  let ink = "";

  function place() {
    const width = frame.clientWidth;
    if (!width) return;
    ink = getComputedStyle(host).color;
    const paper = ink.match(/\d+/)[0] > 128 ? "#11151c" : "#ffffff";
    const ruler = document.createElement("canvas").getContext("2d");
    ruler.font = `bold ${LABEL_FONT}`;
    const [left, right] = [-1, 1].map((side) => Math.max(20, ...data.nodes
      .filter((node) => node.across * side > 0)
      .map((node) => ruler.measureText(node.text).width + node.size + LABEL_GAP + 6)));
    const radius = Math.min(Math.max((width - left - right) / 2, width * 0.17), 190);
    const spare = width - 2 * radius;
    const leftRoom = left + right <= spare
      ? left + (spare - left - right) / 2
      : Math.max(Math.min(left, spare / 2), spare - right);
    const margin = 2 * Math.max(...data.nodes.map((node) => node.size)) + 16;
    const pitch = Math.min(margin > 40 ? 190 : 52, (tall - margin) / Math.max(data.rows - 1, 1));
    placed = data.nodes.map((node) => ({
      ...node,
      label: undefined,
      x: leftRoom + radius * (1 + node.across) - width / 2,
      y: (node.row - (data.rows - 1) / 2) * pitch,
      borderWidth: node.faint ? 2 : 1,
      ink: node.color,
      color: { background: node.faint ? paper : node.color, border: node.color,
        highlight: { background: node.color, border: ink }, hover: { background: node.color, border: ink } },
    }));
    const edges = data.edges.map((edge) => edgeLook(edge, data.edges.length, ink, paper));
    network.setData({ nodes: placed, edges });
    network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  }

  // vis-network can put a label only below a shape, where the next row is.
  network.on("afterDrawing", (context) => {
    if (getComputedStyle(host).color !== ink) return void requestAnimationFrame(place);
    context.textBaseline = "middle";
    for (const node of placed) {
      const side = Math.sign(node.across);
      const x = node.x + side * (node.hidden ? -7 : node.size + LABEL_GAP);
      if (node.ringed) {
        Object.assign(context, { strokeStyle: ink, lineWidth: 2 });
        context.beginPath();
        context.arc(node.x, node.y, node.size + 7, 0, 2 * Math.PI);
        context.stroke();
      }
      context.font = `${node.hidden || node.ringed ? "bold " : node.faint ? "italic " : ""}${LABEL_FONT}`;
      context.fillStyle = ink;
      context.textAlign = side < 0 ? "right" : "left";
      context.fillText(clipped(context, node.text, frame.clientWidth / 2 - side * x - 2), x, node.y);
    }
    frame.dataset.vertices = JSON.stringify(placed.filter((node) => node.vertex >= 0)
      .map((node) => ({ name: node.text, ...network.canvasToDOM(node) })));
  });
  network.on("click", ({ nodes }) => {
    const vertex = nodes.length ? data.nodes[nodes[0]].vertex : -1;
    if (vertex >= 0) onVertex?.(vertex);
  });
  network.on("resize", place);
  place();
  return () => network.destroy();
}
