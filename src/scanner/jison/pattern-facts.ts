/** What can be proved about a rule's pattern, so that the lexer need not always run it. */
import type { AST } from "@eslint-community/regexpp";
import { loadRegexpp } from "../../support/libraries.cjs";
import type { JisonRule } from "./model.js";

/** A set of ASCII characters, with a bit for each. */
export type AsciiSet = bigint;

export const ALL_ASCII: AsciiSet = (1n << 128n) - 1n;

export interface PatternFacts {
  /** The ASCII characters at which it may match. */
  readonly first: AsciiSet;
  /** Whether it matches the same in the whole input as in the remaining input. */
  readonly worksInPlace: boolean;
  readonly mayEndLine: boolean;
  /** The character, as written, with which its only alternative begins. */
  readonly head?: string;
  /** Present if it is one character of `first`, then as many of these as there are, and then at most a `\b`. */
  readonly tail?: AsciiSet;
  /** Present if it begins with `x*` or `x+`, and plain characters must come later. */
  readonly search?: {
    /** The longest row of those characters. */
    readonly needle: string;
    /** The `x*`, if it spans words. Where the pattern fails, it fails all through that run. */
    readonly run?: string;
  };
}

type Node = AST.Element | AST.Alternative | AST.Pattern;
type Leaf = AST.Character | AST.CharacterClass | AST.CharacterSet;

export function asciiSetOf(characters: string): AsciiSet {
  return [...characters].reduce((set, character) => set | (1n << BigInt(character.charCodeAt(0))), 0n);
}

const LINE_ENDS = asciiSetOf("\r\n");
const PROSE = asciiSetOf(" az");
const ASCII = String.fromCharCode(...Array(128).keys());

function isLeaf(node: Node): node is Leaf {
  return node.type === "Character" || node.type === "CharacterClass" || node.type === "CharacterSet";
}

function childrenOf(node: Node): readonly Node[] {
  if (node.type === "Alternative") return node.elements;
  return node.type === "Quantifier" ? [node.element] : "alternatives" in node ? node.alternatives : [];
}

function contains(node: Node, test: (inner: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** The parts that follow each other, without the groups that only wrap them. */
function sequenceOf(node: Node): readonly Node[] {
  const isWrapper = ["Pattern", "Group", "CapturingGroup"].includes(node.type) && childrenOf(node).length === 1;
  return isWrapper || node.type === "Alternative" ? childrenOf(node).flatMap(sequenceOf) : [node];
}

/** By flags and source. The same few characters and classes make up most patterns. */
const knownSets = new Map<string, AsciiSet>();
const MOST_SETS_KNOWN = 2000;

class Analysis {
  readonly #flags: string;
  /** Whether `^`, `\b` or `\B` may be tried before anything is consumed. */
  looksBack = false;

  constructor(flags: string) {
    this.#flags = flags;
  }

  /** The engine itself says what a class holds, in either case. */
  #setOf(leaf: Leaf): AsciiSet {
    const source = leaf.type === "Character" ? spelt(leaf) : leaf.raw;
    const key = `${this.#flags} ${source}`;
    if (!knownSets.has(key)) {
      if (knownSets.size >= MOST_SETS_KNOWN) knownSets.clear();
      knownSets.set(key, asciiSetOf(ASCII.match(new RegExp(source, `g${this.#flags}`))?.join("") ?? ""));
    }
    return knownSets.get(key)!;
  }

  /** The next characters with which `node` may match, if what comes after it needs one of `after`. */
  first(node: Node, after: AsciiSet): AsciiSet {
    if (isLeaf(node)) return this.#setOf(node);
    if (node.type === "Backreference") return ALL_ASCII;
    if (node.type === "Alternative") return node.elements.reduceRight((next, part) => this.first(part, next), after);
    if (node.type === "Quantifier") return this.first(node.element, after) | (node.min === 0 ? after : 0n);
    const ofAny = (next: AsciiSet): AsciiSet =>
      childrenOf(node).reduce((set, each) => set | this.first(each, next), 0n);
    if (node.type !== "Assertion") return ofAny(after);
    if (node.kind === "end") return 0n;
    return node.kind === "lookahead" && !node.negate ? ofAny(ALL_ASCII) & after : after;
  }

  /** Visits what may be tried before anything is consumed. Gives whether `node` may consume nothing. */
  visitStart(node: Node): boolean {
    if (isLeaf(node)) return false;
    if (node.type === "Alternative") return node.elements.every((part) => this.visitStart(part));
    if (node.type === "Assertion" && (node.kind === "start" || node.kind === "word")) this.looksBack = true;
    const mayBeEmpty = childrenOf(node)
      .map((child) => this.visitStart(child))
      .includes(true);
    return (
      mayBeEmpty ||
      node.type === "Assertion" ||
      node.type === "Backreference" ||
      (node.type === "Quantifier" && node.min === 0)
    );
  }

  mayEndLine(node: Node): boolean {
    if (isLeaf(node)) return (this.#setOf(node) & LINE_ENDS) !== 0n;
    return (
      node.type === "Backreference" ||
      (node.type !== "Assertion" && childrenOf(node).some((child) => this.mayEndLine(child)))
    );
  }

  /** The set of a node that always takes exactly one character. */
  #single(node: Node): AsciiSet | undefined {
    const [only, ...more] = sequenceOf(node);
    if (!only || more.length > 0) return undefined;
    if (isLeaf(only)) return this.#setOf(only);
    if (only.type !== "Group" && only.type !== "CapturingGroup") return undefined;
    const sets = only.alternatives.map((each) => this.#single(each));
    return sets.every((set) => set !== undefined) ? sets.reduce((a, b) => a | b) : undefined;
  }

  #repeated(node: Node | undefined, min: number): AsciiSet | undefined {
    const isRun = node?.type === "Quantifier" && node.greedy && node.min === min && node.max === Infinity;
    return isRun ? this.#single(node.element) : undefined;
  }

  tail(pattern: AST.Pattern): AsciiSet | undefined {
    const all = sequenceOf(pattern);
    // The runtime knows a final `\b` by the pattern's text.
    const parts = all.at(-1)?.raw === "\\b" && pattern.raw.endsWith("\\b") ? all.slice(0, -1) : all;
    if (parts.length === 1) return this.#single(parts[0]) === undefined ? this.#repeated(parts[0], 1) : 0n;
    return parts.length === 2 && this.#single(parts[0]) !== undefined ? this.#repeated(parts[1], 0) : undefined;
  }

  search(pattern: AST.Pattern): PatternFacts["search"] {
    const [run, ...rest] = sequenceOf(pattern);
    if (run?.type !== "Quantifier" || run.min > 1 || run.max !== Infinity || !isLeaf(run.element)) return undefined;
    const needle = needleOf(rest);
    if (needle === "") return undefined;
    const spansWords = (this.#setOf(run.element) & PROSE) === PROSE;
    const isRepeatable = spansWords && !contains(pattern, ({ type }) => type === "Backreference");
    return { needle, run: isRepeatable ? `${run.element.raw}*` : undefined };
  }
}

function spelt({ value }: AST.Character): string {
  const character = String.fromCharCode(value);
  if (value < 32 || value > 126) return `\\u${value.toString(16).padStart(4, "0")}`;
  return character.replace(/[$()*+.?[\\^{|]/, "\\$&");
}

function needleOf(parts: readonly Node[]): string {
  const rows: AST.Character[][] = [[]];
  for (const part of parts) {
    const once = part.type === "Quantifier" && part.min > 0 ? part.element : part;
    if (once.type === "Character") rows[rows.length - 1].push(once);
    if (part.type !== "Character") rows.push([]);
  }
  return rows
    .reduce((longest, row) => (row.length > longest.length ? row : longest))
    .map(spelt)
    .join("");
}

function isAnchored({ alternatives }: AST.Pattern): boolean {
  return alternatives.every(({ elements }) => elements[0]?.raw === "^");
}

function factsOf({ bare, regex }: JisonRule): PatternFacts | undefined {
  if (!/^i?$/.test(regex.flags)) return undefined;
  const parser = new (loadRegexpp().RegExpParser)({ ecmaVersion: 2024 });
  const pattern = parser.parsePattern(bare ?? regex.source);
  if (bare === undefined && !isAnchored(pattern)) return undefined;
  const analysis = new Analysis(regex.flags);
  analysis.visitStart(pattern);
  const facts = {
    first: analysis.first(pattern, ALL_ASCII),
    worksInPlace:
      !analysis.looksBack && !contains(pattern, (node) => node.type === "Assertion" && node.kind === "lookbehind"),
    mayEndLine: analysis.mayEndLine(pattern),
  };
  if (!facts.worksInPlace) return facts;
  const start = pattern.alternatives.length === 1 ? pattern.alternatives[0].elements[0] : undefined;
  const head = start?.type === "Character" ? start.raw : undefined;
  return { ...facts, head, tail: analysis.tail(pattern), search: analysis.search(pattern) };
}

/** Gives nothing for a pattern that may match further on in the input, or that is too deep or too new to analyse. */
export function patternFacts(rule: JisonRule): PatternFacts | undefined {
  try {
    return factsOf(rule);
  } catch (error) {
    if (/^(?:Syntax|Range|Internal)Error$/.test((error as Error).name)) return undefined;
    throw error;
  }
}
