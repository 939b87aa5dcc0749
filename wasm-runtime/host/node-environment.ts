// Which of the process's environment variables a command's program sees. An environment often holds secrets,
// so a program gets only those that say who and where the user is, and those that the user names.

import { SETTING_PREFIX } from "./settings.js";

const EVERYDAY = ["HOME", "USER", "LOGNAME", "PWD", "LANG", "TERM"];

/** Holds more names, with commas between them. */
const MORE_VARIABLE = "CHPLW_ENV";

export function visibleVariables(): Record<string, string> {
  const more = process.env[MORE_VARIABLE]?.split(",").map((name) => name.trim()) ?? [];
  const variables: Record<string, string> = {};
  for (const name of [...EVERYDAY, ...more]) {
    const value = process.env[name];
    if (typeof value === "string" && !name.startsWith(SETTING_PREFIX)) variables[name] = value;
  }
  return variables;
}
