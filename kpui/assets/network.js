export default function ({ parentElement, data, setTriggerValue }) {
  const host = hostIn(parentElement);
  host.takeDown?.();
  const onVertex = data.clicks ? (vertex) => setTriggerValue("vertex", vertex) : null;
  const takeDown = drawNetwork(host, data.network, { height: data.height, onVertex });
  host.takeDown = () => {
    host.takeDown = null;
    takeDown();
  };
  return () => host.takeDown?.();
}
