// Turns a page's query string into its program's flags.

import { THREADS_VARIABLE } from "../../../wasm-runtime/host/settings.js";

/** Other sites add these to links. */
const TRACKING_PARAMETER = /^(utm_\w+|fbclid|gclid|msclkid)$/;
const UNSIGNED = String.raw`[\d_.]*\d[\d_.]*(e[+-]?\d+)?`;
/** A real, imaginary or complex number. */
const NUMBER = new RegExp(`^[+-]?${UNSIGNED}([+-]${UNSIGNED}i|i)?$`, "i");

export function flagsOf(search: string): string[] {
  return search
    .replace(/^\?/, "")
    .split("&")
    .flatMap((parameter) => {
      const [[name, value] = ["", ""]] = new URLSearchParams(parameter);
      if (parameter === "" || name === THREADS_VARIABLE || TRACKING_PARAMETER.test(name)) return [];
      // Only "?name" sets a bool; "?name=" is an empty string.
      if (!parameter.includes("=")) return `--${name}`;
      // A plus stands for a space, as forms write it, except in a number such as 1e+1.
      const written = parameter.slice(parameter.indexOf("=") + 1);
      return `--${name}=${NUMBER.test(written) ? written : value}`;
    });
}

/** The flag that a program has refused as none of its own, if that is all that `stderr` says. */
export function unknownFlag(flags: readonly string[], stderr: string): string | undefined {
  return flags.find((flag) => stderr.startsWith(`error: unexpected argument '${flag}';`));
}
