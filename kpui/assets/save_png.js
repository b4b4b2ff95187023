const SCREEN_DPI = 96;
const PRINT_DPI = 600;
const LONGEST_SIDE = 12000;
const HEADER_BYTES = 33;

/**
 * The chunk that states a PNG's resolution, which journals check.
 * @param {number} dpi
 */
function resolution(dpi) {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / 0.0254));
  chunk[16] = 1;
  let sum = -1;
  for (const byte of chunk.subarray(4, 17)) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (0xedb88320 & -(sum & 1));
  }
  view.setInt32(17, ~sum);
  return chunk;
}

/**
 * The browser has the fonts, so it turns the SVG into a PNG.
 * @param {{ parentElement: ShadowRoot, data: { svg: string, file: string } }} component
 */
export default function ({ parentElement, data }) {
  const button = Object.assign(document.createElement("button"), { textContent: "Save as PNG" });
  button.style.cssText = `font:inherit;color:inherit;background:none;cursor:pointer;
    white-space:nowrap;height:2.5rem;padding:0 .75rem;border:1px solid var(--st-border-color);
    border-radius:var(--st-button-radius)`;
  button.onclick = async () => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(data.svg)}`;
    await image.decode();
    const longest = Math.max(image.width, image.height);
    const scale = Math.min(PRINT_DPI / SCREEN_DPI, LONGEST_SIDE / longest);
    const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    const png = await canvas.convertToBlob();
    const pieces = [
      png.slice(0, HEADER_BYTES),
      resolution(scale * SCREEN_DPI),
      png.slice(HEADER_BYTES),
    ];
    const href = URL.createObjectURL(new Blob(pieces, { type: png.type }));
    Object.assign(document.createElement("a"), { href, download: data.file }).click();
  };
  parentElement.querySelector("button")?.remove();
  parentElement.append(button);
}
