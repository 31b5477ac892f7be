import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { htmlReport } from "../../src/6-report/html/page.js";
import { jsonReport } from "../../src/6-report/json.js";
import { migrate, type SiteReport } from "../../src/index.js";
import { writeFiles } from "../project/sandbox.js";
import { browserPath, launchBrowser } from "../support/browser.js";
import { inTemporaryFolder, projectFiles } from "../support/project.js";
import { change, report } from "./sample.js";

const hostile = "</script><img src=x onerror=alert(1)><!--";
const files = {
  ...projectFiles(),
  "src/shop/price.ts": `export function checkPrice(price: number): number {
  if (price < 0) throw new RangeError("${hostile}");
  return price;
}

export function doubled(price: number): number {
  const checked = checkPrice(price);
  return checked * 2;
}
`,
  "src/main.ts": `import { checkPrice, doubled } from "./shop/price.js";

function show(price: number): string {
  try {
    return String(doubled(price));
  } catch {
    return "none";
  }
}

function* prices() {
  try {
    yield 1;
  } catch {
    console.log("stopped");
  }
}

console.log(show(1), checkPrice(2), [...prices()]);
`,
  "src/<b onclick='x'>&amp;\"/a.ts": "try {\n  console.log(1);\n} catch {}\nexport {};\n",
};

let html: string;
beforeAll(async () => {
  html = await inTemporaryFolder(files, async (cwd) => htmlReport(await migrate({ cwd, dryRun: true }), cwd));
});

test("the page has the totals, names no address, and holds the user's text only escaped", () => {
  expect(html).toContain("Would convert 4 of 5 sites, 1 left alone.");
  expect(html).not.toMatch(/https?:|<img|<b onclick|<!--/);
  expect(html.match(/<\/script/g)).toHaveLength(2);
});

test("reports that are left in the project hold no function back", async () => {
  const { sites } = await inTemporaryFolder(files, async (cwd) => {
    const first = await migrate({ cwd, dryRun: true });
    const junit =
      '<?xml version="1.0"?>\n<testsuites><testcase file="src/shop/price.ts" name="checkPrice"/></testsuites>';
    writeFiles(cwd, { "migration.html": html, "migration.json": jsonReport(first), "test-report.xml": junit });
    return migrate({ cwd, dryRun: true });
  });
  expect(sites.filter(({ name, status, twin }) => name && status === "converted" && !twin)).toHaveLength(2);
});

describe.skipIf(!browserPath)("in Chromium, where it is installed", () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  async function open(content: string) {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const trouble: string[] = [];
    page.on("request", (request) => trouble.push(request.url()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => trouble.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.setContent(content);
    return { page, titles: () => page.locator("summary b").allTextContents() };
  }

  test("the keyboard alone finds a function, and shows its code and its error's way", async () => {
    const { page, titles } = await open(html);
    await page.keyboard.type("/rangeerror NEW");
    expect(await titles()).toEqual(["checkPrice"]);
    for (const key of ["Enter", "Enter"]) await page.keyboard.press(key);
    await page.locator(".way").waitFor();
    expect((await page.locator("del").allTextContents()).join()).toContain(`throw new RangeError("${hostile}")`);
    expect((await page.locator("ins").allTextContents()).join()).toContain("return ok(price);");
    expect(await page.locator(".way text:not(.detail)").allTextContents()).toEqual([
      `new RangeError("${hostile}")`,
      "returned by checkPrice",
      "passed on by doubled",
      "handled in show",
      "thrown again at a boundary, in code without a name",
    ]);
    expect(await page.locator("img").count()).toBe(0);
    for (const key of ["Escape", "j", "j", "k"]) await page.keyboard.press(key);
    expect([(await titles()).length, await page.locator("summary:focus .place").textContent()]).toEqual([
      5,
      "src/<b onclick='x'>&amp;\"/a.ts:1",
    ]);
  });

  test("a reason, a folder and a kind each filter the sites", async () => {
    const { page, titles } = await open(html);
    await page.getByRole("button", { name: "yields" }).click();
    await page.keyboard.press("Enter");
    expect(await page.locator("details[open] pre").textContent()).toContain('console.log("stopped")');
    expect(await page.locator("#sites").textContent()).toContain("Remedy: ");
    await page.getByRole("button", { name: "src/<b" }).click();
    expect(await titles()).toEqual(["try statement"]);
    await page.getByRole("button", { name: "src", exact: true }).click();
    await page.getByLabel("kind").selectOption("function");
    expect(await titles()).toEqual(["checkPrice", "doubled"]);
  });

  test("of 10,000 sites, one page at a time is in the document", async () => {
    const names = Array.from({ length: 1000 }, (_, index) => `src/f${index % 50}/m${index}.ts`);
    const text = (form: string) =>
      Array.from({ length: 10 }, (_, line) => `${form.replace("#", String(line))}\n\n`).join("");
    const changes = names.map((file) => change(file, text("try { f#(); } catch {}"), text("tryCatch(f#);")));
    const sites = names.flatMap((file) =>
      Array.from({ length: 10 }, (_, index): SiteReport => ({
        file,
        line: index * 2 + 1,
        column: 1,
        transform: "try-catch",
        status: "converted",
      })),
    );
    const { page, titles } = await open(htmlReport(report({ sites, changes }), "/"));
    await page.getByRole("button", { name: "Next" }).click();
    expect([(await titles()).length, await page.locator("#count").textContent()]).toEqual([100, "101 to 200 of 10000"]);
    await page.getByLabel("search").fill("m999.ts f7(");
    expect(await page.locator("summary .place").allTextContents()).toEqual(["src/f49/m999.ts:15"]);
  });
});
