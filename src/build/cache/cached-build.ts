/** `--cache`: a build that is skipped while all that it read and wrote is as it was. */
import path from "node:path";
import type { Diagnostic } from "../../source/diagnostics.js";
import { build, inputsOf, type BuildRequest, type BuildResult } from "../build.js";
import { isStream, statIfAny } from "../places.js";
import { ofCheck, ofFile, ofLibraries, ofPrettier } from "./dependencies.js";
import { factOf, holds, type Fact, type Question } from "./facts.js";
import { recall, remember } from "./store.js";

export interface CachedResult extends BuildResult {
  /** Absent if the build must be done again next time. */
  readonly facts?: readonly Fact[];
}

function withWarning(result: BuildResult, file: string, reason: string): BuildResult {
  const warning: Diagnostic = { severity: "warning", file, message: `--cache does not apply: ${reason}`, notes: [] };
  return { ...result, diagnostics: [...result.diagnostics, warning] };
}

/** The answers are taken after the build, so they count only if nothing that it may have read has changed since it began. */
function isSettled(facts: readonly Fact[], { outputs, checked }: BuildResult, start: number): boolean {
  const written = new Set(outputs.map((file) => path.resolve(file)));
  const named = facts.flatMap(([kind, file, answer]) =>
    kind === "sources" || kind === "styles"
      ? (JSON.parse(answer || "[]") as string[]).map((name) => path.join(file, name))
      : file,
  );
  const isNew = (file: string): boolean => {
    const stats = written.has(path.resolve(file)) ? undefined : statIfAny(file);
    return stats?.isFile() === true && Math.floor(stats.ctimeMs) > start;
  };
  return !named.some(isNew) && (checked?.read ?? []).every((file) => statIfAny(file));
}

export async function cachedBuild(request: BuildRequest): Promise<CachedResult> {
  const key = { ...request, others: undefined };
  const known = recall<BuildResult>(key);
  if (known) return { ...known.value, written: [], facts: known.facts };

  const start = Date.now();
  const inputs = inputsOf(request.input, request.lexer);
  const before = inputs.flatMap(ofFile).map(factOf);
  const result = await build(request);
  const { outputs, checked, diagnostics } = result;
  if (diagnostics.some(({ severity }) => severity === "error")) return result;
  const stream = [...inputs, ...outputs].find(isStream);
  if (stream) return withWarning(result, stream, "this is no file");
  const styles = request.prettier ? outputs.map(ofPrettier) : [];
  const opaque = styles.find((each) => typeof each === "string");
  if (opaque) return withWarning(result, opaque, "this configuration of Prettier may read any file");

  const questions: Question[] = [
    ...outputs.flatMap(ofFile),
    ...ofLibraries(["ts-morph"]),
    ...(checked ? ofCheck(checked, [request.input, ...outputs]) : []),
    ...(styles as Question[][]).flat(),
  ];
  const facts = [...before, ...[...new Map(questions.map((each) => [each.join(), each])).values()].map(factOf)];
  if (!before.every(holds) || !isSettled(facts, result, start)) return result;
  remember(key, { facts, value: result });
  return { ...result, facts };
}
