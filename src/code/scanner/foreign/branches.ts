/** Which way to go at a test whose value is not known: the way of a valid input. */
import { nodesIn, type Case, type Expression, type Statement } from "./tree.js";

export interface Place {
  /** "entry" is the code before the first rule. */
  readonly kind: "entry" | "action" | "end of input" | "function";
  readonly isInLoop: boolean;
}

const FAILING_CALL = /err(?!no)|fatal|abort|complain|panic|^die$|warn|fail|unexpected|illegal|invalid|unreachable/i;
const FAILING_TOKEN = /error|invalid|illegal|undef|unknown|(?:^|_)(?:bad|err)(?:_|$)/i;

export function isFailingToken(name: string): boolean {
  return FAILING_TOKEN.test(name);
}

function isFailingResult(value: Expression, place: Place): boolean {
  if (value.kind === "operation" && value.operator === ",") return isFailingResult(value.operands[1], place);
  if (value.kind === "call") return FAILING_CALL.test(value.name);
  if (value.kind !== "constant") return false;
  return isFailingToken(value.token ?? "") || (place.kind === "action" && Number(value.value) <= 0);
}

/** Whether the statements are sure to report an error, or to end the input before its end. */
export function fails(statements: readonly Statement[], place: Place): boolean {
  return statements.some((statement) => {
    if (statement.kind === "if") return fails(statement.then, place) && fails(statement.otherwise, place);
    if (statement.kind === "return") return isFailingResult(statement.value, place);
    if (statement.kind === "jump") return FAILING_CALL.test(statement.target);
    if (statement.kind !== "evaluate") return statement.kind === "stop";
    const { value } = statement;
    if (value.kind === "call" && value.callee?.body.some(({ kind }) => kind === "stop")) return true;
    return nodesIn([value]).some((node) =>
      node.kind === "call"
        ? FAILING_CALL.test(node.name)
        : node.kind === "variable" && /^(?:c|std)err$/.test(node.name),
    );
  });
}

function leaves(statements: readonly Statement[]): boolean {
  return statements.some(({ kind }) => kind === "return" || kind === "break" || kind === "continue" || kind === "stop");
}

function hasReturn(statements: readonly Statement[]): boolean {
  return nodesIn(statements).some(({ kind }) => kind === "return");
}

export interface Guess {
  readonly takesFirst: boolean;
  /** Whether the other way is an error. */
  readonly avoidsError: boolean;
}

/** `rest` follows the `if`. Where nothing else decides, a test is taken to be for a special case, and to fail. */
export function guessBranch(
  then: readonly Statement[],
  otherwise: readonly Statement[],
  rest: readonly Statement[],
  place: Place,
): Guess {
  const ways = [then, otherwise].map((branch) => (leaves(branch) ? branch : [...branch, ...rest]));
  const [firstFails, secondFails] = ways.map((way) => fails(way, place));
  if (firstFails !== secondFails) return { takesFirst: secondFails, avoidsError: true };
  const endsInput = then.some(
    (each) => each.kind === "return" && each.value.kind === "constant" && Number(each.value.value) <= 0,
  );
  const takesFirst =
    (place.kind === "end of input" && endsInput) ||
    (place.isInLoop ? then.some(({ kind }) => kind === "break") : hasReturn(ways[0]) && !hasReturn(ways[1]));
  return { takesFirst, avoidsError: false };
}

/** The label to go to, or nothing for `default`. */
export function guessCase(cases: readonly Case[], rest: readonly Statement[], place: Place): Expression | undefined {
  const byDefault = cases.find(({ label }) => !label)?.body ?? [];
  const way = byDefault.some(({ kind }) => kind === "return") ? byDefault : [...byDefault, ...rest];
  const givesToken = cases.some(({ body }) => hasReturn(body));
  if (!fails(way, place) && (hasReturn(way) || !givesToken)) return undefined;
  return cases.find(({ label, body }) => label?.kind === "constant" && body.length > 0 && !fails(body, place))?.label;
}
