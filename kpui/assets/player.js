export default function ({ parentElement, data, setStateValue, setTriggerValue }) {
  const host = hostIn(parentElement);
  // A rerun of the page with the same trace must not disturb the step.
  if (host.packed !== data.packed || host.editing !== data.editing) {
    host.mounted?.then((takeDown) => takeDown());
    host.packed = data.packed;
    host.editing = data.editing;
    host.places ??= new Map();
    const editing = data.editing ? { toggle: (u, v) => setTriggerValue("toggle", [u, v]), places: host.places } : undefined;
    host.mounted = mountPlayer(host, data.packed, { place: "query", editing, onStep: (step) => { host.step = step; } });
  }
  // The server hears of the step only when it is about to be saved.
  host.listening?.abort();
  host.listening = new AbortController();
  const tell = ({ target }) => host.isConnected && target.closest(".st-key-trace_files") && setStateValue("step", host.step ?? 0);
  for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, tell, { signal: host.listening.signal });
  return () => setTimeout(() => host.isConnected || host.mounted.then((takeDown) => takeDown()));
}
