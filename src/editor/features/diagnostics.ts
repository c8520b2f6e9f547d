/** What the command line would say, and its fixes. */
import type {
  CodeAction,
  Diagnostic as Shown,
  LanguageServicePlugin,
  Position,
  Range,
  TextEdit,
} from "@volar/language-service";
import type { Diagnostic, Remark } from "../../source/diagnostics.js";
import { SourceFile } from "../../source/source-file.js";
import { displayWidth } from "../../source/width.js";
import { isForeignCodeError } from "../../syntax/foreign-code.js";
import type { Checker } from "../check/checker.js";
import { pairCodeOf } from "../language.js";
import { rangeOf } from "../places.js";
import type { PairTexts } from "../view.js";

const [ERROR, WARNING, INFORMATION] = [1, 2, 3] as const;

/** The files as the checker read them. */
function sourcesOf({ grammar, scanner }: PairTexts): Map<string, SourceFile> {
  const files = [grammar, scanner].filter((file) => file !== undefined);
  return new Map(
    files.map(({ uri, text }) => [uri, new SourceFile(uri, text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"))]),
  );
}

/** Our columns count a terminal's cells, and the protocol's count UTF-16 units. */
function positionAt(source: SourceFile, line: number, column: number): Position {
  const { start, end } = source.lineSpan(line);
  let [character, cell] = [0, 0];
  for (const each of source.text.slice(start, end)) {
    const next = displayWidth(each, cell);
    if (next > column - 1) break;
    [character, cell] = [character + each.length, next];
  }
  return { line: line - 1, character };
}

function wordingOf({ message, details = [], help }: Remark): string {
  return [message, ...details, ...(help ? [`help: ${help}`] : [])].join("\n");
}

class Presenter {
  readonly #sources: ReadonlyMap<string, SourceFile>;
  readonly #uri: string;

  constructor(texts: PairTexts, uri: string) {
    this.#sources = sourcesOf(texts);
    this.#uri = uri;
  }

  #uriOf({ file }: Remark): string {
    return this.#sources.has(file) ? file : [...this.#sources.keys()][0];
  }

  #rangeOf(remark: Remark): Range {
    const { range, file } = remark;
    const source = this.#sources.get(this.#uriOf(remark))!;
    if (!range || !file.startsWith(source.name)) return rangeOf(source.lineSpan(1));
    return {
      start: positionAt(source, range.line, range.column),
      end: positionAt(source, range.endLine, range.endColumn),
    };
  }

  #at(remark: Remark, message: string, diagnostic: Diagnostic, related: readonly Remark[]): Shown[] {
    if (this.#uriOf(remark) !== this.#uri) return [];
    const { severity, category, fix } = diagnostic;
    const edit: TextEdit | undefined = fix && {
      range: rangeOf(this.#sources.get(this.#uri)!.span(fix.start, fix.end)),
      newText: fix.replacement,
    };
    const relatedInformation = related.map((note) => ({
      location: { uri: this.#uriOf(note), range: this.#rangeOf(note) },
      message: wordingOf(note),
    }));
    const level = isForeignCodeError(diagnostic) ? INFORMATION : severity === "error" ? ERROR : WARNING;
    return [
      {
        range: this.#rangeOf(remark),
        message,
        severity: level,
        source: "tsyacc",
        code: category,
        relatedInformation,
        data: edit,
      },
    ];
  }

  /** The notes of a conflict come in pairs, for the rule that wins and the one that loses. Each rule shows both. */
  #conflicts(diagnostic: Diagnostic, notes: readonly Remark[]): Shown[] {
    const head = /\w+\/reduce conflict/.exec(diagnostic.message)![0];
    return notes.flatMap((note, index) => {
      const [winner, loser] = notes.slice(index - (index % 2));
      const explained = diagnostic.details ? diagnostic : loser;
      const message = `${diagnostic.details ? diagnostic.message : head}: ${winner.message}, ${loser.message}`;
      const isRepeated = note === loser && JSON.stringify(winner.range) === JSON.stringify(loser.range);
      if (isRepeated) return [];
      return this.#at(note, wordingOf({ ...explained, message }), diagnostic, [note === winner ? loser : winner]);
    });
  }

  show(diagnostic: Diagnostic): Shown[] {
    const notes = diagnostic.notes.filter(({ range }) => range);
    const isConflict = /\w+\/reduce conflict/.test(diagnostic.message) && notes.length > 0 && notes.length % 2 === 0;
    const own = this.#at(diagnostic, wordingOf(diagnostic), diagnostic, isConflict ? [] : notes);
    return isConflict ? [...(diagnostic.range ? own : []), ...this.#conflicts(diagnostic, notes)] : own;
  }
}

function overlap(a: Range, b: Range): boolean {
  const isBefore = (x: Position, y: Position): boolean => (x.line - y.line || x.character - y.character) < 0;
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}

export function diagnosticsFeature(checker: Checker): LanguageServicePlugin {
  return {
    name: "tsyacc-checker",
    capabilities: {
      diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false },
      codeActionProvider: { codeActionKinds: ["quickfix"] },
    },
    create(context) {
      let last: { texts: PairTexts; shown: Shown[] } | undefined;
      return {
        async provideDiagnostics(document) {
          const code = pairCodeOf(context, document, "root");
          const diagnostics = code && (await checker.diagnosticsOf(code.view.texts));
          if (!diagnostics) return undefined;
          const presenter = new Presenter(code.view.texts, code.uri);
          last = { texts: code.view.texts, shown: diagnostics.flatMap((each) => presenter.show(each)) };
          return last.shown.map((each) => ({ ...each, data: undefined }));
        },
        provideCodeActions(document, range) {
          const code = pairCodeOf(context, document, "root");
          if (!code || last?.texts !== code.view.texts) return undefined;
          return last.shown.flatMap(({ data, ...diagnostic }): CodeAction[] => {
            const edit = data as TextEdit | undefined;
            if (!edit || !overlap(diagnostic.range, range)) return [];
            const title = edit.newText.trim() ? `Write ${edit.newText.trim()}` : "Remove this";
            return [
              {
                title,
                kind: "quickfix",
                isPreferred: true,
                diagnostics: [diagnostic],
                edit: { changes: { [code.uri]: [edit] } },
              },
            ];
          });
        },
      };
    },
  };
}
