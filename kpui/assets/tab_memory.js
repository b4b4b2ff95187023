// Tells the server which workspace this tab had before a reload. The token never enters a link.
export default function ({ data, setTriggerValue }) {
  const previous = sessionStorage.getItem("kpx-workspace");
  sessionStorage.setItem("kpx-workspace", data);
  if (previous && previous !== data) setTriggerValue("previous", previous);
}
