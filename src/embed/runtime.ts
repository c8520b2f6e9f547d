/** Embeds the runtime, with the types that tie the emitter to its marks and choices. */
import fs from "node:fs";
import ts from "typescript";
import type { Template } from "../emit/link/model.js";
import { asJavaScript, minified } from "./as-javascript.js";
import { cutTemplate, parseTemplate } from "./cut-template.js";
import { writeEmbedded } from "./write.js";

const FOLDER = new URL("../../templates/", import.meta.url);

/** Each part's folders. The first holds its `choices.ts`. */
const PARTS = { Parser: ["parser", "repair", "glr", "complete", "common"], Scanner: ["scanner"] };

/** A Jison module is JavaScript, and borrows these from the main runtime. */
const LENT_TO_JISON = ["common/decode", "parser/lookup"];

function read(name: string): string {
  return fs.readFileSync(new URL(name, FOLDER), "utf8").replaceAll("\r", "");
}

function namesIn(folder: string): string[] {
  return fs
    .readdirSync(new URL(folder, FOLDER))
    .filter((file) => /^[\w-]+\.ts$/.test(file) && file !== "choices.ts")
    .sort()
    .map((file) => `${folder}/${file.slice(0, -3)}`);
}

function templatesIn(folder: string): [string, Template][] {
  return namesIn(folder).map((name) => [name, cutTemplate(read(`${name}.ts`))]);
}

function jisonTemplates(): [string, Template][] {
  return [...namesIn("jison"), ...LENT_TO_JISON].map((name) => [
    name.replace(/^\w+/, "jison"),
    // Only so is a small grammar's module no larger than Jison's.
    minified(cutTemplate(asJavaScript(read(`${name}.ts`)))),
  ]);
}

function choicesIn(folder: string): string[] {
  return parseTemplate(read(`${folder}/choices.ts`))
    .statements.filter(ts.isVariableStatement)
    .map(
      ({
        declarationList: {
          declarations: [{ name, initializer }],
        },
      }) => {
        const options = (initializer as ts.CallExpression).arguments.map((option) => `"${option.getText()}"`);
        return `${name.getText()}: ${options.join(" | ")};`;
      },
    );
}

function marksIn(templates: readonly [string, Template][]): string[] {
  const fragments = templates.flatMap(([, { declarations }]) => declarations.flatMap((each) => each.fragments));
  return [...new Set(fragments.flatMap(({ marks }) => marks))].map((mark) => `${mark}: boolean;`);
}

export function embedRuntime(): void {
  const parts = Object.entries(PARTS).map(([name, folders]) => ({
    name,
    folders,
    templates: folders.flatMap(templatesIn),
  }));
  const templates = [...parts.flatMap((part) => part.templates), ...jisonTemplates()];
  const lines = [
    'import type { Template } from "../emit/link/model.js";',
    ...parts.flatMap(({ name, folders, templates: own }) => [
      `export interface ${name}Marks { ${marksIn(own).join(" ")} }`,
      `export interface ${name}Choices { ${choicesIn(folders[0]).join(" ")} }`,
    ]),
    ...["Marks", "Choices"].map((kind) => `export type ${kind} = ${parts.map(({ name }) => name + kind).join(" & ")};`),
    `export type TemplateName = ${templates.map(([name]) => `"${name}"`).join(" | ")};`,
    `export const JISON_DECLARATIONS = ${JSON.stringify(read("jison/public.d.ts"))};`,
    // V8 reads JSON faster than it reads the same value as code.
    `export const TEMPLATES = JSON.parse(${JSON.stringify(JSON.stringify(Object.fromEntries(templates)))}) as Record<TemplateName, Template>;`,
  ];
  writeEmbedded("runtime", lines.join("\n"));
}
