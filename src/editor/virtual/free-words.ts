/** The names in the user's code that could be tokens or start conditions. */
import { forEachReference } from "../../code/scopes.js";
import { textOf } from "../../source/source-file.js";
import { typescript, withinStack } from "../../support/compiler.js";
import type { FreeWord } from "../model/occurrences.js";
import { allCodeOf, type Pair } from "../model/pair.js";
import type { VirtualModule } from "./module.js";

const FOREIGN_WORD =
  /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?:\.|->)\s*\w+|[$@]?\b\d\w*|[$@]\w+|(\w+)/g;

/** Code in another language is not parsed, so each word counts that is no member. */
export function wordsInForeignCode(pair: Pair): FreeWord[] {
  return allCodeOf(pair).flatMap(({ span }) =>
    [...textOf(span).matchAll(FOREIGN_WORD)].flatMap(({ 1: word, index }) =>
      word ? { span: span.source.span(span.start + index, span.start + index + word.length) } : [],
    ),
  );
}

export function freeWordsIn(virtual: VirtualModule): FreeWord[] {
  const api = typescript();
  const words: FreeWord[] = [];
  withinStack(() => {
    const file = api.createSourceFile("pair.ts", virtual.text, api.ScriptTarget.Latest, true);
    forEachReference(file, (identifier, declarations) => {
      const { parent } = identifier;
      const isShorthand = api.isShorthandPropertyAssignment(parent);
      const isDeclared = declarations.length > 0 || virtual.declared.has(identifier.text);
      if (isDeclared && !(isShorthand && identifier.text.startsWith("$"))) return;
      const isMember = /^(?:yy)?(?:Token|Condition)$/.test(identifier.text) && api.isPropertyAccessExpression(parent);
      if (!isMember && virtual.isTaken(identifier.text)) return;
      const name = isMember ? parent.name : identifier;
      const origin = virtual.originOf(name.getStart(file));
      const span = origin?.source.span(origin.start, origin.start + name.text.length);
      if (span && textOf(span) === name.text && !api.isTypeReferenceNode(parent)) words.push({ span, isShorthand });
    });
  });
  return words;
}
