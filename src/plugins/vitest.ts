/** Vitest goes by a module's own file and its imports, and a grammar's scanner is neither. */
import path from "node:path";
import type { PluginOptions } from "./options.js";

type DefineCacheKey = (keyOf: (module: { readonly id: string }) => false | undefined) => void;

interface VitestConfig {
  readonly root: string;
  readonly changed?: boolean | string;
  related?: readonly string[];
  forceRerunTriggers: readonly string[];
}

/** What `configureVitest` is given. The cache came with Vitest 4, and lost its prefix in 5. */
export interface VitestContext {
  readonly vitest: { readonly config: VitestConfig };
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

const literally = (name: string): string => name.replace(/[*?!+@|()[\]{}]/g, "\\$&");

function followScanners(config: VitestConfig, { lexer }: PluginOptions): void {
  const choices = lexer && typeof lexer === "object" ? Object.values(lexer) : [lexer];
  const patterns = choices.flatMap((choice) => (typeof choice === "string" ? [literally(path.basename(choice))] : []));
  if (config.related) {
    const grammars = config.related.map((file) => file.replace(/\.l$/, ".y").replace(/\.jisonlex$/, ".jison"));
    config.related = [...new Set([...config.related, ...grammars])];
  } else if (config.changed) patterns.push("*.l", "*.jisonlex");
  else return;
  // Which grammars these scanners belong to is not known yet, so every test runs. `**` skips a root with a dot folder in it.
  const triggers = patterns.flatMap((pattern) => [`**/${pattern}`, `${literally(config.root)}/**/${pattern}`]);
  config.forceRerunTriggers = [...config.forceRerunTriggers, ...triggers];
}

export function configureVitest(context: VitestContext, options: PluginOptions, isOurs: RegExp): void {
  // A module from the cache would also write no declarations, give no warnings and have no scanner to watch.
  const defineCacheKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  defineCacheKey?.(({ id }) => (isOurs.test(id) ? false : undefined));
  followScanners(context.vitest.config, options);
}
