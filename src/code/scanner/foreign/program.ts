/** The functions and variables of a scanner's file, and what each name in its code means. */
import { LIMITS } from "../../../source/limits.js";
import { isGroup, isName, splitAt, type Item } from "./preprocess.js";
import { readExpression, unquoted } from "./read-expression.js";
import { declaratorsOf, readStatements, type BlockScope } from "./read-statements.js";
import {
  constant,
  operation,
  UNKNOWN,
  type Constant,
  type Expression,
  type Routine,
  type Statement,
  type Variable,
} from "./tree.js";

export interface KnownNames {
  readonly tokens: ReadonlyMap<string, number>;
  readonly tokenPrefix: string;
  readonly conditions: readonly string[];
}

/** Flex's functions that steer the scanner. */
export const STEERING = /^(?:BEGIN|yy_(?:push|pop)_state|yyless|yymore|input|unput)$/;
/** What the scanner can be asked. Each is read as a call. */
export const QUERIES = /^(?:yytext|yyleng|YY_START|yy_top_state)$/;
/** Those that `templates/scanner/foreign.ts` has. */
export const LIBRARY =
  /^(?:str(?:len|n?(?:case)?cmp|r?chr|str)|is(?:digit|xdigit|alpha|alnum|space|upper|lower)|to(?:upper|lower)|atoi)$/;

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["YYSTATE", "YY_START"],
  ["yyinput", "input"],
  ["yyunput", "unput"],
  ["yybegin", "BEGIN"],
  ["YYText", "yytext"],
  ["YYLeng", "yyleng"],
  ["yyget_text", "yytext"],
  ["yyget_leng", "yyleng"],
  ["stricmp", "strcasecmp"],
]);
const STANDARD_CONSTANTS = { EOF: -1, NULL: 0, nullptr: 0, null: 0, YY_NULL: 0, false: 0, true: 1, FALSE: 0, TRUE: 1 };
/** A macro from a header that is taken to return the token that it is given. */
const RETURNING_MACRO = /^(?=[A-Z_\d]+$).*(?:RET|TOK|KEYWORD|KW)/;

export class Program {
  /** Of the variables that last from one token to the next. */
  readonly initialValues = new Map<string, Expression>();
  /** The functions that actions reach, each after those that it calls. */
  readonly routines: Routine[] = [];
  /** From tables such as `{ "while", WHILE }`. */
  readonly listedWords = new Map<string, number>();
  readonly #names: KnownNames;
  readonly #constants = new Map<string, Expression>(
    Object.entries(STANDARD_CONSTANTS).map(([name, value]) => [name, constant(value)]),
  );
  readonly #unread = new Map<string, { parameters: readonly Item[]; body: readonly Item[] }>();
  readonly #read = new Map<string, Routine>();
  #scopeCount = 0;
  #callDepth = 0;

  constructor(names: KnownNames) {
    this.#names = names;
  }

  /** Takes code from outside the rules. */
  addTopLevel(items: readonly Item[]): void {
    this.#findWords(items);
    let head: Item[] = [];
    for (const item of items) {
      if (item !== ";" && !(isGroup(item, "{") && !head.includes("="))) {
        head.push(item);
        continue;
      }
      const at = head.findLastIndex((each) => isGroup(each, "("));
      const [name, parameters] = [head[at - 1], head[at]];
      if (typeof item === "string") this.#addVariables(head);
      else if (isName(name) && isGroup(parameters, "("))
        this.#unread.set(name, { parameters: parameters.items, body: item.items });
      else if (head.includes("enum")) this.#addEnumeration(item.items);
      else if (head.includes("namespace") || head.includes("extern")) this.addTopLevel(item.items);
      head = [];
    }
  }

  #findWords(items: readonly Item[]): void {
    for (const item of items) {
      if (typeof item === "string") continue;
      const cells = item.open === "{" ? splitAt(item.items, ",") : [];
      const words = cells.flatMap(([first]) => (typeof first === "string" && first.startsWith('"') ? first : []));
      const tokens = cells.flatMap((cell) => this.#token(cell.findLast(isName) ?? "") ?? []);
      if (words.length === 1 && tokens.length > 0 && !item.items.includes(";"))
        this.listedWords.set(unquoted(words[0]), tokens[0].value as number);
      else this.#findWords(item.items);
    }
  }

  #addVariables(items: readonly Item[]): void {
    if (items.includes("extern") || items.includes("typedef")) return;
    for (const { name, initial } of declaratorsOf(items) ?? []) {
      const value = initial ? readExpression(initial, this.#scope(false)) : constant(0);
      if (value.kind === "constant" && items.includes("const") && !items.includes("*"))
        this.#constants.set(name, value);
      else this.initialValues.set(name, value.kind === "constant" ? value : UNKNOWN);
    }
  }

  #addEnumeration(items: readonly Item[]): void {
    let next = 0;
    for (const [name, , ...written] of splitAt(items, ",")) {
      const value = written.length > 0 ? readExpression(written, this.#scope(false)) : constant(next);
      if (!isName(name) || value.kind !== "constant") return;
      this.#constants.set(name, value);
      next = Number(value.value) + 1;
    }
  }

  /** Every action sees what the code before the first rule declares, so that has no locals. */
  readAction(items: readonly Item[], hasLocals: boolean): Statement[] {
    return readStatements(items, this.#scope(hasLocals));
  }

  /** A function is not there for calls from within itself, so none is recursive. */
  #routine(name: string): Routine | undefined {
    const unread = this.#unread.get(name);
    if (!unread || this.#callDepth >= LIMITS.foreignCalls) return this.#read.get(name);
    this.#unread.delete(name);
    const scope = this.#scope(true);
    const parameters = splitAt(unread.parameters, ",").map((part) => scope.declare(part.findLast(isName) ?? ""));
    this.#callDepth++;
    const routine = { name, parameters, body: readStatements(unread.body, scope) };
    this.#callDepth--;
    this.#read.set(name, routine);
    this.routines.push(routine);
    return routine;
  }

  #token(name: string): Constant | undefined {
    const value = this.#names.tokens.get(name);
    return value === undefined ? undefined : { kind: "constant", value, token: name };
  }

  #condition(name: string): Constant | undefined {
    const index = this.#names.conditions.indexOf(name);
    return index < 0 ? undefined : constant(index);
  }

  #resolve(path: string, isQualified: boolean): Expression {
    const name = SYNONYMS.get(path) ?? path;
    if (QUERIES.test(name)) return { kind: "call", name, operands: [] };
    const member = /^[A-Z]\w*\.(\w+)$|^(?:sym|tok|token)\.(\w+)$/.exec(name)?.findLast(Boolean);
    const meaning = isQualified ? undefined : this.#condition(name);
    const token = this.#token(member ?? name);
    // A name may be both, where a namespace keeps them apart. `statementOf` then picks the token.
    if (meaning) return token ? { ...meaning, token: name } : meaning;
    return token ?? this.#constants.get(name) ?? { kind: "variable", name, isLocal: false };
  }

  #call(path: string, operands: readonly Expression[]): Expression {
    const name = SYNONYMS.get(path) ?? path;
    const made = /(?:^|\.)make_(\w+)$/.exec(name)?.[1];
    const token = made && (this.#token(this.#names.tokenPrefix + made) ?? this.#token(made));
    if (token) return operation(",", operation("unknown", ...operands), token);
    const isBuiltIn = STEERING.test(name) || QUERIES.test(name) || LIBRARY.test(name);
    return { kind: "call", name, operands, callee: isBuiltIn ? undefined : this.#routine(name) };
  }

  /** The token that a call of an unknown function is given, as in `token(IF)`. */
  #tokenGivenTo(value: Expression): Constant | undefined {
    if (value.kind !== "call" || value.callee || STEERING.test(value.name) || LIBRARY.test(value.name))
      return undefined;
    const tokens = value.operands.filter(
      (each): each is Constant => each.kind === "constant" && each.token !== undefined,
    );
    return tokens.length === 1 ? this.#token(tokens[0].token!) : undefined;
  }

  #statementOf(kind: "evaluate" | "return", value: Expression): Statement {
    const given = this.#tokenGivenTo(value);
    if (kind === "return") {
      const named = value.kind === "constant" && value.token !== undefined ? this.#token(value.token) : undefined;
      return { kind, value: named ?? (given ? operation(",", value, given) : value) };
    }
    const name = value.kind === "call" || value.kind === "variable" ? value.name : "";
    if (name === "yyterminate") return { kind: "return", value: constant(0) };
    if (value.kind === "call" && /^(?:exit|_exit|abort|System\.exit|YY_FATAL_ERROR)$/.test(name)) {
      const [status] = value.operands;
      return status?.kind === "constant" && status.value === 0 ? { kind: "return", value: status } : { kind: "stop" };
    }
    return given && RETURNING_MACRO.test(name) && !/DEBUG|TRACE|PRINT|LOG/.test(name)
      ? { kind: "return", value: given }
      : { kind, value };
  }

  #scope(hasLocals: boolean): BlockScope {
    const id = ++this.#scopeCount;
    const locals = new Map<string, Variable>();
    return {
      resolve: (path, isQualified) => locals.get(path) ?? this.#resolve(path, isQualified),
      call: (path, operands) => this.#call(path, operands),
      statementOf: (kind, value) => this.#statementOf(kind, value),
      declare: (written, lasting) => {
        const name = hasLocals ? `${written} ${id}` : written;
        const variable = { kind: "variable", name, isLocal: hasLocals && !lasting } as const;
        if (lasting) this.initialValues.set(name, lasting.initial.kind === "constant" ? lasting.initial : UNKNOWN);
        locals.set(written, variable);
        return variable;
      },
    };
  }
}
