// The key shows one student's search at a time. The address says whose, and at which step.

/** @param {string} id */
const keyPart = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {Promise<() => void>} */
let shownSearch = Promise.resolve(() => {});

function followAddress() {
  shownSearch = shownSearch.then((unmount) => {
    unmount();
    const sheet = Number(new URLSearchParams(location.hash.slice(1)).get("sheet"));
    const packed = keyPart("answers").querySelectorAll("data")[sheet - 1]?.value;
    keyPart("answers").hidden = Boolean(packed);
    keyPart("search").hidden = !packed;
    keyPart("whose").textContent = `Sheet ${sheet}`;
    return packed ? mountPlayer(keyPart("player"), packed, { place: "hash" }) : () => {};
  });
}

addEventListener("hashchange", followAddress);
followAddress();
document.getElementById("print-sheets")?.addEventListener("click", () => {
  document.body.classList.add("printing-sheets");
  print();
});
addEventListener("afterprint", () => document.body.classList.remove("printing-sheets"));
