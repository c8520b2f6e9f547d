/** What the names of Yacc and Lex, and the module's exports, are to TypeScript's service. */
import { PLAIN_IDENTIFIER, propertyKey, stringLiteral, typeIdentifier } from "../../source/literals.js";
import { textOf } from "../../source/source-file.js";
import type { CodeDeclaration, GrammarFile } from "../../syntax/tree.js";
import { allCodeOf, type Pair } from "../model/pair.js";
import type { ReadScanner } from "../model/read-files.js";

type Grammar = NonNullable<Pair["grammar"]>;
type Entry = readonly [name: string, declaration: string];

/** Each line of `lines` is a declaration, and after a `//` what it is for. */
function entriesOf(lines: string): Entry[] {
  return lines
    .trim()
    .split("\n")
    .map((line) => {
      const [declaration, doc] = line.trim().split(" // ");
      const [, keyword, name] = /^(\w+) (\w+)/.exec(declaration)!;
      return [
        /^(?:type|interface)$/.test(keyword) ? `type ${name}` : name,
        `${doc ? `/** ${doc} */ ` : ""}declare ${declaration};`,
      ];
    });
}

const COMMON = entriesOf(`
  const yyvalue: unknown
  const yylocation: YYLocation
  function yyvalueOf<Value>(): { value: Value }
  interface YYLocation { first_line: number; first_column: number; last_line: number; last_column: number; start: number; end: number; file?: string }
  type Location = YYLocation // Lines and columns start at 1, and \`last_column\` is one past the end.
  type YYLTYPE = YYLocation
  interface YYLexer { lex(...parameters: any[]): number; value?: unknown; location?: YYLocation | undefined }
  type Lexer = YYLexer
  let yylval: any // The token's value.
  let yylloc: YYLocation // The token's location.
  function yyerror(message: string, location?: YYLocation): void // Reports an error.
`);

const PARSER = entriesOf(`
  class YYParseError extends SyntaxError { constructor(message: string, token?: string, expected?: string[], location?: YYLocation); token: string; expected: string[]; location?: YYLocation; errors: YYParseError[]; repairs: { kind: "insert" | "delete" | "keep"; token: string }[][]; readings?: string[] }
  const ParseError: typeof YYParseError; type ParseError = YYParseError // What \`parse\` throws.
  type InputToken = { type: string | number; value?: unknown; location?: YYLocation | undefined }
  type YYToken = InputToken | { type?: string | undefined; value?: unknown; text: string; offset: number; line: number; col: number }
  interface YYOptions<Start = string> { onError?: ((error: YYParseError) => void) | undefined; start?: Start | undefined; trace?: ((line: string) => void) | undefined; fileName?: string | undefined }
  type ParseOptions<Start = string> = YYOptions<Start>
  const YYACCEPT: any // Ends the parse, with \`$$\` as its result.
  const YYABORT: any // Ends the parse as a failure.
  const YYERROR: any // Starts recovery, as a syntax error would.
  const YYNOMEM: any // Ends the parse as out of memory.
  const yyerrok: any // Ends recovery, so that the next error is reported.
  const yyclearin: any // Drops the lookahead.
  const YYRECOVERING: any // Whether the parser is recovering from an error.
  let yychar: number // The lookahead's code, or \`YYEMPTY\`.
  let yynerrs: number // How many errors have been reported.
  const YYEMPTY: number
  const YYEOF: number
  const YYerror: number
  const YYUNDEF: number
  const yyo: { write(text: unknown): void } // Where a \`%printer\` writes.
  const yyoutput: typeof yyo
`);

const REPAIR = entriesOf(`type RepairStep = YYParseError["repairs"][number][number]`);
const TOKEN_TABLE = entriesOf(`const yytname: readonly string[] // The symbols' names.`);
const CLASSIC = entriesOf(
  "function yyparse(...parameters: any[]): number // Parses what `yylex` gives, and returns 0 if that went well.",
);

const SCANNER = entriesOf(`
  let yytext: string // The matched text.
  const yyleng: number // The length of the match, in UTF-16 units.
  let yylineno: number // The line at the end of the match.
  let yyin: string // Sets the text that \`yyparse\` and \`yylex\` read.
  const YY_START: number // The start condition.
  const YYSTATE: number // The start condition.
  const YY_NULL: 0
  const YY_AT_BOL: any // Whether \`^\` can match next.
  const ECHO: any // Writes the matched text.
  const REJECT: any // Goes on to the next best match.
  type YYCondition = number | keyof typeof yyCondition
  function BEGIN(condition: YYCondition): void; declare namespace BEGIN { let yyCondition: YYCondition } // Switches to a start condition.
  function yy_push_state(condition: YYCondition): void // Switches to a start condition, and remembers this one.
  function yy_pop_state(): void // Goes back to the start condition before the last \`yy_push_state\`.
  function yy_top_state(): number
  function yyless(length: number): void // Gives back all but this much of the match.
  function yymore(): void // Keeps the match as the start of the next.
  function input(): number // Takes the next code point, or gives 0 at the end.
  function yyinput(): number
  function unput(text: number | string): void // Puts back a code point or a string.
  function yy_set_bol(isAtLineStart: boolean | number): void
  function yyterminate(): never // Ends the input.
  function yylex(...parameters: any[]): number
  function yyemit<Value>(token: number | string, value?: Value): void // Hands the parser one more token.
  function yyrestart(text: string): void // Goes on with another text.
  interface YYBuffer { readonly isBuffer?: true }
  type YY_BUFFER_STATE = YYBuffer
  const YY_CURRENT_BUFFER: YYBuffer | undefined
  function yy_create_buffer(text: string, fileName?: string): YYBuffer
  function yy_new_buffer(text: string, fileName?: string): YYBuffer
  function yy_scan_string(text: string, fileName?: string): YYBuffer // Goes on with another text.
  function yy_switch_to_buffer(buffer: YYBuffer): void
  function yypush_buffer_state(buffer: YYBuffer): void // Reads a buffer, and keeps this one for \`yypop_buffer_state\`.
  function yypop_buffer_state(): void
  function yy_delete_buffer(buffer: YYBuffer | undefined): void
  interface YYScannedToken { type: any; value: any; text: string; location: YYLocation }
  type ScannedToken = YYScannedToken
  interface YYScanner extends Iterable<YYScannedToken> { lex(...parameters: any[]): number; value: unknown; readonly location: YYLocation; readonly yytext: string; condition: number; output: string; extra: typeof yyextra; begin(condition: YYCondition): void; reset(text: string): this }
  type Scanner = YYScanner
  function createLexer(text: string, options?: { fileName?: string | undefined }): YYScanner
`);

const PREFIXED = /^yy(parse|lex|error|lval|lloc|char|nerrs)$/;

export function declarationsOf(file: GrammarFile | undefined, role: CodeDeclaration["role"]): CodeDeclaration[] {
  return file?.entries.filter((entry): entry is CodeDeclaration => entry.kind === "code" && entry.role === role) ?? [];
}

function groupOf(group: string, names: readonly string[]): Entry[] {
  const members = names.map((name) => `readonly ${propertyKey(name)}: number;`);
  return [
    [`yy${group}`, `declare const yy${group}: { ${members.join(" ")} };`],
    [group, `declare const ${group}: typeof yy${group};`],
  ];
}

function isReserved(name: string): boolean {
  return /^(?:break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with)$/.test(
    name,
  );
}

function entryPoints({ file, rules }: Grammar): Entry[] {
  const [first] = file.entries.filter((entry) => entry.kind === "rules");
  const [start = first?.lhs, other] = file.entries.flatMap((entry) => (entry.kind === "start" ? entry.symbols : []));
  const result = start && !other ? rules.typeOfSymbol(start) : "any";
  const lists = [...declarationsOf(file, "parse-param"), ...declarationsOf(file, "param")].sort(
    (a, b) => a.span.start - b.span.start,
  );
  const rest = `${lists.map(({ code }) => `${textOf(code.span).trim().replace(/,$/, "")}\n, `).join("")}options?: YYOptions`;
  const { hasPush, hasCompletion } = rules.settings;
  const entries: Entry[] = [
    [
      "parse",
      `/** Throws a \`ParseError\` on bad input. */ declare function parse(source: string | YYLexer | Iterable<YYToken>, ${rest}): ${result};`,
    ],
    ["createParser", `declare function createParser(${rest}): { push(token: YYToken): boolean; end(): ${result} };`],
    ["parseAsync", `declare function parseAsync(source: string | object, ${rest}): Promise<${result}>;`],
    [
      "complete",
      "declare function complete(source: string | Iterable<YYToken>, offset?: number, ...others: any[]): { start: number; end: number; candidates: { token: string; text?: string; rules: string[] }[] };",
    ],
  ];
  return entries.filter(([name]) => name === "parse" || (name === "complete" ? hasCompletion : hasPush));
}

/** A kind is declared apart from a token of the same name, so its key is not the name itself. */
function nodeTypes({ rules: { nodes, settings } }: Grammar, written: string): Entry[] {
  if (!nodes) return [];
  // A kind leaves a global such as `Set<T>` its name.
  const generic = new Set(written.match(/[\p{ID_Continue}$]+(?=<)/gu));
  const kinds = nodes.kinds.filter(({ name }) => PLAIN_IDENTIFIER.test(name));
  const localOf = (name: string): string => typeIdentifier("Node", name);
  const entries = kinds.flatMap(({ name, fields }): Entry[] => {
    const members = fields.map(
      (field) => `${propertyKey(field.name)}${field.isOptional ? "?" : ""}: ${field.type.text}\n;`,
    );
    const location = settings.hasLocations ? "location: YYLocation" : "";
    return [
      [localOf(name), `type ${localOf(name)} = { kind: ${stringLiteral(name)}; ${members.join(" ")} ${location} };`],
      ...(isReserved(name) || generic.has(name) ? [] : [[`type ${name}`, `type ${name} = ${localOf(name)};`] as const]),
    ];
  });
  return [
    ...entries,
    ...[...nodes.aliases].map(([name, { text }]): Entry => [name, `type ${name} = ${text}\n;`]),
    ["YYNode", `type YYNode = ${kinds.map(({ name }) => localOf(name)).join(" | ") || "never"};`],
    ["type Node", "type Node = YYNode;"],
    ["childrenOf", "/** The nodes in a node's fields. */ declare function childrenOf(node: YYNode): YYNode[];"],
  ];
}

/** As the code spells them. */
export function tokenNames({ grammar }: Pair): string[] {
  const keys = [...(grammar?.rules.tokens.keys() ?? [])];
  return keys.filter((key) => !/^['"]/.test(key)).map((key) => grammar!.rules.settings.tokenPrefix + key);
}

export function conditionNames({ scanner }: Pair): string[] {
  return scanner?.spec.conditions.map(({ name }) => name) ?? [];
}

function ofGrammar(grammar: Grammar, { scanner }: Pair, declared: ReadonlySet<string>): Entry[] {
  const { recovery, hasTokenTable, prefix } = grammar.rules.settings;
  return [
    ...nodeTypes(grammar, grammar.source.text + (scanner?.source.text ?? "")),
    ...PARSER,
    ...entryPoints(grammar),
    ...(recovery === "repair" ? REPAIR : []),
    ...(hasTokenTable ? TOKEN_TABLE : []),
    ...(scanner || declared.has("yylex") || declared.has(`${prefix}lex`) ? CLASSIC : []),
  ];
}

function ofScanner({ spec }: ReadScanner): Entry[] {
  const { extraType } = spec.options;
  return [
    ...SCANNER,
    [
      "yyextra",
      `/** What you keep for each scanner. */ declare let yyextra: ${extraType ? textOf(extraType) : "any"}\n;`,
    ],
  ];
}

/** A scanner alone numbers the tokens that nothing declares. */
function ownTokens(pair: Pair): string[] {
  const returned = allCodeOf(pair).flatMap(({ span }) => [
    ...textOf(span).matchAll(/\b[A-Z][A-Z\d_]*\b|(?<=\b(?:return|yyemit\()\s*)(?!yy)[A-Za-z_]\w*\b(?!\s*[.([])/g),
  ]);
  return [...new Set(returned.map(([name]) => name))].filter((name) => name !== "Token");
}

/**
 * What the module has besides its constants and the `declared` names of the user's: by name, or for what is only a type
 * and may share its name with a value, by `type` and its name.
 */
export function builtInsOf(pair: Pair, declared: ReadonlySet<string>): Map<string, string> {
  const { grammar, scanner } = pair;
  const all = new Map([
    ...(grammar ? ofGrammar(grammar, pair, declared) : []),
    ...COMMON,
    ...groupOf("Token", grammar ? tokenNames(pair) : ownTokens(pair)),
    ...(scanner ? [...ofScanner(scanner), ...groupOf("Condition", conditionNames(pair))] : []),
  ]);
  const prefix = grammar?.rules.settings.prefix ?? "yy";
  for (const name of prefix === "yy" ? [] : [...all.keys()].filter((each) => PREFIXED.test(each)))
    all.set(prefix + name.slice(2), all.get(name)!.replace(name, prefix + name.slice(2)));
  return new Map([...all].filter(([key]) => !declared.has(key.replace("type ", ""))));
}

/** A constant for each token and start condition whose name is free. */
export function constantsOf(pair: Pair, isTaken: (name: string) => boolean): string[] {
  const names = new Set([...(pair.grammar ? tokenNames(pair) : ownTokens(pair)), ...conditionNames(pair)]);
  return [...names]
    .filter((name) => PLAIN_IDENTIFIER.test(name) && !isReserved(name) && !isTaken(name))
    .map((name) => `declare const ${name}: number;`);
}
