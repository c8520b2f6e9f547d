// The TOML example against a hand-written parser.
import fs from "node:fs";
import path from "node:path";
import { buildTsyacc } from "./builders.mjs";
import { randomSource } from "./inputs.mjs";
import { race, ROOT, writeBuilt } from "./measure.mjs";

const WORDS = "serde tokio rand core util macro derive sync http json time log net test build async".split(" ");

function documents(size) {
  const { below, pick } = randomSource();
  const list = (count, item) => Array.from({ length: count }, item);
  const name = () => list(1 + below(3), () => pick(WORDS)).join("-");
  const version = () => `${below(3)}.${below(30)}.${below(20)}`;
  const words = (count) => list(count, () => pick(WORDS)).join(" ");
  const lockEntry = () => `[[package]]
name = "${name()}"
version = "${version()}"
source = "registry+https://example.com/packages-index"
checksum = "${list(64, () => below(16).toString(16)).join("")}"
${below(3) === 0 ? "" : `dependencies = [\n${list(1 + below(8), () => ` "${name()}",\n`).join("")}]\n`}
`;
  const service = (index) => `# ${words(6)}
[services.${name()}-${index}]
title = "${words(3)}${below(8) === 0 ? '\\t\\"\\u00e9\\"' : ""}"
enabled = ${below(2) === 0}
port = ${1024 + below(60000)}  # ${words(2)}
ratio = ${below(1000) / 100 + 0.005}
limits.memory = ${1 + below(999)}_000
limits.path = '/var/${name()}'
updated = 20${10 + below(15)}-0${1 + below(9)}-${10 + below(18)}T07:${10 + below(50)}:00Z
ports = [${list(1 + below(4), () => below(9000)).join(", ")}]
client = { version = "${version()}", features = ["${name()}", "${name()}"], optional = true }
${below(4) === 0 ? `notes = """\n${words(10)}\n${words(8)}"""\n` : ""}
`;
  const fill = (entry) => {
    let text = "";
    for (let index = 0; text.length < size; index++) text += entry(index);
    return text;
  };
  return { "a lock file": fill(lockEntry), "a mixed configuration": fill(service) };
}

export function toml(report) {
  const read = (name) => fs.readFileSync(path.join(ROOT, "examples/toml", name), "utf8");
  const built = buildTsyacc("toml", read("toml.y"), { lexer: { text: read("toml.l") } });
  // Results are compared as JSON, which is how smol-toml's dates are written there.
  const ours = `import { TomlDate } from "./${built}";
    export { parse } from "./${built}";
    TomlDate.prototype.toJSON = function () { return new Date(this.text).toISOString(); };`;
  const modules = {
    tsyacc: writeBuilt("toml-dates.mjs", ours),
    "smol-toml": writeBuilt("smol-toml.mjs", 'export { parse } from "smol-toml";'),
  };
  for (const size of [200_000, 1_000_000])
    for (const [title, text] of Object.entries(documents(size)))
      report.speeds(
        `${size / 1000} KB of TOML, ${title}`,
        race(modules, writeBuilt("input.toml", text)),
        text.length,
        "MB/s",
      );
}
