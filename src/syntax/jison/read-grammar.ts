/** Reads a `.jison` file. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { Fault } from "../../source/fault.js";
import { joinSpans, textOf, type SourceFile, type Span } from "../../source/source-file.js";
import type { Text } from "../../source/text.js";
import { DroppedText } from "./dropped-text.js";
import { expandTerms } from "./ebnf.js";
import {
  type JisonAlternative,
  type JisonGrammar,
  type JisonOperators,
  type JisonRule,
  type JisonSymbol,
  type JisonTerm,
} from "./model.js";
import { JisonTokenReader } from "./token-reader.js";
import { JisonTokenizer } from "./tokenizer.js";

interface Declarations {
  start?: JisonSymbol;
  lexer?: { readonly span: Span };
  readonly operators: JisonOperators[];
  readonly moduleCode: Span[];
  readonly parameters: JisonSymbol[];
  readonly options: Record<string, unknown>;
}

function readSymbols(reader: JisonTokenReader): JisonSymbol[] {
  const symbols: JisonSymbol[] = [];
  for (let symbol; (symbol = reader.symbol("name", "string"));) symbols.push(symbol);
  return symbols.length > 0 ? symbols : reader.fail("a name or a string");
}

function readDeclarations(reader: JisonTokenReader, dropped: DroppedText): Declarations {
  const declared: Declarations = { operators: [], moduleCode: [], parameters: [], options: {} };
  while (!reader.accept("%%")) {
    const { kind, span, inside } =
      reader.accept("%start", "%lex", "%left", "%right", "%nonassoc", "block", "%parse-param", "%options") ??
      reader.fail("a declaration or `%%`");
    if (kind === "%start") {
      if (declared.start) dropped.note(declared.start.span, "a later `%start` replaces this one");
      declared.start = reader.symbol("name") ?? reader.fail("the name of the start symbol");
    } else if (kind === "%lex") {
      if (declared.lexer) dropped.note(declared.lexer.span, "a later `%lex` replaces this one");
      declared.lexer = { span: inside };
    } else if (kind === "block") {
      declared.moduleCode.push(inside);
    } else if (kind === "%parse-param") {
      declared.parameters.push(...readSymbols(reader));
    } else if (kind === "%options") {
      for (const option of readSymbols(reader)) {
        if (option.name === "token-stack") declared.options[option.name] = true;
        else
          dropped.note(
            option.span,
            `the option \`${option.name}\` has no effect on a parser`,
            "a lexer's options go inside `%lex`",
          );
      }
    } else {
      const associativity = kind.slice(1) as JisonOperators["associativity"];
      declared.operators.push({ associativity, symbols: readSymbols(reader), span });
    }
  }
  return declared;
}

function readAction(reader: JisonTokenReader): Text | undefined {
  const token = reader.accept("braces", "block", "arrow");
  if (token?.kind === "arrow") return ["$$ =", token.inside, ";"];
  return token && textOf(token.inside) !== "" ? [token.inside] : undefined;
}

function readAlternative(reader: JisonTokenReader): JisonAlternative<JisonTerm> {
  const before = reader.previous.span;
  const parts = reader.terms();
  const prec = reader.accept("%prec") && (reader.symbol("name", "string") ?? reader.fail("a symbol after `%prec`"));
  const span = parts.length > 0 ? joinSpans(parts[0].span, parts[parts.length - 1].span) : before;
  return { parts, prec, action: readAction(reader), span };
}

function helpAtEndOfRule({ current, previous }: JisonTokenReader): string | undefined {
  const isAction = ["braces", "block", "arrow"].includes(previous.kind);
  if (current.kind === ":") return "a rule ends with `;`, and the one before this lacks it";
  if (current.kind === "%prec") return "`%prec` goes before the action";
  if (previous.kind === "arrow") return "`->` takes the rest of its line, so the `;` needs a line of its own";
  return isAction && current.kind !== "end" && current.kind !== "%%"
    ? "an action ends its alternative: Jison has no mid-rule actions"
    : undefined;
}

function readRules(reader: JisonTokenReader): JisonRule<JisonTerm>[] {
  const rules = new Map<string, { lhs: JisonSymbol; alternatives: JisonAlternative<JisonTerm>[] }>();
  do {
    const lhs = reader.symbol("name") ?? reader.fail("a rule");
    if (!reader.accept(":")) reader.fail(`\`:\` after \`${lhs.name}\``);
    if (!rules.has(lhs.name)) rules.set(lhs.name, { lhs, alternatives: [] });
    do rules.get(lhs.name)!.alternatives.push(readAlternative(reader));
    while (reader.accept("|"));
    if (!reader.accept(";")) reader.fail("`|` or `;`", helpAtEndOfRule(reader));
  } while (!reader.accept("%%", "end"));
  return [...rules.values()];
}

/** Runs a reader, and reports what it dropped or where it failed. Gives nothing after reporting an error. */
export function readingJison(
  diagnostics: Diagnostics,
  read: (dropped: DroppedText) => JisonGrammar,
): JisonGrammar | undefined {
  const dropped = new DroppedText();
  try {
    const grammar = read(dropped);
    dropped.warn(diagnostics);
    return grammar;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    dropped.warn(diagnostics);
    return diagnostics.error(error.place, error.message, { help: error.help });
  }
}

/** Gives nothing after reporting an error. */
export function readJisonFile(source: SourceFile, diagnostics: Diagnostics): JisonGrammar | undefined {
  return readingJison(diagnostics, (dropped) => {
    const tokenizer = new JisonTokenizer(source.span(0, source.text.length), dropped);
    try {
      const reader = new JisonTokenReader(tokenizer);
      const declared = readDeclarations(reader, dropped);
      const rules = expandTerms(readRules(reader), dropped);
      const epilogue = reader.accept("epilogue");
      if (epilogue) declared.moduleCode.push(epilogue.span);
      return { fileName: source.name, rules, ...declared };
    } catch (error) {
      const fork = tokenizer.forkDirective;
      if (!(error instanceof Fault) || !fork) throw error;
      throw new Fault(
        fork,
        `\`${textOf(fork)}\` is an extension of jison-gho, a fork of Jison`,
        "tsyacc reads the syntax of Jison 0.4.18",
      );
    }
  });
}
