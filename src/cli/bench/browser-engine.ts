// Runs trials in Chromium. Its page talks to a server on loopback: each POST carries the answer to the last
// order and is held until there is another. One more request stays open, so that a crash is noticed.

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { json } from "node:stream/consumers";
import { type Engine, type Outcome, type Trial, runTrial } from "../../bench/trial.js";
import { CONTENT_TYPES } from "../playground.js";
import { FRONT_PAGE, packagedSite } from "../site.js";
import { findChromium, openPage } from "./chromium.js";
import type { EngineSettings } from "./node-engine.js";

const START_SECONDS = 60;

const PAGE = `<!doctype html>
<script type="module">
  import { run } from "./host.js";
  const runTrial = ${runTrial.toString()};
  const bytesOf = async (name) => new Uint8Array(await (await fetch(name)).arrayBuffer());
  const modules = new Map();

  async function obey({ file, trial }) {
    if (trial) return runTrial((options) => run(modules.get(file), options), () => bytesOf("input"), trial);
    const bytes = await bytesOf(file);
    const start = performance.now();
    modules.set(file, await WebAssembly.compile(bytes));
    return (performance.now() - start) / 1000;
  }

  globalThis.lifeline = await fetch("lifeline");
  let answer = { value: /Chrome\\/(\\d+)/.exec(navigator.userAgent)?.[1] ?? "" };
  for (;;) {
    const order = await (await fetch("order", { method: "POST", body: JSON.stringify(answer) })).json();
    answer = await obey(order).then((value) => ({ value }), (error) => ({ error: String(error.message) }));
  }
</script>`;

interface Answer {
  value?: unknown;
  error?: string;
}

class Page {
  /** Other programs on this machine can reach the port, but cannot guess the path. */
  private readonly root = `/${randomUUID()}/`;
  private readonly site = packagedSite("browser").set(FRONT_PAGE, PAGE);
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch(this.fail);
  });
  private held: ServerResponse | undefined;
  private waiting: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;
  private failure: unknown;
  private closeBrowser: (() => Promise<void>) | undefined;

  constructor(private readonly settings: EngineSettings) {}

  /** Gives the browser's version. */
  async open(executable: string): Promise<string> {
    this.settings.signal?.addEventListener("abort", () => this.fail(this.settings.signal?.reason));
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    const { port } = this.server.address() as AddressInfo;
    const greeting = this.answer();
    this.closeBrowser = openPage(executable, `http://127.0.0.1:${port}${this.root}${FRONT_PAGE}`, this.fail);
    const silence = new Error(`'${executable}' did not open the page in ${START_SECONDS} seconds`);
    const deadline = setTimeout(this.fail, START_SECONDS * 1000, silence);
    return String(await greeting.finally(() => clearTimeout(deadline)));
  }

  add(wasm: Uint8Array): string {
    const file = `program-${this.site.size}.wasm`;
    this.site.set(file, wasm);
    return file;
  }

  /** Without a trial, the order is to compile the file. */
  order(file: string, trial?: Trial): Promise<unknown> {
    const answer = this.answer();
    this.held?.end(JSON.stringify({ file, trial }));
    this.held = undefined;
    return answer;
  }

  async close(): Promise<void> {
    await this.closeBrowser?.();
    this.server.close();
    this.server.closeAllConnections();
  }

  private answer(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.failure) reject(this.failure);
      this.waiting = { resolve, reject };
    });
  }

  private readonly fail = (error: unknown): void => {
    this.failure ??= error;
    this.waiting?.reject(this.failure);
  };

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { url = "" } = request;
    const name = url.startsWith(this.root) ? url.slice(this.root.length) : "";
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("Content-Type", CONTENT_TYPES[path.extname(name)] ?? "application/octet-stream");
    if (name === "lifeline") {
      response.on("close", () => this.fail(new Error("the browser's page crashed")));
      response.flushHeaders();
    } else if (name === "order") {
      const { value, error } = (await json(request)) as Answer;
      // A browser gives up on a request whose headers are long in coming.
      response.flushHeaders();
      this.held = response;
      if (error === undefined) this.waiting?.resolve(value);
      else this.waiting?.reject(new Error(`in the browser: ${error}`));
    } else {
      const content = name === "input" ? await this.settings.readInput() : this.site.get(name);
      response.writeHead(content === undefined ? 404 : 200).end(content);
    }
  }
}

export async function browserEngine(settings: EngineSettings): Promise<Engine> {
  const executable = findChromium();
  const page = new Page(settings);
  try {
    return {
      name: `Chromium ${await page.open(executable)}`,
      async load(wasm) {
        const file = page.add(wasm);
        const seconds = (await page.order(file)) as number;
        return { seconds, run: (trial) => page.order(file, trial) as Promise<Outcome> };
      },
      close: () => page.close(),
    };
  } catch (error) {
    await page.close();
    throw error;
  }
}
