/**
 * Most of a module is the bodies of the runtime's functions, and the compiler's emitter is slow. Nearly all are
 * ES2020 once their types are cut out, so they go around it.
 */
import type { ts } from "ts-morph";
import { declaredAtTop } from "../code/scopes.js";
import type { MappedCode, Mapping } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { parseModule } from "./deep-code.js";
import { withoutTypes } from "./erase-types.js";
import { mappingAt } from "./source-map.js";

export interface Skeleton {
  /** The module with a marker in place of each of those bodies. */
  readonly module: MappedCode;
  /** Puts them, as JavaScript, into what the compiler made of that. */
  restore(compiled: MappedCode): MappedCode;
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

/** The largest blocks that hold none of the user's text, and none of the names whose uses the compiler may rewrite. */
function ownBlocks(file: ts.SourceFile, module: MappedCode): ts.Block[] {
  const api = typescript();
  const { code, mappings } = module;
  const declared = file.statements.flatMap(declaredAtTop).filter(({ end }) => mappingAt(module, end - 1));
  const usersNames = new Set(declared.map(({ text }) => text));
  const isPlain = (text: string): boolean =>
    !AFTER_ES2020.test(text) && !text.match(WORD)?.some((word) => usersNames.has(word));
  const blocks: ts.Block[] = [];
  let next = 0;
  const visit = (node: ts.Node): void => {
    const { pos, end } = node;
    while (next < mappings.length && mappings[next].end <= pos) next++;
    const isMixed = mappings[next]?.start < end;
    const isUsers = isMixed && mappings[next].start <= pos && end <= mappings[next].end;
    // The compiler moves the fields into a constructor.
    if (isUsers || end - pos < SHORTEST_BLOCK || api.isConstructorDeclaration(node) || api.isExpression(node)) return;
    const isOwn = api.isBlock(node) && !isMixed && isPlain(code.slice(pos, end));
    if (isOwn) blocks.push(node);
    else api.forEachChild(node, visit);
  };
  api.forEachChild(file, visit);
  return blocks;
}

function describe(module: MappedCode): Skeleton {
  const { code } = module;
  const file = parseModule(code);
  const blocks = ownBlocks(file, module);
  const outside = replaced(
    { code, mappings: [] },
    blocks.map(({ pos, end }) => [pos, end, " "]),
  ).code;
  const counts = new Map<string, number>();
  for (const word of outside.match(/\byy\w+/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  // A function that only such blocks call need not be seen at all.
  const hidden = blocks.map((block) => {
    const { parent } = block;
    const isWhole = typescript().isFunctionDeclaration(parent) && counts.get(parent.name?.text ?? "") === 1;
    return isWhole && !module.mappings.some(({ start, end }) => start < parent.end && parent.pos < end)
      ? parent
      : block;
  });
  let marker = "yybody";
  while (code.includes(marker)) marker += "_";
  const markerOf = (node: ts.Node, index: number): string =>
    typescript().isBlock(node) ? `{ ${marker}B${index}; }` : `${marker}F${index};`;
  const textOf = (node: ts.Node): string => withoutTypes(node, code).slice(node.getStart(file) - node.pos);
  const restore = (compiled: MappedCode): MappedCode => {
    const places = [...compiled.code.matchAll(new RegExp(`\\{\\s*${marker}B(\\d+);\\s*\\}|${marker}F(\\d+);`, "g"))];
    // The compiler indents by four.
    const texts = places.map(([, block, whole]) => textOf(hidden[Number(block ?? whole)]).replace(/^ +/gm, "$&$&"));
    return replaced(
      compiled,
      places.map(({ 0: all, index }, at) => [index, index + all.length, texts[at]]),
    );
  };
  return {
    module: replaced(
      module,
      hidden.map((node, index) => [node.getStart(file), node.end, markerOf(node, index)]),
    ),
    restore,
  };
}

const known = new WeakMap<MappedCode, Skeleton>();

/** JavaScript and declarations are made of the same one. */
export function skeletonOf(module: MappedCode): Skeleton {
  return known.get(module) ?? known.set(module, describe(module)).get(module)!;
}
