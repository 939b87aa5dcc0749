// Words a diagnostic for a terminal:
//
//   FILE:LINE:COLUMN: error: message
//     3 | the source line
//       |     ^
//   FILE:LINE:COLUMN: note: message

import type { Diagnostic, Location, Note } from "./diagnostic.js";

/** Gives a file's text, or nothing when there is none to show. */
export type SourceLookup = (file: string) => string | undefined;

const TAB_STOP = 4;
/** How many characters of a long line are shown on either side of the caret, at the least. */
const CONTEXT = 60;
const ELLIPSIS = "...";

const ZERO_WIDTH = /[\p{Mn}\p{Me}]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/u;
/** Control and formatting characters would act on the terminal, or hide the very thing that is wrong. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}]/u;

function place({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

/** The first line alone, which is what `.good` files hold. */
export function renderHeadline(diagnostic: Diagnostic): string {
  const [title] = diagnostic.message.split("\n");
  return `${place(diagnostic)}: ${diagnostic.severity}: ${title}`;
}

/** The text as a terminal shows it from the cell `start`, and the cell that follows it. */
function display(text: string, start: number): { shown: string; end: number } {
  let shown = "";
  let end = start;
  for (const character of text) {
    if (character === "\t") {
      const gap = TAB_STOP - (end % TAB_STOP);
      shown += " ".repeat(gap);
      end += gap;
    } else {
      shown += UNPRINTABLE.test(character) ? "\ufffd" : character;
      end += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
    }
  }
  return { shown, end };
}

function excerpt(at: Location, textOf: SourceLookup): string[] {
  const line = textOf(at.file)?.split(/\r?\n/)[at.line - 1];
  if (line === undefined) return [];

  const caret = Math.min(Math.max(at.column - 1, 0), line.length);
  const from = Math.max(0, Math.min(caret - CONTEXT, line.length - 2 * CONTEXT));
  const to = from + 2 * CONTEXT;
  const before = display((from > 0 ? ELLIPSIS : "") + line.slice(from, caret), 0);
  const after = display(line.slice(caret, to) + (to < line.length ? ELLIPSIS : ""), before.end);
  const number = String(at.line);
  return [
    `  ${number} | ${before.shown}${after.shown}`.trimEnd(),
    `  ${" ".repeat(number.length)} | ${" ".repeat(before.end)}^`,
  ];
}

function noteLines({ message, at }: Note, diagnostic: Diagnostic, textOf: SourceLookup): string[] {
  if (at) return [`${place(at)}: note: ${message}`, ...excerpt(at, textOf)];
  // A warning is followed by the program's own output, so each of its lines says whose it is.
  return [`${diagnostic.severity === "warning" ? `${place(diagnostic)}: ` : ""}note: ${message}`];
}

/** The whole diagnostic, ending in a line break. */
export function renderDiagnostic(diagnostic: Diagnostic, textOf: SourceLookup): string {
  const lines = [
    `${place(diagnostic)}: ${diagnostic.severity}: ${diagnostic.message}`,
    ...excerpt(diagnostic, textOf),
    ...(diagnostic.notes ?? []).flatMap((note) => noteLines(note, diagnostic, textOf)),
  ];
  return `${lines.join("\n")}\n`;
}
