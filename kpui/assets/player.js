export default function ({ parentElement, data }) {
  const host = hostIn(parentElement);
  // A rerun of the page with the same trace must not disturb the step.
  if (host.packed !== data.packed) {
    host.mounted?.then((takeDown) => takeDown());
    host.packed = data.packed;
    host.mounted = mountPlayer(host, data.packed, { place: "query" });
  }
  return () => setTimeout(() => host.isConnected || host.mounted.then((takeDown) => takeDown()));
}
