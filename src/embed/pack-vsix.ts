/** `npm run vsix [-- FILE]`: packs the VS Code extension. A `.vsix` is a zip archive with two manifests. */
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { zipSync } from "fflate";

const FOLDER = "templates/vscode";
const CONTENT_TYPES = {
  json: "application/json",
  js: "application/javascript",
  txt: "text/plain",
  vsixmanifest: "text/xml",
};

type Manifest = Record<"name" | "version" | "publisher" | "displayName" | "description", string> &
  Record<"categories" | "extensionKind", string[]> & {
    engines: { vscode: string };
    contributes: { grammars: { path: string }[] };
  };

function read(...parts: string[]): string {
  return fs.readFileSync(path.join(...parts), "utf8");
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function vsixManifestOf(manifest: Manifest): string {
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${manifest.version}" Publisher="${manifest.publisher}" />
    <DisplayName>${escaped(manifest.displayName)}</DisplayName>
    <Description xml:space="preserve">${escaped(manifest.description)}</Description>
    <Categories>${manifest.categories.join(",")}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escaped(manifest.engines.vscode)}" />
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${manifest.extensionKind.join(",")}" />
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation>
    <InstallationTarget Id="Microsoft.VisualStudio.Code" />
  </Installation>
  <Dependencies />
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true" />
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true" />
  </Assets>
</PackageManifest>
`;
}

function contentTypes(): string {
  const types = Object.entries(CONTENT_TYPES).map(
    ([end, type]) => `<Default Extension=".${end}" ContentType="${type}" />`,
  );
  return `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>
`;
}

/** The licences of the packages that the bundle has code from. */
function noticesFor(inputs: readonly string[]): string {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...packages].map((folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[sc]e/i.test(name))!;
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${read(folder, licence)}`;
  });
  return notices.join("\n\n");
}

const { version } = JSON.parse(read("package.json")) as { version: string };
const manifest = { ...(JSON.parse(read(FOLDER, "manifest.json")) as Manifest), version };
const { outputFiles, metafile } = buildSync({
  entryPoints: [`${FOLDER}/extension.ts`],
  bundle: true,
  minify: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["vscode"],
  write: false,
  metafile: true,
});
const copied = ["language-configuration.json", ...manifest.contributes.grammars.map((grammar) => grammar.path)];
const files: Record<string, string> = {
  "extension.vsixmanifest": vsixManifestOf(manifest),
  "[Content_Types].xml": contentTypes(),
  "extension/package.json": JSON.stringify(manifest, undefined, 2),
  "extension/extension.js": outputFiles[0].text,
  "extension/LICENSE.txt": read("LICENSE"),
  "extension/ThirdPartyNotices.txt": noticesFor(Object.keys(metafile.inputs)),
  ...Object.fromEntries(copied.map((name) => [path.posix.join("extension", name), read(FOLDER, name)])),
};
const output = process.argv[2] ?? `${manifest.name}-${version}.vsix`;
fs.writeFileSync(
  output,
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
);
console.log(output);
