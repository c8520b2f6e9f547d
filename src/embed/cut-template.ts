/** Cuts a template into the pieces that the linker chooses among. docs/architecture.md gives the rules. */
import ts from "typescript";
import type { Fragment, Template, TemplateDeclaration } from "../emit/link/model.js";

interface Line {
  text: string;
  readonly marks: string[];
  readonly serves: string[];
  readonly names: Set<string>;
  readonly members: Set<string>;
  /** A mark on a line of its own. */
  isDropped: boolean;
}

function linesOf(source: string): Line[] {
  const open: string[] = [];
  return source.split("\n").map((written) => {
    const [, code = written, kind, mark] = /^(.*?)\s*\/\/ #(?:(if) (\w+)|end)$/.exec(written) ?? [];
    const isDropped = code === "" && written !== "";
    if (isDropped && kind) open.push(mark);
    else if (isDropped) open.pop();
    if (code.includes("// #")) throw new Error(`this is no mark: ${written}`);
    const marks = kind && !isDropped ? [...open, mark] : [...open];
    return { text: code.replace(/^export /, ""), marks, serves: [], names: new Set(), members: new Set(), isDropped };
  });
}

function hasCall(node: ts.Node): boolean {
  const isEffect = ts.isCallExpression(node) && !/\.charCodeAt$/.test(node.expression.getText());
  return isEffect || ts.forEachChild(node, hasCall) === true;
}

/** The field of `yy` or `this` that a statement sets, if that is all it does. */
function fieldSetBy(statement: ts.Statement): string | undefined {
  if (hasCall(statement)) return undefined;
  if (ts.isIfStatement(statement)) return statement.elseStatement ? undefined : fieldSetBy(statement.thenStatement);
  const isChain = /=[^=]*[^=!<>]=[^=>]/.test(statement.getText().replace(/[=!]==/g, ""));
  return isChain ? undefined : /^(?:yy|this)\.(\w+)(?: [-+]?= |\+\+|--)/.exec(statement.getText())?.[1];
}

/** The member that a node declares or only sets. */
function memberServedBy(node: ts.Node): string | undefined {
  if (ts.isClassElement(node)) return node.name?.getText();
  return ts.isStatement(node) && ts.isBlock(node.parent) ? fieldSetBy(node) : undefined;
}

function memberReadBy(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)
    ? (node.propertyName ?? node.name).getText()
    : undefined;
}

/** The first line of a node, with the comment right above it. */
function firstLineOf(node: ts.Node, lines: readonly Line[]): number {
  let { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  while (line > 0 && /^\s*(?:\/\/|\/\*\*|\*)/.test(lines[line - 1].text)) line--;
  return line;
}

function lineAt(node: ts.Node, position: number): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(position).line;
}

function annotate(node: ts.Node, lines: readonly Line[], topLevel: ReadonlySet<string>): void {
  const served = memberServedBy(node);
  if (served)
    for (const line of lines.slice(firstLineOf(node, lines), lineAt(node, node.end) + 1)) line.serves.push(served);
  const member = memberReadBy(node);
  if (member) lines[lineAt(node, node.end)].members.add(member);
  if (ts.isIdentifier(node) && topLevel.has(node.text)) lines[lineAt(node, node.end)].names.add(node.text);
  ts.forEachChild(node, (child) => annotate(child, lines, topLevel));
}

function fragmentsOf(lines: readonly Line[]): Fragment[] {
  const runs: Line[][] = [];
  const keyOf = ({ marks, serves }: Line): string => `${marks.join()} ${serves.join()}`;
  for (const line of lines.filter(({ isDropped }) => !isDropped)) {
    if (runs.length > 0 && keyOf(runs[runs.length - 1][0]) === keyOf(line)) runs[runs.length - 1].push(line);
    else runs.push([line]);
  }
  return runs.map((run) => ({
    text: run.map(({ text }) => `${text}\n`).join(""),
    marks: run[0].marks,
    serves: run[0].serves,
    names: [...new Set(run.flatMap(({ names }) => [...names]))],
    members: [...new Set(run.flatMap(({ members }) => [...members]))],
  }));
}

function namesOf(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name.getText());
  if (!ts.isImportDeclaration(statement)) return [(statement as ts.FunctionDeclaration).name!.text];
  return (statement.importClause!.namedBindings as ts.NamedImports).elements.map(({ name }) => name.text);
}

export function parseTemplate(source: string): ts.SourceFile {
  return ts.createSourceFile("template.ts", source, ts.ScriptTarget.Latest, true);
}

export function cutTemplate(source: string): Template {
  const file = parseTemplate(source);
  const lines = linesOf(source);
  const topLevel = new Set(file.statements.flatMap(namesOf));
  const statements = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
  let paragraph = 0;
  const declarations = statements.map((statement): TemplateDeclaration => {
    annotate(statement, lines, topLevel);
    const first = firstLineOf(statement, lines);
    if (lines[first - 1]?.text === "") paragraph++;
    return {
      name: namesOf(statement)[0],
      paragraph,
      fragments: fragmentsOf(lines.slice(first, lineAt(statement, statement.end) + 1)),
    };
  });
  const head = lines.slice(0, firstLineOf(statements[0], lines)).filter(({ text }) => text.startsWith("//"));
  return { preface: head.length > 0 ? `${head.map(({ text }) => text).join("\n")}\n\n` : "", declarations };
}
