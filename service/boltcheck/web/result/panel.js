// Where a form's result appears. It never lets a result pass for that of other inputs.

import { announce, fill, h } from "../dom.js";

export class ResultPanel {
  #notice = h("p.notice.outdated", { hidden: true });
  #content = h("div.content");
  #shown = false;
  #latest = 0;
  element = h("section.outcome", { "aria-label": "Result" }, this.#notice, this.#content);

  /** `inputs()` gives the form's inputs as text, to tell whether they have changed. */
  constructor(inputs, ...placeholder) {
    this.inputs = inputs;
    fill(this.#content, h("div.placeholder", placeholder));
  }

  #outdate(reason) {
    this.#notice.hidden = false;
    this.element.classList.toggle("stale", this.#shown);
    this.#content.inert = this.#shown;
    fill(this.#notice, this.#shown && h("b", "Out of date. "), reason);
  }

  inputsChanged() {
    if (!this.#shown || this.element.classList.contains("stale")) return;
    this.#outdate("The inputs have changed since this result. Check again.");
    announce("The result is out of date.");
  }

  /** Shows the element that `produce` resolves to, unless a later run has begun by then. */
  async run(produce, onProblem) {
    const [turn, sent] = [++this.#latest, this.inputs()];
    this.#outdate("Checking…");
    this.element.setAttribute("aria-busy", "true");
    const outcome = await produce().then(
      (view) => ({ view }),
      (error) => ({ error }),
    );
    if (turn !== this.#latest) return;
    this.element.removeAttribute("aria-busy");
    if (outcome.error) {
      const { message, errors = [{ pointer: "", detail: message }] } = outcome.error;
      const named = errors.some((error) => error.pointer);
      this.#outdate(
        `The last check gave no result. ${named ? "See the message beside the inputs." : message}`,
      );
      onProblem(errors);
      return;
    }
    fill(this.#content, outcome.view);
    this.#shown = this.#notice.hidden = true;
    this.#content.inert = false;
    this.element.classList.remove("stale");
    announce(outcome.view.querySelector(".verdict")?.innerText ?? "");
    if (sent !== this.inputs()) this.inputsChanged();
    const { top } = this.element.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) this.element.scrollIntoView();
  }
}
