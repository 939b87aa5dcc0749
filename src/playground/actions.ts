// What the playground does with a program: run it, stop it, show its WAT, save its module.

import { canRunInParallel, run, warmUp } from "../../wasm-runtime/host/browser/index.js";
import { messageOf } from "../../wasm-runtime/host/errors.js";
import { elementById } from "../browser/elements.js";
import { OutputView } from "../browser/output-view.js";
import type { BuildResult } from "../compile.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import { splitWords } from "../shell-words.js";
import { type Compiler, FILE_NAME } from "./compiler.js";
import { download } from "./download.js";
import type { Workspace } from "./share.js";
import type { Tabs } from "./tabs.js";
import type { TimelineView } from "./timeline-view.js";
import { countOf, formatSeconds } from "./wording.js";

export function setStatus(text: string, { isError = false } = {}): void {
  const status = elementById("status");
  status.textContent = text;
  status.classList.toggle("stderr", isError);
}

function reportOf({ diagnostics }: BuildResult, source: string): string {
  const textOf = (file: string) => (file === FILE_NAME ? source : undefined);
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, textOf)).join("");
}

function argsOf(line: string): string[] {
  const split = splitWords(line);
  if ("unmatched" in split) throw new Error(`the flags have an unmatched ${split.unmatched}`);
  return split.words;
}

export class Actions {
  private readonly output = new OutputView(elementById("output"), elementById("output-panel"));
  private readonly wat = new OutputView(elementById("wat"), elementById("wat-panel"));
  private readonly stopButton = elementById("stop", HTMLButtonElement);
  private lastBuild: { source: string; fast: boolean; result: BuildResult } | undefined;
  private stopper = new AbortController();
  private running = Promise.resolve();
  private latestWat: Workspace | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly tabs: Tabs,
    private readonly timeline: TimelineView,
  ) {}

  /** Stops the run under way, if there is one. */
  run(workspace: Workspace): void {
    this.stop();
    const { signal } = (this.stopper = new AbortController());
    this.running = this.running.then(async () => {
      if (signal.aborted) return;
      this.stopButton.disabled = false;
      await this.compileAndRun(workspace, signal).catch((error: unknown) =>
        signal.aborted ? setStatus("Stopped") : this.fail(error),
      );
      this.output.paint();
      // A disabled button would drop the keyboard's place.
      if (document.activeElement === this.stopButton) elementById("run").focus();
      this.stopButton.disabled = true;
    });
  }

  stop(): void {
    this.stopper.abort();
  }

  async showWat(workspace: Workspace): Promise<void> {
    const { source, fast } = (this.latestWat = workspace);
    if (elementById("wat").childElementCount === 0) this.wat.add("note", "Compiling…\n");
    const result = await this.compiler.build(source, { emit: "wat", fast }).catch(messageOf);
    if (this.latestWat !== workspace) return;
    this.wat.clear();
    if (typeof result === "string") this.wat.add("stderr", `error: ${result}\n`);
    else if (result.text === undefined) this.wat.add("stderr", reportOf(result, source));
    else this.wat.add("stdout", result.text);
    this.wat.paint({ follow: false });
  }

  async saveModule(workspace: Workspace): Promise<void> {
    try {
      const wasm = await this.compile(workspace);
      if (!wasm) return;
      download("main.wasm", "application/wasm", [wasm.slice()]);
      setStatus(`Saved ${Math.ceil(wasm.length / 1024)} KB. Run it with: chplw run main.wasm`);
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.tabs.select("output");
    this.output.add("stderr", `error: ${messageOf(error)}\n`);
    setStatus("Failed", { isError: true });
  }

  /** Shows the diagnostics, and gives nothing if one is an error. */
  private async compile({ source, fast }: Workspace): Promise<Uint8Array | undefined> {
    if (this.lastBuild?.source !== source || this.lastBuild.fast !== fast) {
      setStatus("Compiling…");
      this.lastBuild = { source, fast, result: await this.compiler.build(source, { emit: "wasm", fast }) };
    }
    const { result } = this.lastBuild;
    this.output.add(result.wasm ? "note" : "stderr", reportOf(result, source));
    if (result.wasm) return result.wasm;
    this.tabs.select("output");
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    setStatus(countOf(errors.length, "compile error"), { isError: true });
    return undefined;
  }

  private async compileAndRun(workspace: Workspace, interrupt: AbortSignal): Promise<void> {
    const isTraced = this.tabs.current === "timeline";
    if (!isTraced) this.tabs.select("output");
    this.output.clear();
    this.timeline.clear();
    const args = argsOf(workspace.args);
    warmUp();
    const stopCompiler = () => this.compiler.stop("compiling was stopped");
    interrupt.addEventListener("abort", stopCompiler);
    const wasm = await this.compile(workspace).finally(() =>
      interrupt.removeEventListener("abort", stopCompiler),
    );
    if (!wasm) return;

    setStatus("Running…");
    const threads = canRunInParallel() ? workspace.threads || navigator.hardwareConcurrency : 1;
    const start = performance.now();
    const { exitCode } = await run(wasm, {
      ...{ args, threads, interrupt, stdin: workspace.stdin, programName: "main", gather: false },
      onStdout: (text) => this.output.add("stdout", text),
      onStderr: (text) => this.output.add(interrupt.aborted ? "note" : "stderr", text),
      onSpan: isTraced ? (span) => this.timeline.add(span) : undefined,
    });
    const time = formatSeconds((performance.now() - start) / 1000);
    this.timeline.show();
    if (interrupt.aborted) setStatus(`Stopped after ${time}`);
    else if (exitCode === 0) setStatus(`Finished in ${time} with up to ${countOf(threads, "thread")}`);
    else
      setStatus(`Ended with status ${exitCode} after ${time}${isTraced ? "; see Output" : ""}`, {
        isError: true,
      });
  }
}
