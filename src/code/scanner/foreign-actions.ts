/**
 * A scanner for a parser whose code is dropped must still return tokens. Of actions in C, C++ or Java this restates in
 * TypeScript what decides the tokens, guesses where that rests on code that the file does not hold, and says so once.
 */
import { END, typeName, type GrammarSymbol } from "../../grammar/model.js";
import { codeOf, grammarConstants, inputTokens, type SetGrammar } from "../../grammar/tokens.js";
import type { ScannerRule, ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics, Note } from "../../source/diagnostics.js";
import { plural } from "../../source/limits.js";
import { stringLiteral } from "../../source/literals.js";
import { SourceFile, textOf, type Span } from "../../source/source-file.js";
import type { Code } from "../../syntax/tree.js";
import { speltTokens } from "./literals.js";
import { guessKeywords, plainWordToken } from "./foreign/keywords.js";
import { Knowledge } from "./foreign/knowledge.js";
import { Preprocessor, TooIntricate } from "./foreign/preprocess.js";
import { Program } from "./foreign/program.js";
import { returnedBy } from "./foreign/returned-tokens.js";
import type { Statement } from "./foreign/tree.js";
import { writeActions, type ForeignAction } from "./foreign/write-actions.js";

const MOST_LISTED = 5;
const NOT_FOLLOWED: readonly Statement[] = [{ kind: "jump", target: "" }];

function unlessTooIntricate<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TooIntricate || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The statements of the code before the first rule, and then those of each action. */
function readProgram(
  spec: ScannerSpec,
  actions: readonly Code[],
  sources: SetGrammar,
): [Program, (readonly Statement[])[]] {
  const tokens = grammarConstants(sources);
  const conditions = spec.conditions.map(({ name }) => name);
  const program = new Program({ tokens, tokenPrefix: sources.settings.tokenPrefix, conditions });
  const preprocessor = new Preprocessor((name) => tokens.has(name));
  const addBlocks = (isAfterRules: boolean): void => {
    const blocks = spec.blocks.filter(({ placement }) => (placement === "epilogue") === isAfterRules);
    const code = blocks.map((block) => textOf(block.code.span)).join("\n");
    unlessTooIntricate(() => program.addTopLevel(preprocessor.read(code)));
  };
  addBlocks(false);
  const texts = [spec.entryCode.map(({ span }) => textOf(span)).join("\n"), ...actions.map(({ span }) => textOf(span))];
  const pieces = texts.map((code) => unlessTooIntricate(() => preprocessor.read(code)));
  addBlocks(true);
  const bodies = pieces.map((items, index) => items && unlessTooIntricate(() => program.readAction(items, index > 0)));
  return [program, bodies.map((body) => body ?? NOT_FOLLOWED)];
}

/** The statements stay on their line, so that diagnostics about them point there. */
function codeAt({ source, start }: Span, text: string): Code {
  const padding = "\n".repeat(source.lineOf(start) - 1);
  return {
    span: new SourceFile(source.name, padding + text).span(padding.length, padding.length + text.length),
    references: [],
    bareBegins: [],
  };
}

function outcomeOf(code: string, names: ReadonlyMap<number, string>): string {
  const returned = new Set([...code.matchAll(/\breturn ([^;]*);/g)].map(([, value]) => value));
  const [only = "nothing"] = returned;
  if (returned.size > 1 || only.startsWith("c.")) return "go the way of a valid input";
  return `return ${names.get(Number(only)) ?? only.replace(/!$/, "")}`;
}

function warnOnce(
  guessed: readonly (readonly [Span, string])[],
  unreturned: readonly GrammarSymbol[],
  { fileName }: ScannerSpec,
  diagnostics: Diagnostics,
): void {
  const help = "rewrite the scanner's actions in TypeScript";
  const names =
    unreturned.slice(0, MOST_LISTED).map(typeName).join(", ") + (unreturned.length > MOST_LISTED ? ", ..." : "");
  const missing = `no rule is seen to return ${plural(unreturned.length, "token")} of the grammar: ${names}`;
  if (guessed.length === 0) return unreturned.length > 0 ? diagnostics.warn("other", fileName, missing) : undefined;
  const listed = guessed
    .slice(0, MOST_LISTED)
    .map(([span, outcome]): Note => [span, `this rule is taken to ${outcome}`]);
  const notes: Note[] = [
    ...(guessed.length > 1 ? listed : []),
    ...(unreturned.length > 0 ? [[fileName, missing] as const] : []),
  ];
  if (guessed.length === 1)
    diagnostics.warn("other", listed[0][0], `without its code, ${listed[0][1]}`, { notes, help });
  else
    diagnostics.warn("other", fileName, `without their code, what ${plural(guessed.length, "rule")} do is a guess`, {
      notes,
      help,
    });
}

export function withForeignActionsRestated(
  spec: ScannerSpec,
  sources: SetGrammar,
  diagnostics: Diagnostics,
): ScannerSpec {
  const { grammar, settings } = sources;
  const ruleOf = new Map([...spec.rules, ...spec.endRules].map((rule) => [rule.action, rule]));
  const rules = [undefined, ...ruleOf.values()];
  const [program, bodies] = readProgram(spec, [...ruleOf.keys()], sources);
  const knowledge = new Knowledge(program, bodies);
  const returned = bodies.map((body) => returnedBy(body, knowledge));

  const seen = new Set([...returned.flatMap(({ codes }) => codes), ...program.listedWords.values()]);
  const used = new Set(grammar.rules.flatMap(({ rhs }) => rhs));
  const isComputed = returned.some((each) => each.isComputed);
  const needed = inputTokens(grammar).filter(({ id }) => id !== END && used.has(id));
  if (spec.options.literals) for (const token of speltTokens(sources)) seen.add(codeOf(token, settings));
  const unseen = needed.filter((token) => !seen.has(codeOf(token, settings)) && !(isComputed && token.character));
  const wordName = plainWordToken(needed.flatMap(({ identifier }) => identifier ?? []));
  const word = needed.find(({ identifier }) => identifier !== undefined && identifier === wordName);
  const looksUp = returned.some(({ looksUpText }) => looksUpText);
  const keywords = guessKeywords(
    looksUp && program.listedWords.size === 0 ? unseen.filter((token) => token !== word) : [],
  );
  const words = [
    ...[...keywords].map(([text, token]) => [text, codeOf(token, settings)] as const),
    ...program.listedWords,
  ];

  const actions = bodies.map((body, index): ForeignAction => {
    const { likeliest, looksUpText } = returned[index];
    const isEnd = rules[index] !== undefined && !rules[index].pattern;
    const fallback =
      (likeliest?.value as number | undefined) ?? (looksUpText && word ? codeOf(word, settings) : undefined);
    return { body, kind: isEnd ? "end of input" : index === 0 ? "entry" : "action", fallback: isEnd ? 0 : fallback };
  });
  const written = writeActions(actions, program, knowledge);
  const lookUp = `{ const word = c.words.get(yytext${spec.options.ignoresCase ? ".toLowerCase()" : ""}); if (word !== undefined) return word; } `;
  const texts = written.actions.map(
    ({ code }, index) =>
      (rules[index]?.pattern && returned[index].looksUpText && words.length > 0 ? lookUp : "") + code,
  );

  const names = new Map(needed.map((token) => [codeOf(token, settings), token.identifier ?? token.name]));
  const guessed = rules.flatMap((rule, index) => {
    const span = rule?.span ?? spec.entryCode[0]?.span;
    const outcome = texts[index].startsWith(lookUp)
      ? "look up keywords by the names of their tokens"
      : outcomeOf(texts[index], names);
    return written.actions[index].guesses || texts[index].startsWith(lookUp) ? [[span, outcome] as const] : [];
  });
  const guessedTokens = new Set([...keywords.values(), ...(looksUp ? [word] : [])]);
  warnOnce(
    guessed,
    unseen.filter((token) => !guessedTokens.has(token)),
    spec,
    diagnostics,
  );

  const all = [...written.functions, ...texts].join("\n");
  const table = words.map(
    ([text, code]) => `[${stringLiteral(spec.options.ignoresCase ? text.toLowerCase() : text)}, ${code}]`,
  );
  const setUp = /\bc\.|\bv\[/.test(all)
    ? [
        `const c = yyforeignState(() => [${written.variables}, [${table.join(", ")}]]);`,
        /\bv\[/.test(all) ? "const v = c.variables;" : "",
      ]
    : [];
  const entry = [...setUp, ...written.functions, texts[0]].join("\n").trim();
  const restated = new Map([...ruleOf].map(([action, rule], index) => [action, codeAt(rule.span, texts[index + 1])]));
  const convert = (rule: ScannerRule): ScannerRule => ({ ...rule, action: restated.get(rule.action)! });
  return {
    ...spec,
    rules: spec.rules.map(convert),
    endRules: spec.endRules.map(convert),
    blocks: [],
    entryCode: entry ? [codeAt(new SourceFile(spec.fileName, "").span(0), entry)] : [],
    options: { ...spec.options, extraType: undefined },
    isForeign: true,
  };
}
