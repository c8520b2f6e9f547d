/** The builds of one run. One that fails stops no other, and each is checked against what the others will write. */
import path from "node:path";
import { UsageError } from "../source/warnings.js";
import { build, foresee, inputsOf, type BuildRequest, type BuildResult } from "./build.js";
import type { CheckedFiles } from "./check/file-view.js";
import { inputName, isUnchanged } from "./files.js";
import { isStream, statIfAny } from "./places.js";

/** A module that is to be made or changed, by its absolute path. */
export type Upcoming = readonly [file: string, content: string];

export interface Builder<Result> {
  /** The result of an earlier build, if the disk is as that left it. */
  readonly recall?: (request: BuildRequest) => Result | undefined;
  readonly build: (request: BuildRequest) => Promise<Result>;
}

/** Whether writing `upcoming` changes anything that a type check looked at. */
export function bearsOn(upcoming: readonly Upcoming[], checked: CheckedFiles | undefined): boolean {
  if (!checked) return false;
  const { read, probed, listed } = checked;
  const folders = [...probed, ...listed].map((folder) => path.join(folder, path.sep));
  return upcoming.some(
    ([file]) =>
      read.includes(file) || probed.includes(file) || (!statIfAny(file) && folders.some((at) => file.startsWith(at))),
  );
}

async function upcomingOf(request: BuildRequest): Promise<Upcoming[]> {
  if (inputsOf(request.input, request.lexer).some(isStream)) return [];
  return (await foresee(request)).flatMap(([file, content]): Upcoming[] =>
    /\.[cm]?[jt]s$/.test(file) && !isUnchanged(file, content) ? [[path.resolve(file), content as string]] : [],
  );
}

function refusal({ input }: BuildRequest, { message }: UsageError): BuildResult {
  const diagnostics = [{ severity: "error", file: inputName(input), message, notes: [] } as const];
  return { diagnostics, fixIts: "", outputs: [], written: [], isRefused: true };
}

/** Throws a UsageError if all requests have the same fault. */
export async function buildAll<Result extends BuildResult = BuildResult>(
  requests: readonly BuildRequest[],
  builder: Builder<Result | BuildResult> = { build },
): Promise<(Result | BuildResult)[]> {
  const upcoming = new Map<BuildRequest, Upcoming[]>();
  for (const request of requests.length > 1 ? requests : []) {
    const isOnDiskInTime = request.writes === "outputs" && request === requests[0];
    if (!request.checksTypes || isOnDiskInTime || (request.writes === "outputs" && builder.recall?.(request))) continue;
    upcoming.set(request, await upcomingOf(request));
  }
  const inputs = requests.flatMap(({ input, lexer }) => inputsOf(input, lexer));
  const results: (Result | BuildResult)[] = [];
  const faults: UsageError[] = [];
  for (const request of requests) {
    const unwritten = [...upcoming].flatMap(([other, files]) => (other === request ? [] : files));
    const others = { inputs, outputs: results.flatMap(({ outputs }) => outputs), unwritten };
    const known = builder.recall?.(request);
    try {
      results.push(known && !bearsOn(unwritten, known.checked) ? known : await builder.build({ ...request, others }));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      faults.push(error);
      results.push(refusal(request, error));
    }
    if (request.writes === "outputs") upcoming.delete(request);
  }
  if (faults.length === requests.length && faults.every(({ message }) => message === faults[0].message))
    throw faults[0];
  return results;
}
