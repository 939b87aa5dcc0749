// The playground's page: chooses the first program, and connects the controls to the actions.

import { messageOf } from "../../wasm-runtime/host/errors.js";
import { elementById } from "../browser/elements.js";
import { gainIsolation } from "../browser/isolation.js";
import { Actions, setStatus } from "./actions.js";
import { Compiler } from "./compiler.js";
import { Controls } from "./controls.js";
import { Editor } from "./editor.js";
import { examples } from "./examples.js";
import { type Workspace, fromFragment, toFragment, workspaceFrom } from "./share.js";
import { recall, remember } from "./storage.js";
import { Tabs } from "./tabs.js";
import { setUpTheme } from "./theme.js";
import { TimelineView } from "./timeline-view.js";

const WAT_MILLISECONDS = 600;

setUpTheme(elementById("theme"));
await gainIsolation();

const draft = recall("draft", workspaceFrom);
const menu = elementById("examples", HTMLSelectElement);
const timeline = new TimelineView();
const compiler = new Compiler(showProgress);
const controls = new Controls(onChange);
const tabs = new Tabs((name) => {
  if (name === "wat") void actions.showWat(workspace());
  if (name === "timeline") timeline.show();
});
const actions = new Actions(compiler, tabs, timeline);
const editor = new Editor(elementById("editor"), draft?.source ?? examples[0]?.source ?? "", {
  check: async (source) => (await compiler.build(source, { emit: "check" })).diagnostics,
  onChange,
});
let isOpeningLink = false;
let watTimer: ReturnType<typeof setTimeout> | undefined;

function workspace(): Workspace {
  return { source: editor.source, ...controls.choices };
}

function showProgress(share: number | undefined): void {
  elementById("loading").hidden = share === undefined;
  elementById("progress", HTMLProgressElement).value = share ?? 1;
}

/** Merely looking at a shared program leaves the reader's own draft as it was. */
function onChange(): void {
  if (examples[menu.selectedIndex - 1]?.source !== editor.source) menu.selectedIndex = 0;
  clearTimeout(watTimer);
  if (tabs.current === "wat")
    watTimer = setTimeout(() => void actions.showWat(workspace()), WAT_MILLISECONDS);
  if (isOpeningLink) return;
  remember("draft", JSON.stringify(workspace()));
  // The address no longer holds this program.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

async function openLink(): Promise<void> {
  try {
    const shared = await fromFragment(location.hash);
    if (!shared) return;
    isOpeningLink = true;
    controls.choices = shared;
    editor.source = shared.source;
    isOpeningLink = false;
    setStatus("Opened a shared program");
  } catch (error) {
    setStatus(messageOf(error), { isError: true });
  }
}

async function share(): Promise<void> {
  history.replaceState(null, "", await toFragment(workspace()));
  try {
    await navigator.clipboard.writeText(location.href);
    setStatus("Copied a link that holds this program");
  } catch {
    setStatus("The address bar now holds a link to this program");
  }
}

function offerExamples(): void {
  for (const { title } of examples) menu.add(new Option(title));
  menu.onchange = () => {
    controls.choices = { ...controls.choices, args: "" };
    editor.source = examples[menu.selectedIndex - 1]?.source ?? "";
    setStatus("Opened an example; undo brings your text back");
  };
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== "Enter") return;
  if (!event.ctrlKey && !event.metaKey && event.target !== elementById("args")) return;
  event.preventDefault();
  event.stopPropagation();
  actions.run(workspace());
}

if (draft) controls.choices = draft;
offerExamples();
for (const id of ["run", "record"]) elementById(id).onclick = () => actions.run(workspace());
elementById("stop").onclick = () => actions.stop();
elementById("share").onclick = () => void share();
elementById("save").onclick = () => void actions.saveModule(workspace());
addEventListener("keydown", onKey, { capture: true });
addEventListener("hashchange", () => void openLink());
setStatus("");
await openLink();
// On a phone, focus would raise the keyboard over half the page.
if (matchMedia("(pointer: fine)").matches) editor.focus();
