import { END, type SymbolId } from "../../grammar/model.js";
import type { OperatorTables, Relation, Step, Trace } from "./model.js";
import { Recorder } from "./recorder.js";
import type { Subject } from "./subject.js";

/** Reduces leftmost prime phrases. As the method has it, any nonterminal matches any other. */
export function traceOperators(
  subject: Subject,
  tables: OperatorTables | undefined,
  tokens: readonly SymbolId[],
): Trace {
  const { grammar, names } = subject;
  const recorder = new Recorder(subject, tokens);
  if (!tables || tables.conflicts.some(({ chosen }) => !chosen))
    return recorder.end("inapplicable", "The method needs an operator-precedence grammar.");

  const shapeOf = (symbols: readonly SymbolId[]): string =>
    symbols.map((each) => (subject.isToken(each) ? each : "N")).join();
  const rulesByShape = new Map(
    grammar.rules
      .slice(1)
      .reverse()
      .map((rule) => [shapeOf(rule.rhs), rule]),
  );
  const between = (left: SymbolId, right: SymbolId): Relation | undefined =>
    tables.relations[names[left]]?.[names[right]]?.[0];
  const stack = [END];
  const forest: number[] = [];
  /** Nonterminals are never adjacent. */
  const tokenBelow = (height: number): number => height - (subject.isToken(stack[height - 1]) ? 1 : 2);
  let position = 0;
  const record = (kind: Step["kind"], action: string, more?: Pick<Step, "rule" | "handle" | "relation">): void =>
    recorder.step(position, () => ({ kind, action, ...more, stack: subject.spell(stack), forest: [...forest] }));
  const fail = (fault: string, more?: Pick<Step, "handle" | "relation">): Trace => {
    record("error", `error: ${fault}`, more);
    return recorder.end("refused", `Syntax error at ${recorder.place(position)}: ${fault}.`);
  };

  while (recorder.canGoOn) {
    const token = recorder.tokenAt(position);
    let at = tokenBelow(stack.length);
    if (at === 0 && token === END && forest.length === 1) {
      record("accept", "accept");
      return recorder.accept(forest[0]);
    }
    const relation = between(stack[at], token);
    if (!relation || (at === 0 && relation === ">"))
      return fail(`no relation between ${names[stack[at]]} and ${names[token]}`);
    if (relation !== ">") {
      record("shift", `shift ${names[token]}`, { relation });
      stack.push(token);
      forest.push(recorder.node(token));
      position = recorder.after(position);
      continue;
    }
    while (tokenBelow(at) > 0 && between(stack[tokenBelow(at)], stack[at]) === "=") at = tokenBelow(at);
    const start = tokenBelow(at) + 1;
    const handle = subject.spell(stack.slice(start));
    const rule = rulesByShape.get(shapeOf(stack.slice(start)));
    if (!rule) return fail(`no rule matches the phrase ${handle.join(" ")}`, { relation, handle });
    record("reduce", `reduce ${rule.id}: ${subject.ruleText(rule.id)}`, { relation, handle, rule: rule.id });
    stack.splice(start, handle.length, rule.lhs);
    forest.push(recorder.node(rule.lhs, forest.splice(start - 1)));
  }
  return recorder.stop("the parser keeps going without reading input");
}
