export default function ({ parentElement, data, setTriggerValue }) {
  const host = parentElement.querySelector("div") ?? parentElement.appendChild(document.createElement("div"));
  host.takeDown?.();
  const onVertex = data.clicks ? (vertex) => setTriggerValue("vertex", vertex) : null;
  const takeDown = drawNetwork(host, data.network, { height: data.height, onVertex });
  host.takeDown = () => {
    host.takeDown = null;
    takeDown();
  };
  return () => host.takeDown?.();
}
