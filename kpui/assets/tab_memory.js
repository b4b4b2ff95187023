// Tells the server which workspace this tab had before a reload. The token never enters a link.
// The old one stays in storage until the server has answered, so a second reload loses nothing.
export default function ({ data: { token, answered }, setStateValue }) {
  const previous = sessionStorage.getItem("kpx-workspace");
  if (previous && previous !== token && !answered) setStateValue("previous", previous);
  else sessionStorage.setItem("kpx-workspace", token);
}
