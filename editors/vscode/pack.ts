// Packs the extension and the built command into one .vsix, which is a zip archive with two files of XML on top.

import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { readArguments } from "../../scripts/arguments.js";
import { noticesFor } from "../../scripts/build/notices.js";
import { DESCRIPTION, ENGINE, generatedFiles, NAME } from "./manifest.js";

type Files = Record<string, string | Uint8Array>;

/** The parts of `dist` that the command needs. */
const COMMAND = ["dist/cli", "dist/binaryen"];

function filesUnder(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  const files = paths.filter((path) => statSync(path).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll("\\", "/"), readFileSync(path)]));
}

async function bundledClient(): Promise<Files> {
  const { outputFiles, metafile } = await build({
    entryPoints: ["editors/vscode/extension.ts"],
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    write: false,
    metafile: true,
  });
  const notices = [noticesFor("The dwasm extension", [metafile]), readFileSync("dist/cli/LICENSES.txt", "utf8")];
  return { "extension.cjs": outputFiles[0]?.contents ?? "", "licences.txt": notices.join("\n") };
}

function packageManifest(version: string): string {
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${NAME}" Version="${version}" Publisher="${NAME}"/>
    <DisplayName>${NAME}</DisplayName>
    <Description xml:space="preserve">${DESCRIPTION}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${ENGINE}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`;
}

function contentTypes(paths: readonly string[]): string {
  const suffixes = new Set(paths.map(extname).filter((suffix) => suffix !== ""));
  const types = [...suffixes].map(
    (suffix) => `<Default Extension="${suffix}" ContentType="application/octet-stream"/>`,
  );
  return `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>
`;
}

const { positionals } = readArguments({
  usage: "npm run build:vscode -- [FILE]",
  summary: `Packs the extension for VS Code, as ${NAME}.vsix unless a file is named.`,
  mostPositionals: 1,
});
const [out = `${NAME}.vsix`] = positionals;
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const generated = Object.entries(generatedFiles(version)).map(([path, data]) => [path, JSON.stringify(data, null, 2)]);
const extension: Files = Object.assign(
  { "README.md": readFileSync("editors/vscode/README.md") },
  Object.fromEntries(generated),
  await bundledClient(),
  ...COMMAND.map(filesUnder),
);
const files: Files = {
  ...Object.fromEntries(Object.entries(extension).map(([path, content]) => [`extension/${path}`, content])),
  "extension.vsixmanifest": packageManifest(version),
};
files["[Content_Types].xml"] = contentTypes(Object.keys(files));

const entries = Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]);
writeFileSync(`${out}.part`, zipSync(Object.fromEntries(entries)));
renameSync(`${out}.part`, out);
console.log(`Wrote ${out}. Install it with: code --install-extension ${out}`);
