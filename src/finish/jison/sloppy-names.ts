/** Jison's actions are written for a sloppy CommonJS file. An ES module is strict, and has no `require`. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { stringLiteral } from "../../source/literals.js";
import type { MappedCode } from "../../source/text.js";
import { loadAcorn, loadScopes } from "../../support/libraries.cjs";
import { originOf } from "../source-map.js";

const COMMON_JS_NAMES = ["require", "module", "exports", "__dirname", "__filename"];

const REQUIRE = `import { createRequire as yycreateRequire } from "node:module";
const require = yycreateRequire(import.meta.url);
`;

interface FreeUse {
  readonly name: string;
  readonly offset: number;
  readonly isWrite: boolean;
}

function freeUses(code: string): FreeUse[] {
  const program = loadAcorn().parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });
  const scopes = loadScopes().analyze(program as never, { ecmaVersion: 2022, sourceType: "module", ignoreEval: true });
  return scopes.globalScope!.through.map((reference) => ({
    name: reference.identifier.name,
    offset: reference.identifier.range![0],
    isWrite: reference.isWrite(),
  }));
}

/** The statements that let the user's code mean in an ES module what it means in CommonJS. Warns of each. */
export function supplyMissingNames(module: MappedCode, keepsRequire: boolean, diagnostics: Diagnostics): string {
  const uses = freeUses(module.code);
  // Code that asks whether it is in CommonJS is ready for either answer.
  const isTested = uses.some(
    ({ name, offset }) =>
      COMMON_JS_NAMES.includes(name) && /typeof[\s(]+$/.test(module.code.slice(offset - 12, offset)),
  );
  const supplied = new Map<string, string>();
  for (const { name, offset, isWrite } of uses) {
    const span = originOf(module, offset, offset + name.length);
    if (!span || supplied.has(name) || (keepsRequire && name === "require")) continue;
    if (COMMON_JS_NAMES.includes(name) && !isTested) {
      const message = name === "require" ? "`require` ties this ES module to Node" : `an ES module has no \`${name}\``;
      supplied.set(name, name === "require" ? REQUIRE : "");
      diagnostics.warn("other", span, message, {
        help: "write a .cjs file, or pass what the actions need in `parser.yy`",
      });
    } else if (isWrite) {
      supplied.set(name, `if (!(${stringLiteral(name)} in globalThis)) globalThis.${name} = undefined;\n`);
      diagnostics.warn("other", span, `\`${name}\` is never declared, so the module makes it a global`, {
        help: "declare it with `var`",
      });
    }
  }
  return [...supplied.values()].join("");
}
