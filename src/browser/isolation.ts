// Gains cross-origin isolation for a page that was served without it, by a service worker and one reload.
//
// A mark keeps the page from reloading for ever where that does not help. It is in the history entry, which
// belongs to this one page. Session storage would not do: isolation moves the page to another process, with
// a copy of the storage, and the first process would find its mark still set at its next visit.

const PATIENCE_MILLISECONDS = 3000;

/** Not `serviceWorker.ready`, which the worker of a site in a folder above would satisfy. */
async function startServiceWorker(): Promise<boolean> {
  const { installing, waiting, active } = await navigator.serviceWorker.register("isolation-worker.js");
  const worker = active ?? waiting ?? installing;
  while (worker && worker.state !== "activated" && worker.state !== "redundant") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  return worker?.state === "activated";
}

async function shouldReload(): Promise<boolean> {
  const { hasReloaded, ...state } = (history.state ?? {}) as { hasReloaded?: boolean };
  if (hasReloaded) history.replaceState(state, "");
  // A frame is isolated only if the page around it is.
  if (crossOriginIsolated || hasReloaded || top !== self) return false;
  const givenUp = new Promise<boolean>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, false));
  if (!(await Promise.race([startServiceWorker(), givenUp]))) return false;
  history.replaceState({ ...state, hasReloaded: true }, "");
  return true;
}

/** Resolves when the page is as isolated as it can be. If it has to reload first, it never resolves. */
export async function gainIsolation(): Promise<void> {
  // Plain HTTP has no service workers, and a private window may refuse them.
  if (!(await shouldReload().catch(() => false))) return;
  location.reload();
  await new Promise(() => undefined);
}
