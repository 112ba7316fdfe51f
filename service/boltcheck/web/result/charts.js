// A check's charts. Each is fetched with the key and shown as an image, where no script can run.

import { fill, h, problemNotice } from "../dom.js";
import { get, getBlob } from "../service/api.js";

async function chart({ title, description, url }) {
  const src = URL.createObjectURL(await getBlob(url));
  const image = h("img", {
    src,
    alt: `${title}. ${description}`,
    onload: () => URL.revokeObjectURL(src),
  });
  return h("figure", image, h("figcaption", h("b", `${title}. `), description));
}

export function charts(checkId) {
  const holder = h("div.charts");
  const draw = async () => {
    fill(holder, h("p.muted", "Drawing…"));
    try {
      const { items } = await get(`/v1/checks/${checkId}/charts`);
      const figures = await Promise.all(items.map(chart));
      fill(holder, figures.length ? figures : h("p.muted", "This check has no charts."));
    } catch (error) {
      fill(holder, problemNotice(error, draw));
    }
  };
  draw();
  return holder;
}
