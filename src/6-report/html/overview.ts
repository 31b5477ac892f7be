import { append, groupBy } from "../../0-base/group-by.js";
import type { MigrationReport } from "../../0-model/migration-report.js";
import { commitLines, functionLines, totalsLine, verificationLines } from "../text-summary.js";
import type { PageData, PageSite } from "./browser/page-data.js";
import { markup, type Markup } from "./markup.js";

export function totalsSection(report: MigrationReport): Markup {
  const lines = [...functionLines(report.sites), ...verificationLines(report), ...commitLines(report).slice(0, 1)];
  const errors = report.errors.map(({ file, message }) => markup`<li class="throw">${file}: ${message}</li>`);
  const notices = report.notices.map((notice) => markup`<li>${notice}</li>`);
  return markup`<header>
<h1>Migration to Results${report.dryRun ? ": dry run" : ""}</h1>
<p><b>${totalsLine(report)}</b></p>
${lines.map((line) => markup`<p>${line}</p>`)}
${errors.length + notices.length > 0 ? markup`<ul class="remarks scroll">${errors}${notices}</ul>` : ""}
</header>`;
}

/** Each folder with the sites in and below it, a folder before those inside it. */
export function sitesByFolder(sites: readonly PageSite[]): [string, PageSite[]][] {
  const folders = new Map<string, PageSite[]>();
  for (const site of sites) {
    const parts = site.folder.split("/");
    for (const folder of parts.map((_, index) => parts.slice(0, index + 1).join("/"))) append(folders, folder, site);
  }
  const keyOf = (folder: string): string => folder.replaceAll("/", "\0");
  return [...folders].sort(([a], [b]) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

export function foldersSection(folders: readonly [string, PageSite[]][]): Markup {
  const rows = folders.map(([folder, sites]) => {
    const done = sites.filter(({ reason }) => !reason).length;
    return markup`<tr><td><button data-filter="folder" value="${folder}">${folder}</button></td>
<td class="figure"><progress max="${sites.length}" value="${done}" aria-hidden="true"></progress> ${done} of ${sites.length}</td></tr>`;
  });
  return markup`<section><h2>Progress by folder</h2><div class="scroll"><table>
<tr><th>folder, with those below it</th><th>sites converted</th></tr>${rows}</table></div></section>`;
}

export function reasonsSection({ sites, reasons }: PageData): Markup {
  const groups = [...groupBy(sites, ({ reason }) => reason ?? "")].filter(([reason]) => reason !== "");
  const rows = groups
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([reason, { length }]) =>
        markup`<tr><td class="figure"><button data-filter="reason" value="${reason}">${reason}</button></td>
<td class="figure">${length}</td><td>${reasons[reason]?.summary ?? ""}</td></tr>`,
    );
  const table = markup`<div class="scroll"><table><tr><th>reason</th><th>sites</th><th></th></tr>${rows}</table></div>`;
  return markup`<section><h2>What was left, and why</h2>${rows.length > 0 ? table : markup`<p>Nothing.</p>`}</section>`;
}
