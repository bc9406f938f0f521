// Starts the page, and ties the open case to the address and to the keyboard.
import { App, viewOf } from "./App.js";
import { run, takeFiles } from "./case/commands.js";
import { adoptEarlierCase } from "./case/library.js";
import { redo, resume, session, startBlank, undo } from "./case/session.js";
import { action, trouble, warn } from "./core/activity.js";
import { address, adjust } from "./core/address.js";
import { t } from "./core/words.js";
import { html, render } from "./vendor/htm-preact.js";

/** Each tab has a case of its own, which outlives a reload. */
const OPEN_CASE = "strutline.open";

function followAddress() {
  const id = address.value.case;
  if (!id || id === session.value.id || resume(id)) return;
  warn([
    { detail: t("That case is not kept in this browser. To share one, send its file or the link to a run.") },
  ]);
  adjust({ case: session.value.stored ? session.value.id : undefined });
}

/** A case gets its place in the address when it is first kept, or goes on as a copy. */
function followCase() {
  const { id, stored } = session.value;
  sessionStorage.setItem(OPEN_CASE, id);
  if (stored && viewOf(address.value) === "case" && address.value.case !== id) adjust({ case: id });
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
  const key = event.key.toLowerCase();
  const hasOwnUndo = event.target instanceof Element && event.target.matches("textarea, .name");
  // Elsewhere it would change a case that is not in sight.
  const canUndo = ["case", "studies"].includes(viewOf(address.value)) && !hasOwnUndo;
  const work = key === "enter" ? run : canUndo && { y: redo, z: event.shiftKey ? redo : undo }[key];
  if (!work) return;
  event.preventDefault();
  action(work)();
}

await action(adoptEarlierCase)();
if (!resume(address.value.case ?? sessionStorage.getItem(OPEN_CASE) ?? "")) startBlank();
followAddress();
followCase();

let shown = viewOf(address.value);
address.watch(() => {
  if (viewOf(address.value) !== shown) {
    shown = viewOf(address.value);
    trouble.set(null);
    scrollTo(0, 0);
  }
  followAddress();
});
// Once the step that changed the case is over, since it may go to a new address itself.
session.watch(() => queueMicrotask(followCase));

addEventListener("keydown", shortcut);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  action(takeFiles)([...(event.dataTransfer?.files ?? [])]);
});
// What is half typed is taken in before the page goes.
addEventListener("pagehide", () => document.activeElement?.dispatchEvent(new FocusEvent("blur")));

render(html`<${App} />`, document.body);
