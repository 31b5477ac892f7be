import { createHash } from "node:crypto";
import type { MigrationReport } from "../../0-model/migration-report.js";
import { pageScript, pageStyle } from "./assets.js";
import { pageDataOf } from "./data.js";
import { Markup, markup } from "./markup.js";
import { foldersSection, reasonsSection, sitesByFolder, totalsSection } from "./overview.js";

function select(id: string, label: string, values: readonly string[]): Markup {
  const options = values.map((value) => markup`<option value="${value}">${value}</option>`);
  return markup`<select id="${id}" aria-label="${label}"><option value="">any ${label}</option>${options}</select>`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** One page that needs nothing else. Its policy lets only its own script and style run, and nothing be loaded. */
export function htmlReport(report: MigrationReport, cwd: string): string {
  const data = pageDataOf(report, cwd);
  const folders = sitesByFolder(data.sites);
  const [script, style] = [pageScript(), pageStyle()];
  // Inside a script element only "<" can start something that ends it.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="try2result">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>try2result report</title>
<style>${new Markup(style)}</style>
</head>
<body>
${totalsSection(report)}
<main>
<div class="overview">${foldersSection(folders)}${reasonsSection(data)}</div>
<h2>Sites</h2>
<noscript>The list of sites needs JavaScript.</noscript>
<form id="filters" role="search">
<input id="search" type="search" aria-label="search" placeholder="Search names, files, reasons and code">
${select("fate", "outcome", ["converted", "twinned", "boundary", "left"])}
${select("kind", "kind", ["handler", "function"])}
${select("reason", "reason", Object.keys(data.reasons).sort())}
${select(
  "folder",
  "folder",
  folders.map(([folder]) => folder),
)}
</form>
<nav aria-label="pages">
<button id="previous">Previous</button><button id="next">Next</button><span id="count" role="status"></span>
<small><kbd>/</kbd> search, <kbd>j</kbd> <kbd>k</kbd> move, <kbd>Enter</kbd> open, <kbd>Esc</kbd> clear</small>
</nav>
<div id="sites"></div>
</main>
<svg id="shapes"></svg>
<script id="data" type="application/json">${new Markup(json)}</script>
<script>${new Markup(script)}</script>
</body>
</html>
`.text;
}
