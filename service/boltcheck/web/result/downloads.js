// Buttons that save a file from the API.

import { button, fill, h, problemNotice } from "../dom.js";
import { download } from "../service/api.js";

/** A file is `[label, path, name]`. `others` stand in the same bar. */
export function downloadBar(files, ...others) {
  const trouble = h("div");
  const saver = ([label, path, name]) => {
    const control = button(label, async () => {
      if (control.hasAttribute("aria-busy")) return;
      control.setAttribute("aria-busy", "true");
      fill(trouble);
      await download(path, name).catch((error) => fill(trouble, problemNotice(error)));
      control.removeAttribute("aria-busy");
    });
    return control;
  };
  return h("div", h("div.buttons.small", files.map(saver), others), trouble);
}

export function reportFiles(path, id) {
  const formats = { pdf: "PDF report", html: "HTML report", xlsx: "Workbook" };
  return Object.entries(formats).map(([format, label]) => [
    label,
    `${path}/report?format=${format}`,
    `boltcheck-${id}.${format}`,
  ]);
}
