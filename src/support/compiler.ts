import { loadTsMorph } from "./libraries.cjs";

type TsMorph = ReturnType<typeof loadTsMorph>;

let loaded: TsMorph | undefined;

/** Loading ts-morph takes longer than everything else in most runs, so it waits until a grammar has been read. */
export function tsMorph(): TsMorph {
  return (loaded ??= loadTsMorph());
}

export function typescript(): TsMorph["ts"] {
  return tsMorph().ts;
}
