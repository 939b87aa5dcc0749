// A Mason project: its program, examples and tests, and the flags that they are compiled with.
// Every path here is relative to the working directory, or absolute.

import { existsSync } from "node:fs";
import path from "node:path";
import { isSourceName, stemOf } from "../../source-name.js";
import { isFolder, withoutMissingFolders } from "../compile-files.js";
import { type CompilerFlags, mergeFlags, parseCompopts } from "../options.js";
import type { Program, Programs } from "../programs.js";
import { UsageError } from "../status.js";
import { findPrograms } from "../test/layout.js";
import { findDependencies } from "./dependencies.js";
import { type Key, TomlFile } from "./toml-file.js";

const TYPES = ["application", "library", "light"];

/** The paths among them start at the manifest's folder. */
function compoptsOf(manifest: TomlFile, key: Key): CompilerFlags {
  const placed = (name: string) =>
    path.isAbsolute(name) ? name : path.join(path.dirname(manifest.file), name);
  try {
    const flags = parseCompopts(manifest.words(key));
    const stray = flags.source?.find((file) => !isSourceName(file));
    if (stray !== undefined) throw new UsageError(`'${stray}' is neither a flag nor a .chpl file`);
    return withoutMissingFolders({
      ...flags,
      moduleDir: flags.moduleDir?.map(placed),
      source: flags.source?.map(placed),
    });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return manifest.fail(key, error.message);
  }
}

const mainFileOf = (folder: string, name: string): string => path.join(folder, "src", `${name}.chpl`);

/** What lets a program use the package. */
function flagsToUse(folder: string, name: string): CompilerFlags {
  return {
    moduleDir: [path.join(folder, "src")].filter(isFolder),
    packages: [mainFileOf(folder, name)].filter(existsSync),
  };
}

export class Project {
  readonly root: string;
  readonly name: string;
  /** For the program, the examples and the tests alike. */
  readonly flags: CompilerFlags;
  private readonly manifest: TomlFile;
  private readonly type: string;

  constructor(file: string) {
    const manifest = (this.manifest = new TomlFile(file));
    this.root = path.dirname(file);
    this.name =
      manifest.string(["brick", "name"]) ?? manifest.fail(["brick"], "the table [brick] must give a 'name'");
    if (!/^[^\\/\0]+$/.test(this.name))
      manifest.fail(["brick", "name"], `'${this.name}' cannot be the name of a package`);
    this.type = manifest.string(["brick", "type"]) ?? "application";
    if (!TYPES.includes(this.type))
      manifest.fail(["brick", "type"], `the type must be one of ${TYPES.join(", ")}`);

    const ignored = [
      ...["system", "external"].flatMap((table) =>
        manifest.names([table]).map((name) => `[${table}] ${name}`),
      ),
      ...(isFolder(path.join(this.root, "prereqs")) ? ["the folder prereqs"] : []),
    ];
    const compopts = compoptsOf(manifest, ["brick", "compopts"]);
    this.flags = [
      flagsToUse(this.root, this.name),
      compopts,
      ...findDependencies(manifest).flatMap(({ name, folder, manifest: theirs }) => [
        flagsToUse(folder, name),
        { moduleDir: theirs && compoptsOf(theirs, ["brick", "compopts"]).moduleDir },
      ]),
    ].reduce(mergeFlags, { ignored, optionalConfigs: Object.keys(compopts.set ?? {}) });
  }

  program(given: CompilerFlags, toRun: boolean): Program {
    const { root, name } = this;
    if (toRun && this.type === "library") {
      throw new UsageError(`'${name}' is a library; try 'chplw test' or 'chplw run --example NAME'`);
    }
    const usual = mainFileOf(root, name);
    const file = this.type === "light" && !existsSync(usual) ? path.join(root, `${name}.chpl`) : usual;
    if (!existsSync(file))
      this.manifest.fail(["brick", "name"], `the project's main file '${file}' is missing`);
    const flags = mergeFlags({ ...this.flags, optionalConfigs: [] }, given);
    return {
      name,
      files: [file],
      flags,
      outputFolder: path.join(root, "target", flags.fast ? "release" : "debug"),
    };
  }

  /** Every source file in the folder, unless the manifest lists some. */
  private filesIn(folderName: string, key?: Key): string[] {
    const folder = path.join(this.root, folderName);
    const listed = key && this.manifest.list(key)?.map((file) => path.join(folder, file));
    if (!key || !listed) return isFolder(folder) ? findPrograms(folder) : [];
    const missing = listed.find((file) => !existsSync(file) || !isSourceName(file));
    return missing === undefined
      ? listed
      : this.manifest.fail(key, `there is no Chapel source file '${missing}'`);
  }

  examples(wanted: string | true, given: CompilerFlags): Programs {
    const all = this.filesIn("example", ["examples", "examples"]);
    const isWanted = (file: string): boolean =>
      wanted === true ||
      `${path.sep}${file}`.replace(/\.chpl$/i, "").endsWith(path.join("/", wanted.replace(/\.chpl$/i, "")));
    const [first, ...others] = all.filter(isWanted).map((file): Program => {
      const name = stemOf(file);
      const flags = [this.flags, compoptsOf(this.manifest, ["examples", name, "compopts"]), given].reduce(
        mergeFlags,
      );
      const args = this.manifest.words(["examples", name, "execopts"]);
      return { name, files: [file], flags, args, outputFolder: path.join(this.root, "target", "example") };
    });
    if (first) return [first, ...others];
    if (all.length === 0)
      throw new UsageError(`there are no examples in '${path.join(this.root, "example")}'`);
    throw new UsageError(`there is no example '${wanted}'; they are ${all.map(stemOf).join(", ")}`);
  }

  tests(): string[] {
    return this.filesIn("test", ["brick", "tests"]);
  }

  /** Those whose paths in the test folder hold the word, whether the manifest lists them or not. */
  testsMatching(word: string): string[] {
    const folder = path.join(this.root, "test");
    return this.filesIn("test").filter((file) => path.relative(folder, file).includes(word));
  }
}
