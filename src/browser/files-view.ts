// Lists the files that a program left in memory, each with a button that downloads it, and shows its images.

import type { FileContents } from "../../wasm-runtime/host/files/memory.js";
import { download } from "./download.js";
import { html } from "./elements.js";

const MOST_FILES = 1000;
const MOST_IMAGES = 50;
const IMAGE_NAME = /\.(png|bmp|gif|jpe?g|webp|svg)$/i;

function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1 << 20 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / (1 << 20)).toFixed(1)} MB`;
}

/** By a data URL: opened in a tab of its own, a blob's SVG could run scripts with the page's rights. */
function imageOf(path: string, bytes: Uint8Array): HTMLElement {
  const image = html("img", { alt: `The image in ${path}` });
  image.onerror = () => image.replaceWith(html("span", { className: "note" }, "The browser cannot show it."));
  const reader = new FileReader();
  reader.onload = () => (image.src = reader.result as string);
  // Browsers tell the other formats by their content.
  reader.readAsDataURL(
    new Blob([bytes.slice()], { type: /svg$/i.test(path) ? "image/svg+xml" : "image/png" }),
  );
  return image;
}

export function showFiles(list: HTMLElement, files: FileContents): void {
  let images = 0;
  const items = [...files].slice(0, MOST_FILES).map(([path, bytes]) => {
    const onclick = () => download(path.replace(/.*\//s, ""), "application/octet-stream", [bytes.slice()]);
    return html(
      "li",
      {},
      html("button", { onclick, title: `Download ${path}` }, `↓ ${path}`),
      html("span", { className: "note" }, formatSize(bytes.length)),
      IMAGE_NAME.test(path) && images++ < MOST_IMAGES ? imageOf(path, bytes) : "",
    );
  });
  if (files.size > MOST_FILES)
    items.push(html("li", { className: "note" }, `and ${files.size - MOST_FILES} more`));
  list.replaceChildren(...items);
  list.hidden = items.length === 0;
}
