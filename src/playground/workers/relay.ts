// The service worker that holds a program's request for a line until it is typed; typing.ts explains.
// It serves only the runner, caches nothing, and keeps no state.

import { askPage, RELAY_MARK } from "./typing.js";

/** The little that is needed of a service worker's world, whose types clash with the page's. */
declare const self: {
  skipWaiting(): void;
  oninstall(): void;
  onfetch(event: { request: Request; respondWith(response: Promise<Response>): void }): void;
};

async function relay(query: URLSearchParams): Promise<Response> {
  const line = await askPage(query.get("channelName") ?? "", Number(query.get("index")));
  return new Response(JSON.stringify({ line }), { headers: { [RELAY_MARK]: "yes", "Cache-Control": "no-store" } });
}

self.oninstall = () => self.skipWaiting();
self.onfetch = (event) => {
  const { pathname, searchParams } = new URL(event.request.url);
  if (pathname.endsWith(`/${RELAY_MARK}`)) event.respondWith(relay(searchParams));
};
