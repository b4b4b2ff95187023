// The browser already has the fonts, so it turns the SVG into a PNG.
export default function ({ parentElement, data }) {
  const button = Object.assign(document.createElement("button"), { textContent: "Save as PNG" });
  button.style.cssText = `font:inherit;color:inherit;background:none;cursor:pointer;white-space:nowrap;height:2.5rem;
    padding:0 .75rem;border:1px solid var(--st-border-color);border-radius:var(--st-button-radius)`;
  button.onclick = async () => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(data)}`;
    await image.decode();
    const scale = Math.min(3, 16000 / Math.max(image.width, image.height));
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width * scale, height: image.height * scale });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob((blob) => Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: "clique.png" }).click());
  };
  hostIn(parentElement).replaceChildren(button);
}
