/** `--cache`: builds that are skipped while all that they read and wrote is as it was. */
import path from "node:path";
import type { Diagnostic } from "../../source/diagnostics.js";
import { bearsOn, buildAll } from "../build-all.js";
import { build, inputsOf, type BuildRequest, type BuildResult } from "../build.js";
import { isUnchanged } from "../files.js";
import { isStream, statIfAny } from "../places.js";
import { ofCheck, ofFile, ofLibraries, ofPrettier } from "./dependencies.js";
import { factOf, holds, type Fact, type Question } from "./facts.js";
import { recall, remember } from "./store.js";

export interface CachedResult extends BuildResult {
  /** Absent if the build must be done again next time. */
  readonly facts?: readonly Fact[];
}

interface FreshBuild {
  readonly request: BuildRequest;
  /** Of the inputs before the build, and of the outputs just after it. */
  readonly facts: readonly Fact[];
}

interface Run {
  readonly start: number;
  /** The absolute paths of its outputs, as far as they are still what it wrote. */
  readonly outputs: ReadonlySet<string>;
}

function keyOf(request: BuildRequest): unknown {
  return { ...request, others: undefined };
}

function withWarning(result: BuildResult, file: string, reason: string): BuildResult {
  const warning: Diagnostic = { severity: "warning", file, message: `--cache does not apply: ${reason}`, notes: [] };
  return { ...result, diagnostics: [...result.diagnostics, warning] };
}

/** The answers are taken after the run, so they count only if nothing that it may have read has changed since it began. */
function isSettled(facts: readonly Fact[], { checked }: BuildResult, { start, outputs }: Run): boolean {
  const named = facts.flatMap(([kind, file, answer]) =>
    kind === "sources" || kind === "styles"
      ? (JSON.parse(answer || "[]") as string[]).map((name) => path.join(file, name))
      : file,
  );
  const isNew = (file: string): boolean => {
    const stats = outputs.has(path.resolve(file)) ? undefined : statIfAny(file);
    return stats?.isFile() === true && Math.floor(stats.ctimeMs) > start;
  };
  return !named.some(isNew) && (checked?.read ?? []).every((file) => statIfAny(file));
}

function remembered(result: BuildResult, { request, facts: own }: FreshBuild, run: Run): CachedResult {
  const { module, outputs, checked, diagnostics } = result;
  if (diagnostics.some(({ severity }) => severity === "error")) return result;
  const stream = [...inputsOf(request.input, request.lexer), ...outputs].find(isStream);
  if (stream) return withWarning(result, stream, "this is no file");
  const styles = request.prettier ? outputs.map(ofPrettier) : [];
  const opaque = styles.find((each) => typeof each === "string");
  if (opaque) return withWarning(result, opaque, "this configuration of Prettier may read any file");

  const questions: Question[] = [
    // Where the module would go counts even if it is not written.
    ...ofFile(module!),
    ...ofLibraries(["ts-morph"]),
    ...(checked ? ofCheck(checked, [request.input, module!, ...outputs]) : []),
    ...(styles as Question[][]).flat(),
  ];
  const facts = [...own, ...[...new Map(questions.map((each) => [each.join(), each])).values()].map(factOf)];
  const neverWritten = request.others!.unwritten.filter(([file, content]) => !isUnchanged(file, content));
  if (!own.every(holds) || bearsOn(neverWritten, checked) || !isSettled(facts, result, run)) return result;
  remember(keyOf(request), { facts, value: result });
  return { ...result, facts };
}

/** A type check may read what a later build writes, so nothing is remembered before all are done. */
export async function cachedBuilds(requests: readonly BuildRequest[]): Promise<CachedResult[]> {
  const start = Date.now();
  const fresh = new Map<BuildResult, FreshBuild>();
  const results = await buildAll<CachedResult>(requests, {
    recall(request) {
      const known = recall<BuildResult>(keyOf(request));
      return known && { ...known.value, written: [], facts: known.facts };
    },
    async build(request) {
      const before = inputsOf(request.input, request.lexer).flatMap(ofFile).map(factOf);
      const result = await build(request);
      fresh.set(result, { request, facts: [...before, ...result.outputs.flatMap(ofFile).map(factOf)] });
      return result;
    },
  });
  const intact = [...fresh].flatMap(([{ outputs }, { facts }]) => (facts.every(holds) ? outputs : []));
  const run = { start, outputs: new Set(intact.map((file) => path.resolve(file))) };
  return results.map((result) => (fresh.has(result) ? remembered(result, fresh.get(result)!, run) : result));
}
