// Bundles src/page into target/page. Maven runs this on every build, so it skips unchanged sources.
import {execFileSync} from "node:child_process";
import {createHash} from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import {fileURLToPath} from "node:url";

process.chdir(path.dirname(fileURLToPath(import.meta.url)));
const OUT = "target/page";
const STAMP = "target/page.sha256";

const read = file => fs.readFileSync(file, "utf8");
const modified = file => fs.statSync(file, {throwIfNoEntry: false})?.mtimeMs ?? 0;
const filesIn = folder => fs.readdirSync(folder, {withFileTypes: true})
  .flatMap(entry => entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]);

function notice(folder) {
  const {name, version} = JSON.parse(read(`${folder}/package.json`));
  return `${name} ${version}\n\n${read(`${folder}/LICENSE`)}`;
}

async function build() {
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
    execFileSync("npm", ["ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund",
      "--loglevel=error"], {stdio: ["ignore", "ignore", "inherit"]});
  }
  const esbuild = await import("esbuild");
  const {metafile} = await esbuild.build({
    entryPoints: [{in: "src/page/main.ts", out: "page"}, {in: "src/page/page.css", out: "page"}],
    outdir: OUT, bundle: true, minify: true, metafile: true, target: ["chrome123", "firefox120", "safari17.5"],
    loader: {".woff2": "file"}, assetNames: "[name]",
  });
  ["index.html", "icon.svg"].forEach(file => fs.copyFileSync(`src/page/${file}`, `${OUT}/${file}`));
  fs.copyFileSync("node_modules/world-atlas/countries-50m.json", `${OUT}/countries.json`);
  const bundled = Object.keys(metafile.inputs).flatMap(file => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  fs.writeFileSync(`${OUT}/notices.txt`, [
    "The page's country outlines are from Natural Earth (public domain), as packaged in world-atlas.\n"
      + "The page includes these packages.\n",
    ...[...new Set([...bundled, "node_modules/world-atlas"])].sort().map(notice),
  ].join(`\n${"-".repeat(80)}\n`));
}

const sources = ["build.mjs", "package-lock.json", ...filesIn("src/page").sort()];
const digest = createHash("sha256").update(sources.map(file => file + read(file)).join()).digest("hex");
if (!modified(STAMP) || read(STAMP) !== digest) {
  fs.rmSync(STAMP, {force: true});
  await build();
  fs.writeFileSync(STAMP, digest);
}
