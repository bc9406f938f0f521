// Says so where a run is no longer that of its case.
import { session } from "../case/session.js";
import { standingOf } from "../case/standing.js";
import { useStore } from "../core/store.js";
import { t } from "../core/words.js";
import { html } from "../vendor/htm-preact.js";

/** @param {{id: string, children?: View}} props `children` offer to run it again. */
export function Standing({ id, children }) {
  const open = useStore(session);
  const standing = standingOf(open, id);
  if (!standing || (standing.isOpen && open.isChecking)) return null;
  if (standing.isStale) {
    const text = t("Out of date: the case “{name}” has changed since this run.", {
      name: standing.owner.name,
    });
    return html`<div class="notice warning stale bar" role="status">
      <b>${text}</b>${standing.isOpen && children}
    </div>`;
  }
  return (
    standing.hasOldCover &&
    html`<p class="help">
      ${t("The title or the cover has changed since. Run it again for the reports to show that.")}
    </p>`
  );
}
