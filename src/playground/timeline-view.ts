// The Timeline tab: keeps a run's spans, and shows their picture, its legend and where tasks waited.

import type { Span } from "../../wasm-runtime/host/timeline.js";
import { TraceEventWriter } from "../../wasm-runtime/host/trace-events.js";
import { elementById } from "../browser/elements.js";
import { download } from "./download.js";
import { withOwnTime } from "./own-time.js";
import { type ColourOf, drawTimeline, groupBy } from "./timeline-picture.js";
import { countOf, formatSeconds, shortPlace } from "./wording.js";

const MOST_SPANS = 200_000;
const NARROWEST_PICTURE = 300;
/** The first is the main task's. They stay apart for colour-blind readers, on light and on dark. */
const COLOURS = ["#8b949e", "#3b8ed8", "#e69f00", "#1ba67c", "#cc79a7", "#d55e00", "#7bc4ef", "#b5a800"];

function html(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function legendOf(origins: Map<string | undefined, Span[]>, colourOf: ColourOf): HTMLElement {
  const items = Array.from(origins, ([createdAt, spans]) => {
    const swatch = html("i");
    swatch.style.background = colourOf(createdAt);
    const tasks = countOf(new Set(spans.map(({ task }) => task)).size, "task");
    return html(
      "li",
      swatch,
      createdAt === undefined ? "main task" : `${tasks} from ${shortPlace(createdAt)}`,
    );
  });
  return html("ul", ...items);
}

function waitTable(spans: readonly Span[]): HTMLElement | string {
  const groups = groupBy(
    spans.filter(({ wait }) => wait),
    ({ wait }) => `${wait?.at} ${wait?.for}`,
  );
  const rows = Array.from(groups.values(), (group) => {
    const seconds = group.reduce((sum, { start, end }) => sum + end - start, 0);
    const { at = "", for: awaited = "" } = group[0]?.wait ?? {};
    return {
      seconds,
      cells: [shortPlace(at), awaited, group.length.toLocaleString("en"), formatSeconds(seconds)],
    };
  }).sort((a, b) => b.seconds - a.seconds);
  if (rows.length === 0) return "";
  const row = (tag: string, cells: string[]) => html("tr", ...cells.map((cell) => html(tag, cell)));
  const head = row("th", ["Waiting at", "For", "Times", "In all"]);
  return html("table", head, ...rows.map(({ cells }) => row("td", cells)));
}

export class TimelineView {
  private spans: Span[] = [];
  private readonly element = elementById("timeline");
  private readonly saveButton = elementById("save-trace");

  constructor() {
    this.saveButton.onclick = () => this.save();
  }

  clear(): void {
    this.spans = [];
    this.show();
  }

  add(span: Span): void {
    if (this.spans.length < MOST_SPANS) this.spans.push(span);
  }

  show(): void {
    const spans = withOwnTime(this.spans);
    this.saveButton.hidden = spans.length === 0;
    if (spans.length === 0) return this.element.replaceChildren();
    const origins = groupBy(spans, ({ createdAt }) => createdAt);
    const places = [...origins.keys()].filter((place) => place !== undefined);
    const colourOf: ColourOf = (place) =>
      COLOURS[place === undefined ? 0 : 1 + (places.indexOf(place) % (COLOURS.length - 1))] ?? "";
    this.element.replaceChildren(
      this.spans.length === MOST_SPANS
        ? html("p", `Only the first ${countOf(MOST_SPANS, "span")} were kept.`)
        : "",
      legendOf(origins, colourOf),
      drawTimeline(spans, Math.max(this.element.clientWidth, NARROWEST_PICTURE), colourOf),
      waitTable(this.spans),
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
