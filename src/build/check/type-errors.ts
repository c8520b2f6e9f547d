/** Reports the compiler's errors in the terms of the files that the user wrote. */
import type { ts } from "ts-morph";
import { originOf } from "../../finish/source-map.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { withWrittenTypeNames } from "../../source/literals.js";
import { textOf } from "../../source/source-file.js";
import type { MappedCode } from "../../source/text.js";
import type { CompilerApi } from "./project-compiler.js";
import type { Probe } from "./value-probes.js";

export interface CheckedModule {
  readonly file: string;
  readonly module: MappedCode;
  /** The module's code, and then the probes. */
  readonly code: string;
  readonly probes: readonly (Probe & { readonly end: number })[];
}

export function withProbes(file: string, module: MappedCode, probes: readonly Probe[]): CheckedModule {
  let code = `${module.code}\n;`;
  const placed = probes.map((probe) => ({ ...probe, end: (code += `\n${probe.statement}`).length }));
  return { file, module, code, probes: placed };
}

/** Any other word is a type, which maps to the symbol or label that has it. */
const GENERATED_VALUE = /^(?:yy|\$)[\w$]*$/;

/** Puts the user's spelling in place of generated names. */
function inUsersTerms(message: string, module: MappedCode, start: number): string {
  const spellings = new Map<string, string>();
  const nearby = module.mappings
    .filter(({ isCopy, start: at }) => !isCopy && Math.abs(at - start) < 5000)
    .sort((a, b) => Math.abs(b.start - start) - Math.abs(a.start - start));
  for (const { start: from, end, origin } of nearby) {
    const generated = module.code.slice(from, end);
    if (GENERATED_VALUE.test(generated)) spellings.set(generated, textOf(origin));
  }
  const isReturned = module.code.slice(0, start).endsWith("yyreturn(yy, ");
  const worded = (
    isReturned
      ? message.replace(
          /^Argument of type (.*) is not assignable to parameter of type/,
          "Type $1 is not assignable to the start symbol's type",
        )
      : message
  ).replace(/[\w$]+/g, (word) => spellings.get(word) ?? word);
  return withWrittenTypeNames(worded).replace(/\bYY(?=[A-Z][a-z])/g, "");
}

function errorsIn(program: ts.Program, name: string): ts.Diagnostic[] {
  const file = program.getSourceFile(name)!;
  const { declaration, composite } = program.getCompilerOptions();
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return errors.length === 0 && (declaration || composite) ? [...program.getDeclarationDiagnostics(file)] : errors;
}

export function reportTypeErrors(
  api: CompilerApi,
  program: ts.Program,
  checked: readonly CheckedModule[],
  grammarFile: string,
  parent: Diagnostics,
): void {
  const diagnostics = new Diagnostics(parent.policy);
  // A type in a tag is copied to each use, and would be reported at each.
  const reported = new Set<string>();
  for (const { file, module, code, probes } of checked) {
    for (const { start = 0, length = 0, messageText, code: number } of errorsIn(program, file)) {
      const [first, ...details] = api
        .flattenDiagnosticMessageText(messageText, "\n")
        .split("\n")
        .map((line) => inUsersTerms(line, module, start));
      const probe = start > module.code.length ? probes.find(({ end }) => start < end) : undefined;
      const origin = originOf(module, start, start + length);
      const key = `${origin?.source.name} ${origin?.start ?? probe?.rule.id} ${first}`;
      if (reported.has(key)) continue;
      reported.add(key);
      if (probe && code.startsWith("$$:", start))
        diagnostics.error(probe.rule.span, probe.problem, {
          details: [first, ...details],
          help: "set `$$` in an action",
        });
      else if (origin) diagnostics.error(origin, `${first} [TS${number}]`, { details });
      else if (!probe) {
        const line = code
          .slice(code.lastIndexOf("\n", start) + 1, code.indexOf("\n", start))
          .trim()
          .slice(0, 120);
        diagnostics.error(grammarFile, `${first} [TS${number}]`, {
          details: [...details, `in generated code: ${line}`],
        });
      }
    }
  }
  parent.adopt(diagnostics);
}
