import { writeFileSync } from "node:fs";
import { reasonsPage } from "./reasons-page.js";
import { reportPicture } from "./report-picture.js";

writeFileSync(new URL("../docs/reasons.md", import.meta.url), reasonsPage());
writeFileSync(new URL("../docs/images/report.svg", import.meta.url), await reportPicture());
