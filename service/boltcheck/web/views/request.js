// Any kind of check as its JSON request, for what the forms do not cover.

import { fill, h, problemNotice } from "../dom.js";
import { labelled } from "../form/fields.js";
import { words } from "../format.js";
import { checkView } from "../result/check.js";
import { ResultPanel } from "../result/panel.js";
import { post } from "../service/api.js";
import { loadSpec } from "../service/spec.js";
import { originNote, workbench } from "./calculator.js";

export async function requestView(
  start = { kind: "bolt", request: { thread: "M12", grade: "10.9", preload: "45 kN" } },
) {
  const spec = await loadSpec();
  const { kind, request } = start;
  const title = `${words(kind)} check as JSON`;
  const trouble = h("div");
  const editor = h("textarea", {
    id: "request",
    rows: 22,
    spellcheck: "false",
    oninput: () => panel.inputsChanged(),
  });
  editor.value = JSON.stringify(request, null, 2);
  const panel = new ResultPanel(
    () => editor.value,
    h("p", "This text is posted as it is to ", h("code", `/v1/checks/${kind}`), "."),
    h("p", "The ", h("a", { href: "docs" }, "API docs"), " describe each input."),
  );
  const onSubmit = () => {
    const json = editor.value;
    const produce = async () =>
      checkView(await post(`/v1/checks/${kind}`, json), JSON.parse(json), spec);
    fill(trouble);
    panel.run(produce, (errors) => fill(trouble, problemNotice({ errors })));
  };
  const inputs = [originNote(start), h("div.sections", trouble, labelled("Request", editor))];
  const buttons = h("button.primary", `Check ${kind}`);
  return { title, element: workbench({ title, inputs, buttons, onSubmit, panel, roomy: true }) };
}
