/** Each type that is written outside code, so that the service can explain it, check it and rename within it. */
import { PLAIN_IDENTIFIER } from "../../source/literals.js";
import { textOf, type Span } from "../../source/source-file.js";
import { text, type Text } from "../../source/text.js";
import type { GrammarFile, Label, Tag } from "../../syntax/tree.js";
import type { Pair } from "../model/pair.js";

/** With the parameters of the reusable rule that each is the type of. */
function tagsIn({ entries }: GrammarFile): [Tag | undefined, (readonly Label[])?][] {
  const templates = entries.filter((entry) => entry.kind === "template");
  const parameters = new Map(templates.map((each) => [each.lhs.spelling, each.parameters]));
  return entries.flatMap((entry): [Tag | undefined, (readonly Label[])?][] => {
    if (entry.kind === "symbols") return entry.symbols.map(({ tag, name }) => [tag, parameters.get(name.spelling)]);
    if (entry.kind === "hook") return entry.tags.filter((tag) => !/^\*?$/.test(tag.text)).map((tag) => [tag]);
    if (!("lhs" in entry)) return [];
    const actions = entry.alternatives.flatMap(({ elements }) => elements.filter((each) => each.kind === "action"));
    const inner = actions.flatMap(({ tag, code }) => [tag, ...code.references.map((each) => each.tag)]);
    return entry.kind === "template"
      ? [entry.tag, ...inner].map((tag) => [tag, entry.parameters])
      : inner.map((tag) => [tag]);
  });
}

function aliasOf(type: Span | Text, parameters: readonly Label[] = []): Text {
  const names = parameters.map(({ name }) => name).filter((name) => PLAIN_IDENTIFIER.test(name));
  return text`{ type yy${names.length > 0 ? `<${names.map((name) => `${name} extends never`).join()}>` : ""} = ${type}\n; }\n`;
}

/** What stands between the brackets of a tag or a value. */
export function insideOf({ source, start, end }: Span): Span {
  return source.span(start + 1, end - 1);
}

export function writtenTypes({ grammar, scanner }: Pair, hasUnion: boolean): Text {
  const tags = [...new Map(grammar ? tagsIn(grammar.file).map(([tag, parameters]) => [tag, parameters]) : [])];
  const ofTags = tags.flatMap(([tag, parameters]) => {
    if (!tag) return [];
    const isMember = hasUnion && !parameters?.some(({ name }) => name === tag.text);
    if (!isMember) return aliasOf(insideOf(tag.span), parameters);
    return /^[\w$]*$/.test(textOf(insideOf(tag.span))) ? aliasOf(text`YYSTYPE["${insideOf(tag.span)}"]`) : [];
  });
  const valueType = grammar?.rules.settings.valueType?.span;
  const extraType = scanner?.spec.options.extraType;
  return [
    ...ofTags,
    ...(valueType ? aliasOf(/^[{"]/.test(textOf(valueType)) ? insideOf(valueType) : valueType) : []),
    ...(extraType ? aliasOf(extraType) : []),
  ];
}
