// Small controls that several views use.
import { action } from "../core/activity.js";
import { go, linkTo } from "../core/address.js";
import { call, isUnfinished } from "../core/api.js";
import { label, t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";

/** @param {{to: import("../core/address.js").Place, isCurrent?: boolean, children: View}} props */
export function Link({ to, isCurrent, children }) {
  const follow = (/** @type {MouseEvent} */ event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return html`<a href=${linkTo(to)} aria-current=${isCurrent ? "page" : undefined} onClick=${follow}
    >${children}</a
  >`;
}

/** @param {{work: () => unknown, primary?: boolean, disabled?: boolean, children: View}} props */
export function Button({ work, primary, disabled, children }) {
  return html`<button
    type="button"
    class=${primary ? "primary" : ""}
    disabled=${disabled}
    onClick=${action(() => work())}
  >
    ${children}
  </button>`;
}

/** @param {{work: (files: File[]) => unknown, primary?: boolean, children: View}} props */
export function FileButton({ work, primary, children }) {
  const take = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const files = [...(target.files ?? [])];
    target.value = ""; // so that the same file can be chosen again
    return files.length && work(files);
  };
  return html`<label class=${`button ${primary ? "primary" : ""}`}
    >${children}<input type="file" multiple onChange=${action(take)}
  /></label>`;
}

/** @param {{isOn: boolean, onSwitch: (isOn: boolean) => void, children: View}} props */
export function Switch({ isOn, onSwitch, children }) {
  return html`<label
    ><input type="checkbox" checked=${isOn} onChange=${() => onSwitch(!isOn)} /> ${children}</label
  >`;
}

/** @param {{count: number, chosen: number, onPick: (phase: number) => void}} props Phases count from 1. */
export function PhasePicker({ count, chosen, onPick }) {
  const button = (/** @type {number} */ phase) => html`
    <button type="button" aria-pressed=${phase === chosen} onClick=${() => onPick(phase)}>${phase}</button>
  `;
  return html`
    <div class="phases" role="group" aria-label=${t("Phase")}>
      <span>${t("Phase")}</span>${Array.from({ length: count }, (_, index) => button(index + 1))}
    </div>
  `;
}

/** @param {{work: Work}} props */
export function Progress({ work: { status, progress } }) {
  const bar = html` <progress value=${progress.done} max=${progress.total} aria-label=${label(status)} />
    ${progress.done}/${progress.total}`;
  return html`<span class="status">${label(status)}${progress.total > 1 && bar}</span>`;
}

/** @param {{job: Job}} props Of a job or a study that has not succeeded: how it stands, and a way to stop it. */
export function Underway({ job }) {
  const cancel = () => call(`${job.links.self}/cancel`, { method: "POST" });
  return html`
    ${job.status !== "succeeded" && html`<${Progress} work=${job} />`}
    ${isUnfinished(job) && html`<${Button} work=${cancel}>${t("Cancel")}<//>`}
  `;
}

/**
 * @param {{passed: boolean | null}} entry
 * @returns {VerdictWord}
 */
export const verdictWord = ({ passed }) => (passed ? "pass" : passed === false ? "fail" : "undecided");

/** @param {{word: VerdictWord | null | undefined}} props */
export const Badge = ({ word }) => (word ? html`<b class=${`badge ${word}`}>${label(word)}</b>` : null);
