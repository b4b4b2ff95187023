export default function ({ parentElement, data, setTriggerValue }) {
  const host = hostIn(parentElement);
  // A rerun of the page with the same trace must not disturb the step.
  if (host.packed !== data.packed || host.editing !== data.editing) {
    host.mounted?.then((takeDown) => takeDown());
    host.packed = data.packed;
    host.editing = data.editing;
    host.places ??= new Map();
    const editing = data.editing ? { toggle: (u, v) => setTriggerValue("toggle", [u, v]), places: host.places } : undefined;
    host.mounted = mountPlayer(host, data.packed, { place: "query", editing });
  }
  return () => setTimeout(() => host.isConnected || host.mounted.then((takeDown) => takeDown()));
}
