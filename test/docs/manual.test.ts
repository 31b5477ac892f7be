import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { reasonsPage } from "../../scripts/reasons-page.js";
import { reportPicture } from "../../scripts/report-picture.js";
import { reasons } from "../../src/0-model/reasons/index.js";
import { bundledTarget, targets } from "../../src/0-model/targets/index.js";
import { cli } from "../cli/run.js";
import { manual, read, root } from "./pages.js";

const pages = ["README.md", ...manual];
const proseOf = (page: string): string => read(page).replace(/^```.*?^```$/gms, "");
const linksIn = (page: string): string[] => [...proseOf(page).matchAll(/\]\(([^)]+)\)/g)].map((match) => match[1]!);

function anchorsIn(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map((match) =>
    match[1]!
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("the list of reasons is up to date (npm run docs)", () => {
  expect(read("docs/reasons.md")).toBe(reasonsPage());
});

test("the picture of a report is up to date (npm run docs)", async () => {
  expect(read("docs/images/report.svg")).toBe(await reportPicture());
});

test("the README leads to every page", () => {
  expect(linksIn("README.md")).toEqual(expect.arrayContaining(manual));
});

test.for(pages)("every link in %s leads somewhere", (page) => {
  const broken = linksIn(page).filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(root, target)) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the tables of reasons on other pages name only real ones", () => {
  const tables = manual.flatMap((page) => read(page).match(/^\| Reason \|.*\n(\|.*\n)+/gm) ?? []);
  const named = tables.flatMap((table) => [...table.matchAll(/^\| `([\w-]+)`/gm)].map((match) => match[1]));
  expect(named).not.toEqual([]);
  expect(Object.keys(reasons)).toEqual(expect.arrayContaining(named));
});

test("every target has a row", () => {
  const names = targets.filter((target) => target !== bundledTarget).map(({ name }) => name);
  expect(names.filter((name) => !read("docs/targets.md").includes(`\n| \`${name}\``))).toEqual([]);
});

test.for([
  ["migrate", "docs/command-line.md"],
  ["check", "docs/check.md"],
] as const)("the flags of %s are those in %s", ([command, page]) => {
  const { stdout } = cli(root, command, "--help");
  const offered = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map((match) => match[1]);
  const documented = [...read(page).matchAll(/^\| (?:`-\w`, )?`(--[\w-]+)/gm)].map((match) => match[1]);
  expect([...documented, "--help"].sort()).toEqual(offered.sort());
});
