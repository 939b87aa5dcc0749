// Finds a project's dependencies, and theirs, where Mason has put them. Nothing is downloaded.

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { DiagnosticsError, isFolder } from "../compile-files.js";
import { MANIFEST } from "./find.js";
import { TomlFile } from "./toml-file.js";

export interface Dependency {
  readonly name: string;
  readonly folder: string;
  readonly manifest: TomlFile | undefined;
}

/** One line of a `[dependencies]` table. */
interface Request {
  readonly name: string;
  readonly by: TomlFile;
  readonly version?: string;
  readonly git?: { readonly url: string; readonly branch?: string; readonly rev?: string };
}

const VERSION = /^\d+\.\d+\.\d+$/;

const majorOf = (version: string): number => parseInt(version);
const isNewer = (a: string, b: string): boolean => a.localeCompare(b, "en", { numeric: true }) > 0;

function requestsOf(by: TomlFile): Request[] {
  return by.names(["dependencies"]).map((name) => {
    const key = ["dependencies", name];
    if (!/^[\w-]+$/.test(name)) by.fail(key, `'${name}' cannot be the name of a package`);
    if (by.isTable(key)) {
      const [url, branch, rev] = ["git", "branch", "rev"].map((field) => by.string([...key, field]));
      return {
        name,
        by,
        git: { url: url ?? by.fail(key, `the dependency '${name}' has no 'git'`), branch, rev },
      };
    }
    const version = by.string(key) ?? "";
    if (!VERSION.test(version))
      by.fail(key, `the version of '${name}' must be like "1.2.0", not "${version}"`);
    return { name, by, version };
  });
}

function folderOf({ name, version, git }: Request): string {
  const home = process.env.MASON_HOME || path.join(homedir(), ".mason");
  if (git) return path.join(home, "git", `${name}-${git.branch ?? "HEAD"}`);
  return path.join(home, "src", `${name}-${version}`);
}

/** Only a clone with a detached head, which is how Mason leaves one with a `rev`, says where it is. */
function isAtOtherRevision(folder: string, rev: string): boolean {
  const file = path.join(folder, ".git", "HEAD");
  if (!existsSync(file) || !/^[0-9a-f]{7,}$/.test(rev)) return false;
  const head = readFileSync(file, "utf8");
  return !head.startsWith("ref:") && !head.startsWith(rev);
}

function problemWith(request: Request): Diagnostic | undefined {
  const { name, by, version, git } = request;
  const folder = folderOf(request);
  const complain = (message: string, advice: string) =>
    by.problem(["dependencies", name], message, [{ message: `run 'mason build' once, or ${advice}` }]);
  if (!isFolder(folder)) {
    const advice = git
      ? `git clone ${git.branch ? `--branch ${git.branch} ` : ""}${git.url} "${folder}"`
      : `put that version's repository in '${folder}'`;
    const what = version ? `'${name}' ${version}` : `'${name}'`;
    return complain(`the dependency ${what} is not under MASON_HOME, and chplw downloads nothing`, advice);
  }
  if (git?.rev === undefined || !isAtOtherRevision(folder, git.rev)) return undefined;
  return complain(`the clone of '${name}' is at another revision`, `git -C "${folder}" checkout ${git.rev}`);
}

/** As in Mason, a package is used in one version: the newest that is asked for, within one major version. */
function supersedes({ name, by, version }: Request, earlier: Request): boolean {
  if (version === undefined || earlier.version === undefined) return false;
  if (majorOf(version) === majorOf(earlier.version)) return isNewer(version, earlier.version);
  const conflict = `'${name}' is needed in version ${version} here, and in ${earlier.version} by '${earlier.by.file}'`;
  return by.fail(["dependencies", name], conflict);
}

/** A lock file counts while its version still satisfies the manifest. */
function locked(request: Request, lock: TomlFile | undefined): Request {
  const version = lock?.string([request.name, "version"]) ?? "";
  if (request.version === undefined || !VERSION.test(version)) return request;
  const isUsable = majorOf(version) === majorOf(request.version) && isNewer(version, request.version);
  return isUsable && isFolder(folderOf({ ...request, version })) ? { ...request, version } : request;
}

function dependencyOf(request: Request): Dependency {
  const folder = folderOf(request);
  const file = path.join(folder, MANIFEST);
  return { name: request.name, folder, manifest: existsSync(file) ? new TomlFile(file) : undefined };
}

/** All that are missing are reported together. */
export function findDependencies(manifest: TomlFile): Dependency[] {
  const queue = requestsOf(manifest);
  const lockFile = path.join(path.dirname(manifest.file), "Mason.lock");
  const lock = queue.length > 0 && existsSync(lockFile) ? new TomlFile(lockFile) : undefined;
  const chosen = new Map<string, { request: Request; dependency: Dependency }>();
  for (const asked of queue) {
    const request = locked(asked, lock);
    const earlier = chosen.get(request.name)?.request;
    if (request.name === manifest.string(["brick", "name"]) || (earlier && !supersedes(request, earlier)))
      continue;
    const dependency = dependencyOf(request);
    chosen.set(request.name, { request, dependency });
    if (dependency.manifest) queue.push(...requestsOf(dependency.manifest));
  }
  const requests = Array.from(chosen.values(), ({ request }) => request);
  const diagnostics = requests.flatMap((request) => problemWith(request) ?? []);
  if (diagnostics.length === 0) return Array.from(chosen.values(), ({ dependency }) => dependency);
  throw new DiagnosticsError({ diagnostics, texts: new Map(requests.map(({ by }) => [by.file, by.text])) });
}
