// Draws the README's picture of the HTML report. It needs Chromium, so `npm run docs` leaves it out.
import { fileURLToPath } from "node:url";
import { htmlReport } from "../src/6-report/html/page.js";
import { migrate } from "../src/index.js";
import { launchBrowser } from "../test/support/browser.js";

const pathOf = (name: string): string => fileURLToPath(new URL(`../${name}`, import.meta.url));
const cwd = pathOf("fixtures/example");
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1200, height: 600 } });
await page.setContent(htmlReport(await migrate({ cwd, dryRun: true }), cwd));
await page.locator("summary", { hasText: "parseQuantity" }).click();
await page.locator(".way").waitFor();
await page.screenshot({ path: pathOf("docs/images/html-report.png"), fullPage: true });
await browser.close();
