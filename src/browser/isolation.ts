// Gains cross-origin isolation for a page that was served without it, by a service worker and one reload.

const RELOADED_KEY = "chapel-wasm.reloaded";
const PATIENCE_MILLISECONDS = 3000;

async function startServiceWorker(): Promise<boolean> {
  const registration: unknown = await navigator.serviceWorker.register("isolation-worker.js");
  return registration !== undefined && (await navigator.serviceWorker.ready) !== undefined;
}

async function shouldReload(): Promise<boolean> {
  const hasReloaded = sessionStorage.getItem(RELOADED_KEY) !== null;
  sessionStorage.removeItem(RELOADED_KEY);
  // A frame is isolated only if the page around it is.
  if (crossOriginIsolated || hasReloaded || top !== self) return false;
  const givenUp = new Promise<boolean>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, false));
  if (!(await Promise.race([startServiceWorker(), givenUp]))) return false;
  sessionStorage.setItem(RELOADED_KEY, "");
  return true;
}

/** Resolves when the page is as isolated as it can be. If it has to reload first, it never resolves. */
export async function gainIsolation(): Promise<void> {
  // Plain HTTP has no service workers, and a private window may refuse storage.
  if (!(await shouldReload().catch(() => false))) return;
  location.reload();
  await new Promise(() => undefined);
}
