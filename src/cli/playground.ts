// `chplw playground`: serves the playground on loopback, or writes it as a static site.

import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { describeFileError } from "../node/file-error.js";
import { print } from "./output.js";
import { FRONT_PAGE, type Site, packagedSite, writeSite } from "./site.js";
import { SUCCESS, UsageError } from "./status.js";

export interface PlaygroundFlags {
  port?: number;
  out?: string;
}

const LOOPBACK = "127.0.0.1";
/** A steady port keeps the programs saved in the browser, which belong to the address. */
const USUAL_PORT = 8642;

export const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".wasm": "application/wasm",
};

/** It looks names up in the site's own table, so no request can reach the disk. */
function answer(site: Site, { method, url = "/" }: IncomingMessage, response: ServerResponse): void {
  if (method !== "GET" && method !== "HEAD")
    return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
  const name = url.replace(/\?.*/s, "").slice(1) || FRONT_PAGE;
  const content = site.get(name);
  if (content === undefined) return void response.writeHead(404).end("Not found\n");
  response.writeHead(200, {
    "Content-Type": CONTENT_TYPES[path.extname(name)] ?? "text/plain; charset=utf-8",
    "Content-Length": content.length,
    "Cache-Control": "no-cache",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
    "X-Content-Type-Options": "nosniff",
  });
  response.end(content);
}

/** Resolves to the port that it got. */
async function serve(site: Site, port: number): Promise<number> {
  const server = createServer((request, response) => answer(site, request, response)).listen(port, LOOPBACK);
  try {
    await once(server, "listening");
  } catch (error) {
    throw new UsageError(
      `cannot listen on port ${port}: ${describeFileError(error)}; choose another with --port`,
    );
  }
  return (server.address() as AddressInfo).port;
}

export async function playgroundCommand({ port, out }: PlaygroundFlags): Promise<number> {
  const site = packagedSite("browser");
  if (out !== undefined) {
    writeSite(out, site);
    print(`Wrote the playground to '${out}'. Any web server can serve that folder.\n`);
    return SUCCESS;
  }
  const chosen = await (port === undefined
    ? serve(site, USUAL_PORT).catch(() => serve(site, 0))
    : serve(site, port));
  print(`The playground is at http://${LOOPBACK}:${chosen}/ (Ctrl-C stops it)\n`);
  return SUCCESS;
}
