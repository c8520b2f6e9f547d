import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";

let loaded: typeof TsMorph | undefined;

/** Loading ts-morph takes longer than everything else in most runs, so it waits until a grammar has been read. */
export function tsMorph(): typeof TsMorph {
  return (loaded ??= createRequire(import.meta.url)("ts-morph") as typeof TsMorph);
}

export function typescript(): typeof TsMorph.ts {
  return tsMorph().ts;
}
