/** Jison's own choice of module, as its command line and its API spell it. */
import { AMD_FRAME, commonJsFrame, scriptFrame, type Frame } from "./frames.js";

export const MODULE_TYPES: readonly unknown[] = ["commonjs", "js", "amd"];

export interface ModuleOptions {
  readonly moduleType?: unknown;
  readonly moduleName?: unknown;
  /** A function, or its code. */
  readonly moduleMain?: unknown;
}

function namesOf(
  { moduleName, moduleMain }: ModuleOptions,
  validName: RegExp,
): { moduleName?: string; moduleMain?: string } {
  return {
    moduleName: typeof moduleName === "string" && validName.test(moduleName) ? moduleName : undefined,
    moduleMain:
      typeof moduleMain === "function" || (typeof moduleMain === "string" && moduleMain)
        ? String(moduleMain)
        : undefined,
  };
}

const RESERVED =
  `break case catch class const continue debugger default delete do else enum export extends false finally for function if
  import in instanceof new null return super switch this throw true try typeof var void while with exports module require`.split(
    /\s+/,
  );

const NAME = new RegExp(`^(?!(?:${RESERVED.join("|")})$)[A-Za-z_$][\\w$]*$`);
const PATH = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*$/;

/** A name that cannot be a variable's gives way to `parser`. With `mayBePath`, one such as `app.parser` is kept. */
export function frameFor(options: ModuleOptions, mayBePath: boolean = false): Frame {
  if (options.moduleType === "amd") return AMD_FRAME;
  return (options.moduleType === "js" ? scriptFrame : commonJsFrame)(namesOf(options, mayBePath ? PATH : NAME));
}
