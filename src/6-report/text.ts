import picocolors from "picocolors";
import type { FileChange, Location, MigrationReport, SiteReport } from "../0-model/migration-report.js";
import { reasons } from "../0-model/reasons/index.js";
import { isTestCode, strayUnwraps } from "./function-counts.js";
import { printable } from "./printable.js";
import { commitLines, counted, functionLines, nextSteps, totalsLine, verificationLines } from "./text-summary.js";
import { unifiedDiff } from "./unified-diff.js";

export interface TextOptions {
  colour: boolean;
  /** Leaves out the diff, and the output of the `verify` command. */
  quiet: boolean;
}

const mostOutputLines = 30;

type Colours = ReturnType<typeof picocolors.createColors>;

export function textReport(report: MigrationReport, { colour, quiet }: TextOptions): string {
  const colours = picocolors.createColors(colour);
  const sections = [
    ...(quiet ? [] : report.changes.map((change) => diffSection(change, colours))),
    ...skippedSections(report.sites, colours),
    ...(quiet ? [] : failureSections(report, colours)),
    unwrapsSection(report.sites, colours),
    notesSection(report.sites, colours),
    staleCommentsSection(report.sites, colours),
    signaturesSection(report.sites, colours),
    report.notices.map((notice) => `${colours.yellow("Notice:")} ${printable(notice)}`),
    [
      colours.bold(totalsLine(report)),
      ...functionLines(report.sites),
      ...verificationLines(report),
      ...commitLines(report),
      ...nextSteps(report),
    ],
  ];
  const paragraphs = sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}

function diffSection({ file, before, after }: FileChange, colours: Colours): string[] {
  const paints: Record<string, (line: string) => string> = { "+": colours.green, "-": colours.red, "@": colours.cyan };
  return [
    colours.bold(`--- ${before ? `a/${printable(file)}` : "/dev/null"}`),
    colours.bold(`+++ b/${printable(file)}`),
    ...unifiedDiff(inLines(before?.text ?? ""), inLines(after.text)).map((line) => {
      const paint = paints[line.charAt(0)] ?? String;
      return paint(printable(line.replace(/\r$/, "")));
    }),
  ];
}

/** A file whose lines all end in a lone CR would show as one line. */
function inLines(text: string): string {
  return text.includes("\n") ? text : text.replaceAll("\r", "\n");
}

function skippedSections(sites: readonly SiteReport[], colours: Colours): string[][] {
  const skipped = sites.filter((site) => site.status === "skipped");
  return Object.entries(reasons).map(([code, { summary, remedy }]) => {
    const group = skipped.filter((site) => site.reason === code);
    if (group.length === 0) return [];
    const heading = `${colours.yellow("Left alone:")} ${colours.bold(summary)} (${code}, ${counted(group.length, "site")})`;
    // A project has hundreds, and none of them asks for anything.
    if (group.every(isTestCode)) return [heading];
    return [
      heading,
      ...group.map((site) =>
        siteLine(site, [site.name, site.message === summary ? "" : site.message].filter(Boolean).join(": "), colours),
      ),
      `  Remedy: ${remedy}`,
    ];
  });
}

function failureSections({ verification }: MigrationReport, colours: Colours): string[][] {
  return (verification?.failures ?? []).map(({ sites: [first, ...others], output }) => {
    if (!first || output === "") return [];
    const more = others.length > 0 ? `and ${counted(others.length, "more site")}` : "";
    const lines = output.split(/\r?\n/).filter((line) => line.trim() !== "");
    return [
      colours.yellow("The end of the command's output with:") + siteLine(first, more, colours),
      ...lines.slice(-mostOutputLines).map((line) => `  | ${printable(line)}`),
    ];
  });
}

function unwrapsSection(sites: readonly SiteReport[], colours: Colours): string[] {
  const lines = strayUnwraps(sites).map((unwrap) => {
    const call = `${unwrap.callee ?? "a call"} in ${unwrap.in || "an anonymous function"}`;
    return siteLine(unwrap, `${call}: ${unwrap.message}${unwrap.reason ? ` (${unwrap.reason})` : ""}`, colours);
  });
  return lines.length > 0 ? [colours.yellow("Unwrapped, and not at a boundary:"), ...lines] : [];
}

function notesSection(sites: readonly SiteReport[], colours: Colours): string[] {
  const lines = sites.flatMap((site) =>
    site.status === "converted" && site.note ? [siteLine(site, site.note, colours)] : [],
  );
  return lines.length > 0 ? [colours.yellow("Converted, and worth a look:"), ...lines] : [];
}

function staleCommentsSection(sites: readonly SiteReport[], colours: Colours): string[] {
  const lines = sites
    .flatMap((site) => (site.status === "converted" && site.staleComments) || [])
    .map((comment) => siteLine(comment, comment.text, colours));
  return lines.length > 0 ? [colours.yellow("Comments that are no longer true:"), ...lines] : [];
}

function signaturesSection(sites: readonly SiteReport[], colours: Colours): string[] {
  const lines = sites.flatMap((site) => {
    if (site.status !== "converted" || !site.signature) return [];
    const { before, after } = site.signature;
    return [
      siteLine(site, "", colours),
      colours.red(`    - ${printable(before)}`),
      colours.green(`    + ${printable(after)}`),
    ];
  });
  return lines.length > 0 ? [colours.yellow("Exported signatures that changed:"), ...lines] : [];
}

function siteLine({ file, line, column }: Location, detail: string, colours: Colours): string {
  const place = colours.cyan(`${printable(file)}:${line}:${column}`);
  // The compiler's messages can run over several lines.
  return `  ${place}${detail === "" ? "" : `  ${printable(detail.replace(/\r?\n\s*/g, " "))}`}`;
}
