/**
 * Most of a module is the runtime, and the compiler's emitter is slow. Nearly all of that is ES2020 once its types are
 * cut out, so it goes around the emitter.
 */
import type { ts } from "ts-morph";
import { declaredAtTop, declaredBy } from "../code/scopes.js";
import type { MappedCode, Mapping } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { parseModule } from "./deep-code.js";
import { leavesNoCode, withoutTypes } from "./erase-types.js";
import { statementsBehindExports } from "./exported-statements.js";
import { mappingAt } from "./source-map.js";

export interface Skeleton {
  /** The module with a marker in place of each part that the compiler need not see. */
  readonly module: MappedCode;
  /** Puts those, as JavaScript, into what the compiler made of that. */
  restore(compiled: MappedCode): MappedCode;
  /** As much of the module as its declarations need. */
  forDeclarations(): string;
}

type Replacement = readonly [start: number, end: number, text: string];

/** The replacements ascend, and hold none of the user's text. */
function replaced({ code, mappings }: MappedCode, replacements: readonly Replacement[]): MappedCode {
  const moved: Mapping[] = [];
  let [text, at, next] = ["", 0, 0];
  for (const [start, end, put] of [...replacements, [code.length, code.length, ""] as const]) {
    const shift = text.length - at;
    for (; next < mappings.length && mappings[next].start < start; next++)
      moved.push({
        ...mappings[next],
        start: mappings[next].start + shift,
        end: Math.min(mappings[next].end, start) + shift,
      });
    text += code.slice(at, start) + put;
    at = end;
  }
  return { code: text, mappings: moved };
}

/** Smaller blocks are not worth the trouble. */
const SHORTEST_BLOCK = 40;
/** What the templates use of later versions. */
const AFTER_ES2020 = /(?:\?\?|\|\||&&)=|\d_\d/;
const WORD = /[\p{ID_Continue}$]+/gu;

/** The names that an export list or the user's code has, whose declarations the compiler must see. */
function namesInSight({ statements }: ts.SourceFile, { code, mappings }: MappedCode): Set<string> {
  const lists = statements.filter((each) => typescript().isExportDeclaration(each) && !each.isTypeOnly);
  const stretches = [...mappings, ...lists.map(({ pos, end }) => ({ start: pos, end }))];
  return new Set(stretches.flatMap(({ start, end }) => code.slice(start, end).match(/\b(?:yy|YY)\w*/g) ?? []));
}

/** The largest statements and blocks that hold none of the user's text, and no name whose uses the compiler may rewrite. */
function ownParts(file: ts.SourceFile, module: MappedCode): ts.Node[] {
  const api = typescript();
  const { code, mappings } = module;
  const declared = file.statements.flatMap(declaredAtTop).filter(({ end }) => mappingAt(module, end - 1));
  const usersNames = new Set(declared.map(({ text }) => text));
  const inSight = namesInSight(file, module);
  const isPlain = (text: string): boolean =>
    !AFTER_ES2020.test(text) && !text.match(WORD)?.some((word) => usersNames.has(word));
  const isOutOfSight = (node: ts.Node): boolean => {
    // The first statement carries the banner.
    const [name] = node.parent === file && node.pos > 0 && !api.isClassDeclaration(node) ? declaredBy(node) : [];
    return /^(?:yy|YY)/.test(name?.text) && !inSight.has(name.text);
  };
  const parts: ts.Node[] = [];
  let next = 0;
  const visit = (node: ts.Node): void => {
    const { pos, end } = node;
    while (next < mappings.length && mappings[next].end <= pos) next++;
    const isMixed = mappings[next]?.start < end;
    const isUsers = isMixed && mappings[next].start <= pos && end <= mappings[next].end;
    // The compiler moves the fields into a constructor.
    if (isUsers || api.isConstructorDeclaration(node) || api.isExpression(node)) return;
    const isWhole = api.isBlock(node) ? end - pos >= SHORTEST_BLOCK : isOutOfSight(node);
    if (isWhole && !isMixed && isPlain(code.slice(pos, end))) parts.push(node);
    else if (end - pos >= SHORTEST_BLOCK) api.forEachChild(node, visit);
  };
  api.forEachChild(file, visit);
  return parts;
}

/** Statements that follow each other share a marker. */
function runsOf(parts: readonly ts.Node[]): ts.Node[][] {
  const runs: ts.Node[][] = [];
  for (const [index, part] of parts.entries()) {
    if (!typescript().isBlock(part) && parts[index - 1]?.end === part.pos && !typescript().isBlock(parts[index - 1]))
      runs[runs.length - 1].push(part);
    else runs.push([part]);
  }
  return runs;
}

function describe(module: MappedCode): Skeleton {
  const { code } = module;
  const { isBlock } = typescript();
  const file = parseModule(code);
  const parts = ownParts(file, module);
  const runs = runsOf(parts);
  let marker = "yybody";
  while (code.includes(marker)) marker += "_";
  const markerOf = (run: readonly ts.Node[], index: number): Replacement =>
    isBlock(run[0])
      ? [run[0].getStart(file), run[0].end, `{ ${marker}B${index}; }`]
      : [run[0].pos, run[run.length - 1].end, `\n${marker}F${index};`];
  // The compiler indents by four, and leaves no blank lines.
  const textOf = (run: readonly ts.Node[]): string =>
    run
      .map((node) => (leavesNoCode(node) ? "" : withoutTypes(node, code)))
      .join("")
      .trimStart()
      .replace(/^(?: {2})+/gm, "$&$&")
      .replace(/\n{2,}/g, "\n");
  const restore = (compiled: MappedCode): MappedCode => {
    const places = [...compiled.code.matchAll(new RegExp(`\\{\\s*${marker}B(\\d+);\\s*\\}|${marker}F(\\d+);`, "g"))];
    return replaced(
      compiled,
      places.map(({ 0: all, 1: block, 2: whole, index }) => [
        index,
        index + all.length,
        textOf(runs[Number(block ?? whole)]),
      ]),
    );
  };
  return {
    module: replaced(module, runs.map(markerOf)),
    restore,
    forDeclarations: () => statementsBehindExports(file, module).join(""),
  };
}

const known = new WeakMap<MappedCode, Skeleton>();

/** JavaScript and declarations are made of the same one. */
export function skeletonOf(module: MappedCode): Skeleton {
  return known.get(module) ?? known.set(module, describe(module)).get(module)!;
}
