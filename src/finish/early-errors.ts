/** The errors that an engine finds in JavaScript before it runs any of it. */
import type { Options, Token } from "acorn";
import { loadAcorn } from "../support/libraries.cjs";

export interface EarlyError {
  readonly offset: number;
  readonly message: string;
}

/** As Node runs a CommonJS file. */
const WRAPPER = "(function (exports, require, module, __filename, __dirname) {";

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^Unsyntactic (\w+)/, "this `$1` has no loop or label to go to"],
  [/^Cannot use 'import.meta' outside a module/, "CommonJS has no `import.meta`"],
  [/^The keyword 'yield' is reserved/, "cannot use keyword `yield` outside a generator"],
  [/^(Assigning to|Binding) rvalue/, "this cannot be assigned to"],
  [/(?<!\w)'([^']+)'/g, "`$1`"],
];

function errorAt(offset: number, message: string): EarlyError {
  const reworded = REWORDINGS.reduce((text, [pattern, wording]) => text.replace(pattern, wording), message);
  return { offset, message: reworded.replace(/^(?!CommonJS)[A-Z]/, (first) => first.toLowerCase()) };
}

function firstError(code: string, sourceType: Options["sourceType"], skipped: number = 0): EarlyError | undefined {
  const acorn = loadAcorn();
  let tooNew: EarlyError | undefined;
  const onToken = (token: Token): void => {
    if (token.type === acorn.tokTypes.regexp && (token as Token & { value: { value: unknown } }).value.value === null)
      tooNew ??= errorAt(token.start - skipped, "this regular expression is too new for this JavaScript engine");
  };
  // Node 20 still reads the older spelling of import attributes.
  const standard = code.replace(/(?<=["'] )assert(?= \{)/g, "with  ");
  try {
    acorn.parse(standard, { ecmaVersion: "latest", sourceType, onToken });
    return tooNew;
  } catch (error) {
    if (!(error instanceof Object && "pos" in error)) throw error;
    const { pos, message } = error as SyntaxError & { pos: number };
    if (message.startsWith("Not enough stack")) throw new RangeError(message, { cause: error });
    return errorAt(pos - skipped, message.replace(/ \(\d+:\d+\)$/, ""));
  }
}

export function errorInModule(code: string): EarlyError | undefined {
  return firstError(code, "module");
}

export function errorInCommonJs(code: string): EarlyError | undefined {
  const wrapped = `${WRAPPER}${code}\n})`;
  // In a script `await (x)` is a call, and `await x` fails only at the `x`.
  const strict = /\bawait\b/.test(code) ? firstError(wrapped, "module", WRAPPER.length) : undefined;
  return strict && /^await\s*[^\s=,;:).]/.test(code.slice(strict.offset))
    ? { ...strict, message: "CommonJS allows `await` only in an async function" }
    : firstError(wrapped, "script", WRAPPER.length);
}
