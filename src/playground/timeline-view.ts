// The Timeline tab: keeps a run's spans, and shows their picture, its legend and where tasks waited.

import type { Span } from "../../wasm-runtime/host/timeline.js";
import { TraceEventWriter } from "../../wasm-runtime/host/trace-events.js";
import { download } from "../browser/download.js";
import { elementById, html } from "../browser/elements.js";
import { withOwnTime } from "./own-time.js";
import { type Workspace, isSameWorkspace } from "./share.js";
import { groupBy, secondsIn } from "./spans.js";
import { type TaskName, nameTasks } from "./task-names.js";
import { type ColourOf, drawTimeline } from "./timeline-picture.js";
import { countOf, formatSeconds, shortPlace } from "./wording.js";

const MOST_SPANS = 200_000;
const MOST_TABLE_ROWS = 40;
const NARROWEST_PICTURE = 280;
/** The first is the main task's. They stay apart for colour-blind readers, on light and on dark. */
const COLOURS = ["#8b949e", "#3b8ed8", "#e69f00", "#1ba67c", "#cc79a7", "#d55e00", "#7bc4ef", "#b5a800"];

function legendOf(origins: Map<string | undefined, Span[]>, colourOf: ColourOf): HTMLElement {
  const items = Array.from(origins, ([createdAt, spans]) => {
    const swatch = html("i", {});
    swatch.style.background = colourOf(createdAt);
    const tasks = countOf(new Set(spans.map(({ task }) => task)).size, "task");
    return html(
      "li",
      {},
      swatch,
      createdAt === undefined ? "main task" : `${tasks} from ${shortPlace(createdAt)}`,
    );
  });
  return html("ul", {}, ...items);
}

/** A row for each task and each place where it waited, with the longest first. */
function waitTable(spans: readonly Span[], nameOf: (span: Span) => TaskName): HTMLElement | string {
  const waits = spans.filter(({ wait }) => wait);
  const rows = [...groupBy(waits, nameOf)].flatMap(([{ label }, ofTask]) =>
    Array.from(groupBy(ofTask, ({ wait }) => `${wait?.at} ${wait?.for}`).values(), (group) => ({
      label,
      group,
      seconds: secondsIn(group),
    })),
  );
  if (rows.length === 0) return "";
  const row = (tag: "th" | "td", cells: string[]) =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  const shown = rows
    .sort((a, b) => b.seconds - a.seconds)
    .slice(0, MOST_TABLE_ROWS)
    .map(({ label, group, seconds }) => {
      const { at = "", for: awaited = "" } = group[0]?.wait ?? {};
      return row("td", [
        label,
        shortPlace(at),
        awaited,
        group.length.toLocaleString("en"),
        formatSeconds(seconds),
      ]);
    });
  const rest = rows.length - shown.length;
  const caption =
    rest > 0 ? html("caption", { className: "note" }, `and ${countOf(rest, "shorter wait")}`) : "";
  return html("table", {}, caption, row("th", ["Task", "Waits at", "For", "Times", "In all"]), ...shown);
}

export class TimelineView {
  private spans: Span[] = [];
  private recorded: Workspace | undefined;
  private readonly element = elementById("timeline");
  private readonly saveButton = elementById("save-trace");
  private readonly outdatedNote = elementById("outdated");

  constructor() {
    this.saveButton.onclick = () => this.save();
  }

  /** `recorded` is what the spans to come are of, if any are to come. */
  clear(recorded?: Workspace): void {
    this.spans = [];
    this.recorded = recorded;
    this.outdatedNote.hidden = true;
    this.show();
  }

  /** Marks the recording for as long as it is of something else. */
  compareWith(workspace: Workspace): void {
    this.outdatedNote.hidden = !this.recorded || isSameWorkspace(this.recorded, workspace);
  }

  add(span: Span): void {
    if (this.spans.length < MOST_SPANS) this.spans.push(span);
  }

  show(): void {
    const spans = withOwnTime(this.spans);
    this.saveButton.hidden = spans.length === 0;
    if (spans.length === 0) return this.element.replaceChildren();
    const nameOf = nameTasks(spans);
    const origins = groupBy(spans, ({ createdAt }) => createdAt);
    const places = [...origins.keys()].filter((place) => place !== undefined);
    const colourOf: ColourOf = (place) =>
      COLOURS[place === undefined ? 0 : 1 + (places.indexOf(place) % (COLOURS.length - 1))] ?? "";
    this.element.replaceChildren(
      this.spans.length === MOST_SPANS
        ? html("p", {}, `Only the first ${countOf(MOST_SPANS, "span")} were kept.`)
        : "",
      legendOf(origins, colourOf),
      drawTimeline(spans, Math.max(this.element.clientWidth, NARROWEST_PICTURE), colourOf, nameOf),
      waitTable(spans, nameOf),
    );
  }

  private save(): void {
    const parts: string[] = [];
    const writer = new TraceEventWriter("main", (text) => parts.push(text));
    for (const span of this.spans) writer.add(span);
    writer.finish();
    download("trace.json", "application/json", parts);
  }
}
