/** Runs the worker, so that building an automaton holds up no request, and an edit can stop it. */
import { Worker } from "node:worker_threads";
import { URI } from "vscode-uri";
import type { Diagnostic } from "../../source/diagnostics.js";
import { haveSameTexts, type PairTexts } from "../view.js";
import type { Verdict } from "./worker.js";

interface Job {
  readonly texts: PairTexts;
  /** The latest that is known. Nothing if the job was stopped first. */
  diagnostics: Promise<readonly Diagnostic[] | undefined>;
  stop?: () => void;
}

export class Checker {
  /** By the URI of the grammar, or of a scanner that has none. */
  readonly #jobs = new Map<string, Job>();
  readonly #onNews: () => void;
  /** One that has loaded the compiler already. */
  #idle: Worker | undefined;

  /** `onNews` is called when a job has more to say than it did at first. */
  constructor(onNews: () => void) {
    this.#onNews = onNews;
  }

  diagnosticsOf(texts: PairTexts): Job["diagnostics"] {
    const { uri } = texts.grammar ?? texts.scanner!;
    const known = this.#jobs.get(uri);
    if (known && haveSameTexts(known.texts, texts)) return known.diagnostics;
    known?.stop?.();
    return this.#jobs.set(uri, this.#start(texts, uri)).get(uri)!.diagnostics;
  }

  cancelStale(written: string, text: string): void {
    const uri = URI.parse(written).toString();
    for (const [key, { texts, stop }] of this.#jobs) {
      if (![texts.grammar, texts.scanner].some((file) => file?.uri === uri && file.text !== text)) continue;
      stop?.();
      this.#jobs.delete(key);
    }
  }

  #start(texts: PairTexts, uri: string): Job {
    const worker = this.#idle ?? new Worker(new URL("./worker.js", import.meta.url));
    this.#idle = undefined;
    let settle: ((diagnostics: readonly Diagnostic[] | undefined) => void) | undefined;
    const job: Job = { texts, diagnostics: new Promise((resolve) => (settle = resolve)) };
    const tell = (diagnostics: readonly Diagnostic[] | undefined): void => {
      if (settle) settle(diagnostics);
      else if (diagnostics) this.#onNews();
      if (diagnostics) job.diagnostics = Promise.resolve(diagnostics);
      settle = undefined;
    };
    const end = (isReusable: boolean): void => {
      job.stop = undefined;
      worker.off("message", onVerdict).off("error", onError);
      if (isReusable && !this.#idle) this.#idle = worker;
      else void worker.on("error", () => undefined).terminate();
    };
    const onVerdict = ({ diagnostics, isFinal }: Verdict): void => {
      tell(diagnostics);
      if (isFinal) end(true);
    };
    const onError = ({ message }: Error): void => {
      tell([{ severity: "error", file: uri, message: `this file could not be checked: ${message}`, notes: [] }]);
      end(false);
    };
    job.stop = () => {
      tell(undefined);
      end(false);
    };
    worker.on("message", onVerdict).on("error", onError).postMessage(texts);
    return job;
  }
}
