// The CodeMirror editor, with the compiler's diagnostics marked as one types.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { type Diagnostic as Mark, lintGutter, lintKeymap, linter } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { FILE_NAME } from "./compiler.js";
import { chapel } from "./highlighting.js";

const CHECK_MILLISECONDS = 350;

export interface EditorEvents {
  check(source: string): Promise<readonly Diagnostic[]>;
  onChange(): void;
}

/** A diagnostic has only a start, so the mark covers the word there. */
function markOf(text: Text, { severity, message, notes = [], file, line, column }: Diagnostic): Mark {
  const row = text.line(file === FILE_NAME ? Math.min(Math.max(line, 1), text.lines) : 1);
  const from = Math.min(row.from + Math.max(column - 1, 0), row.to);
  const length = /^(\w+|\S)/u.exec(row.text.slice(from - row.from))?.[0].length ?? 0;
  const wording = [message, ...notes.map((note) => `note: ${note.message}`)].join("\n");
  return { from, to: from + length, severity, message: wording };
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, { check, onChange }: EditorEvents) {
    async function findMarks({ state: { doc } }: EditorView): Promise<Mark[]> {
      const diagnostics = await check(doc.toString()).catch(() => []);
      return diagnostics.map((diagnostic) => markOf(doc, diagnostic));
    }

    this.extensions = [
      chapel,
      EditorView.lineWrapping,
      lineNumbers(),
      lintGutter(),
      linter(findMarks, { delay: CHECK_MILLISECONDS }),
      history(),
      search({ top: true }),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      highlightActiveLine(),
      highlightSpecialChars(),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      keymap.of([...lintKeymap, indentWithTab]),
      EditorView.contentAttributes.of({
        "aria-label": "Chapel program. Press Escape and then Tab to leave.",
      }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** Opens another program. That is no edit, and undo does not reach back past it. */
  set source(doc: string) {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  focus(): void {
    this.view.focus();
  }
}
