import fs from "node:fs";
import path from "node:path";

/** An editor's save is often several events in a row. */
const SETTLE_MS = 15;

function contentOf(file: string): string | undefined {
  try {
    return fs.readFileSync(file, "latin1");
  } catch {
    return undefined;
  }
}

/** Calls `rebuild` now and whenever one of the files has changed, one call at a time, until the process is stopped. */
export async function watchFiles(files: readonly string[], rebuild: () => Promise<unknown>): Promise<never> {
  const { watch } = await import("chokidar");
  const paths = new Set(
    files.flatMap((file) => [path.resolve(file), ...(fs.existsSync(file) ? [fs.realpathSync(file)] : [])]),
  );
  // Watching the folders survives an editor that saves by putting a new file in the old one's place.
  const folders = new Set([...paths].map((file) => path.dirname(file)));
  const watcher = watch([...folders], {
    depth: 0,
    ignoreInitial: true,
    atomic: false,
    ignored: (file) => !paths.has(path.resolve(file)) && !folders.has(path.resolve(file)),
  });

  return new Promise((_, fail) => {
    let built: string | undefined;
    let queue: Promise<unknown> = Promise.resolve();
    let timer: NodeJS.Timeout | undefined;
    const rebuildIfChanged = (): unknown => {
      const contents = JSON.stringify(files.map(contentOf));
      return contents !== built && ((built = contents), rebuild());
    };
    const schedule = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        queue = queue.then(rebuildIfChanged).catch(fail);
      }, SETTLE_MS);
    };
    const names = new Set([...paths].map((file) => path.basename(file)));
    // chokidar drops a change that closely follows another, but its raw events have them all.
    watcher.on("ready", schedule).on("all", schedule).on("error", fail);
    watcher.on("raw", (_event, name) => (!name || names.has(path.basename(name))) && schedule());
  });
}
