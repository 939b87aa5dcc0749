import { existsSync, readdirSync, readFileSync } from "node:fs";

/** The programs of a folder below the repository's root, each with its expected output and its input. */
export function programsIn(folder) {
  const fileOf = (name) => new URL(`../../${folder}/${name}`, import.meta.url);
  const textOf = (name) => (existsSync(fileOf(name)) ? readFileSync(fileOf(name), "utf8") : undefined);
  return readdirSync(fileOf(""))
    .filter((name) => name.endsWith(".chpl"))
    .map((name) => {
      const [source, good, stdin] = ["chpl", "good", "stdin"].map((ending) =>
        textOf(name.replace(/chpl$/, ending)),
      );
      return { name: `${folder}/${name}`, source, good, stdin };
    });
}
