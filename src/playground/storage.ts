// What the playground remembers between visits. A browser may refuse storage, and then it remembers nothing.

type Key = "draft" | "theme";

export function remember(key: Key, text: string): void {
  try {
    localStorage.setItem(`chapel-wasm.${key}`, text);
  } catch {
    // Refused or full.
  }
}

export function recall<T>(key: Key, parse: (text: string) => T): T | undefined {
  try {
    const text = localStorage.getItem(`chapel-wasm.${key}`);
    return text === null ? undefined : parse(text);
  } catch {
    return undefined;
  }
}
