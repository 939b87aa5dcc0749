// Writes a static site: the playground, or the page around a program. Their files come with the package.

import { existsSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describeFileError } from "../node/file-error.js";
import { writeOutputFile } from "./output.js";
import { UsageError } from "./status.js";

export type Site = Map<string, string | Uint8Array>;

export const FRONT_PAGE = "index.html";
const OUR_MARK = '<meta name="generator" content="chapel-wasm"';

const kindOf = (frontPage: string): string =>
  frontPage.includes('src="playground.js"') ? "a playground" : "a program's page";

export function packagedSite(name: "browser" | "page"): Site {
  const root = path.dirname(createRequire(import.meta.url).resolve("chapel-wasm/package.json"));
  const folder = path.join(root, "dist", name);
  return new Map(readdirSync(folder).map((file) => [file, readFileSync(path.join(folder, file))]));
}

export function programSite(name: string, wasm: Uint8Array): Site {
  const site = packagedSite("page");
  const title = name.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  site.set(
    FRONT_PAGE,
    String(site.get(FRONT_PAGE)).replaceAll("PROGRAM", () => title),
  );
  return site.set("program.wasm", wasm);
}

/** It replaces only a site of the same kind. Other files in the folder stay. */
export function writeSite(folder: string, site: Site): void {
  let earlier: string;
  try {
    mkdirSync(folder, { recursive: true });
    const front = path.join(folder, FRONT_PAGE);
    earlier = existsSync(front) ? readFileSync(front, "utf8") : "";
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new UsageError(
      `cannot write '${folder}': ${isFile ? "it is not a folder" : describeFileError(error)}`,
    );
  }
  const isOurs = earlier.includes(OUR_MARK);
  if (isOurs && kindOf(earlier) !== kindOf(String(site.get(FRONT_PAGE)))) {
    throw new UsageError(`'${folder}' holds ${kindOf(earlier)}; remove it, or choose another folder`);
  }
  const taken = [...site.keys()].map((name) => path.join(folder, name)).find(existsSync);
  if (!isOurs && taken !== undefined) {
    throw new UsageError(`'${taken}' was not written by chplw; move it, or choose another folder`);
  }
  // The front page comes first, since it marks the folder as ours if writing breaks off.
  for (const name of new Set([FRONT_PAGE, ...site.keys()])) {
    writeOutputFile(path.join(folder, name), site.get(name) ?? "");
  }
}
