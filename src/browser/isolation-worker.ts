// A service worker that adds the headers for cross-origin isolation, for hosts that cannot set them.
// It caches nothing, and leaves alone the other pages in its folder and below.

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL(".", location.href).pathname;

function needsHeaders({ url, mode, destination }: Request): boolean {
  const { origin, pathname } = new URL(url);
  if (origin !== location.origin) return false;
  if (mode === "navigate") return pathname === folder || pathname === `${folder}index.html`;
  return destination === "worker" && pathname === `${folder}compiler-worker.js`;
}

async function fetchIsolated(request: Request): Promise<Response> {
  const response = await fetch(request);
  // A redirect is opaque.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

addEventListener("install", () => void (self as unknown as { skipWaiting(): unknown }).skipWaiting());
addEventListener("fetch", (event) => {
  const fetching = event as FetchEvent;
  if (needsHeaders(fetching.request)) fetching.respondWith(fetchIsolated(fetching.request));
});
