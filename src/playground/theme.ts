// Light or dark: the system's choice, until the user makes one.

import { recall, remember } from "./storage.js";

export function setUpTheme(button: HTMLElement): void {
  const { style } = document.documentElement;
  style.colorScheme = recall("theme") ?? "";
  button.onclick = () => {
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
    remember("theme", style.colorScheme);
  };
}
