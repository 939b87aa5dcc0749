// The user's programs. Each has a key of its own in storage, so saving one never touches another:
//
//   chapel-wasm.program.ID   the JSON of a `Workspace`, with `name` and `savedAt`
//   chapel-wasm.draft        the one `Workspace` that the first release kept; it is listed like the others
//
// What storage refuses stays in memory, so that it lasts at least as long as the tab.

import { type Workspace, workspaceFrom } from "./share.js";
import { forget, recall, remember, rememberedKeys } from "./storage.js";

export interface SavedProgram extends Workspace {
  /** Empty until the user gives one. */
  name: string;
  /** In milliseconds since 1970; 0 if unknown. */
  savedAt: number;
}

const isProgramKey = (key: string): boolean => key === "draft" || key.startsWith("program.");

function programFrom(json: string): SavedProgram | undefined {
  try {
    const { name, savedAt } = JSON.parse(json) as Partial<Record<keyof SavedProgram, unknown>>;
    return {
      ...workspaceFrom(json),
      name: typeof name === "string" ? name : "",
      savedAt: typeof savedAt === "number" ? savedAt : 0,
    };
  } catch {
    return undefined;
  }
}

export function newProgramKey(): string {
  return `program.${crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36)}`;
}

/** The user's name for it, or else the start of its first line. */
export function titleOf({ name, source }: Pick<SavedProgram, "name" | "source">): string {
  const [, comment, code] = /^\s*(?:\/[/*]\s*([^:\n]+)|(.*))/.exec(source) ?? [];
  return name || (comment ?? code ?? "").trim().slice(0, 60) || "Empty program";
}

export class ProgramStore {
  private readonly unsaved = new Map<string, SavedProgram>();

  /** `onOutcome` is told after each change whether any program is in memory alone. */
  constructor(private readonly onOutcome: (hasUnsaved: boolean) => void) {}

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }

  isUnsaved(key: string): boolean {
    return this.unsaved.has(key);
  }

  get(key: string): SavedProgram | undefined {
    return this.unsaved.get(key) ?? programFrom(recall(key) ?? "");
  }

  /** With the last saved first. */
  list(): { key: string; program: SavedProgram }[] {
    return [...new Set([...rememberedKeys().filter(isProgramKey), ...this.unsaved.keys()])]
      .flatMap((key) => {
        const program = this.get(key);
        return program ? { key, program } : [];
      })
      .sort((a, b) => b.program.savedAt - a.program.savedAt);
  }

  save(key: string, program: SavedProgram): void {
    this.unsaved.set(key, program);
    this.flush();
  }

  remove(key: string): void {
    this.unsaved.delete(key);
    forget(key);
    this.flush();
  }

  private flush(): void {
    for (const [key, program] of this.unsaved)
      if (remember(key, JSON.stringify(program))) this.unsaved.delete(key);
    this.onOutcome(this.hasUnsaved);
  }
}
