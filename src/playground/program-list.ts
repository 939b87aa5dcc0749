// The dialog that lists the user's programs, to open, rename, download or delete them.

import { download } from "../browser/download.js";
import { elementById, html } from "../browser/elements.js";
import type { OpenProgram } from "./open-program.js";
import { type ProgramStore, type SavedProgram, titleOf } from "./program-store.js";
import { countOf } from "./wording.js";

export class ProgramList {
  private readonly dialog = elementById("programs-dialog", HTMLDialogElement);

  constructor(
    private readonly store: ProgramStore,
    private readonly current: OpenProgram,
  ) {
    for (const id of ["programs", "make-room"]) elementById(id).onclick = () => this.show();
    elementById("close-programs").onclick = () => this.dialog.close();
    elementById("new").onclick = () => this.open({ fragment: "#new" });
  }

  private show(): void {
    const rows = this.store.list().map(({ key, program }) => this.rowOf(key, program));
    elementById("program-list").replaceChildren(...rows);
    if (this.dialog.open) elementById("new").focus();
    else this.dialog.showModal();
  }

  private open(target: Parameters<OpenProgram["open"]>[0]): void {
    this.dialog.close();
    this.current.open(target);
  }

  private rowOf(key: string, program: SavedProgram): HTMLElement {
    const title = titleOf(program);
    const { source, savedAt } = program;
    const time = savedAt
      ? new Date(savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })
      : "";
    const details = [
      countOf(source.trimEnd().split("\n").length, "line"),
      this.store.isUnsaved(key) ? "not saved" : time,
    ];
    const action = (label: string, onclick: () => void) =>
      html("button", { onclick, ariaLabel: `${label} ${title}` }, label);
    return html(
      "li",
      { ariaCurrent: String(key === this.current.key) },
      html(
        "button",
        { className: "open", onclick: () => this.open({ key }) },
        html("b", {}, title),
        html("span", { className: "note" }, details.filter(Boolean).join(" · ")),
      ),
      action("Rename", () => this.rename(key, title)),
      action("Download", () =>
        download(`${program.name || "main"}.chpl`, "application/octet-stream", [source]),
      ),
      action("Delete", () => this.remove(key, title)),
    );
  }

  private rename(key: string, title: string): void {
    const name = prompt("Name of the program", title)?.trim();
    const program = this.store.get(key);
    if (name !== undefined && program) this.store.save(key, { ...program, name });
    this.show();
  }

  private remove(key: string, title: string): void {
    if (!confirm(`Delete "${title}" for good?`)) return;
    this.store.remove(key);
    if (key === this.current.key) {
      history.replaceState(null, "", location.pathname + location.search);
      void this.current.followHistory();
    }
    this.show();
  }
}
