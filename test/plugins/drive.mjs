// Runs in a scratch project: `node drive.mjs TOOL OPTIONS` bundles main.js to out/main.js and prints the messages.
// With a third argument it watches instead, and prints a line for each build.
import console from "node:console";
import { createRequire } from "node:module";
import path from "node:path";
import process from "node:process";

const [tool, options, watches] = process.argv.slice(2);
const plugins = [createRequire(import.meta.url)(`tsyacc/${tool}`)(JSON.parse(options))];
const out = path.resolve("out");
const messages = { errors: [], warnings: [] };
const built = () => console.log("built");
const place = (text, file, line, column) => ({ text, at: file && `${path.basename(file)}:${line}:${column}` });
const fromRollup = ({ message, loc }) => place(message, loc?.file, loc?.line, loc?.column);
// Vite remarks on its plug-ins' times when the machine is busy.
const onwarn = (warning) => warning.message.includes("PLUGIN_TIMINGS") || messages.warnings.push(fromRollup(warning));
const onError = (error) => void messages.errors.push(fromRollup(error.errors?.[0] ?? error));
const follow = (watcher) => watcher.on("event", ({ code }) => code === "END" && built());

const tools = {
  async vite({ build }) {
    const settings = { ssr: "main.js", outDir: out, sourcemap: true, rollupOptions: { onwarn } };
    const config = { plugins, logLevel: "silent", build: { ...settings, watch: watches ? {} : null } };
    const result = await build(config).catch(onError);
    if (watches) follow(result);
  },
  async rollup({ rollup, watch }) {
    const config = { input: "main.js", plugins, onwarn, output: { dir: out, sourcemap: true } };
    if (watches) follow(watch(config));
    else await rollup(config).then((bundle) => bundle.write(config.output), onError);
  },
  async esbuild({ build, context }) {
    const config = {
      entryPoints: ["main.js"],
      bundle: true,
      outdir: out,
      sourcemap: true,
      logLevel: "silent",
      plugins,
    };
    if (watches) {
      plugins.push({ name: "follow", setup: ({ onEnd }) => onEnd(built) });
      return (await context(config)).watch();
    }
    const result = await build(config).catch((error) => error);
    for (const kind in messages)
      messages[kind] = result[kind].map(({ text, location: at }) => place(text, at.file, at.line, at.column));
  },
  async webpack({ default: webpack }) {
    const output = { path: out, devtoolModuleFilenameTemplate: "[absolute-resource-path]" };
    const config = { mode: "development", devtool: "source-map", entry: "./main.js", output, plugins };
    if (watches) return webpack(config).watch({}, built);
    const stats = await new Promise((resolve, reject) =>
      webpack(config, (error, stats) => (error ? reject(error) : resolve(stats))),
    );
    console.error(stats.toString("errors-warnings"));
    for (const kind in messages)
      messages[kind] = stats.compilation[kind].map(({ message, file, loc }) =>
        place(message, file, loc?.start.line, loc?.start.column),
      );
  },
};

await tools[tool](await import(tool));
if (!watches) console.log(JSON.stringify(messages));
