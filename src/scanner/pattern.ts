import { hasAstral, type CharSet } from "./char-set.js";

interface Measures {
  /** The fewest and most UTF-16 units that it matches. */
  readonly shortest: number;
  readonly longest: number;
  /** NFA states, with definitions and counted repetitions written out. */
  readonly size: number;
  readonly depth: number;
}

/** A regular expression. Uses of one definition share their nodes. */
export type Pattern = Measures &
  (
    | { readonly kind: "set"; readonly set: CharSet }
    | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
    | { readonly kind: "repeat"; readonly body: Pattern; readonly min: number; readonly max: number }
  );

export function oneOf(set: CharSet): Pattern {
  return { kind: "set", set, shortest: set[0] > 0xffff ? 2 : 1, longest: hasAstral(set) ? 2 : 1, size: 1, depth: 1 };
}

function total(parts: readonly Pattern[], measure: keyof Measures): number {
  return parts.reduce((sum, part) => sum + part[measure], 0);
}

function greatest(parts: readonly Pattern[], measure: keyof Measures): number {
  return parts.reduce((most, part) => Math.max(most, part[measure]), 0);
}

export function sequence(parts: readonly Pattern[]): Pattern {
  if (parts.length === 1) return parts[0];
  const [shortest, longest] = [total(parts, "shortest"), total(parts, "longest")];
  return {
    kind: "sequence",
    parts,
    shortest,
    longest,
    size: total(parts, "size") + 1,
    depth: greatest(parts, "depth") + 1,
  };
}

export function choice(parts: readonly Pattern[]): Pattern {
  if (parts.length === 1) return parts[0];
  const shortest = parts.reduce((least, part) => Math.min(least, part.shortest), Infinity);
  const size = total(parts, "size") + parts.length;
  return {
    kind: "choice",
    parts,
    shortest,
    longest: greatest(parts, "longest"),
    size,
    depth: greatest(parts, "depth") + 1,
  };
}

/** `max` may be Infinity. */
export function repeat(body: Pattern, min: number, max: number): Pattern {
  const longest = body.longest === 0 || max === 0 ? 0 : body.longest * max;
  const size = (body.size + 1) * Math.max(1, max === Infinity ? min : max);
  return { kind: "repeat", body, min, max, shortest: body.shortest * min, longest, size, depth: body.depth + 1 };
}

export function fixedLength({ shortest, longest }: Pattern): number | undefined {
  return shortest === longest ? shortest : undefined;
}
