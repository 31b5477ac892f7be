import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const onPath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)));

/** CHROMIUM names one that is not on the PATH. */
export const browserPath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));

export function launchBrowser() {
  // No name resolves, so that the browser's own services stay off the network too.
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"];
  return chromium.launch({ executablePath: browserPath, args, timeout: 0 });
}
