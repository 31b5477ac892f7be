import { fileURLToPath } from "node:url";
import { textReport } from "../src/6-report/text.js";
import { migrate } from "../src/index.js";

const example = fileURLToPath(new URL("../fixtures/example", import.meta.url));
const [fontSize, characterWidth, lineHeight, margin] = [13, 7.9, 18, 16];
const plain = "#d0d7de";
/** By the terminal's code for the colour. */
const colours: Record<string, string> = { 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 36: "#79c0ff", 39: plain };
// eslint-disable-next-line no-control-regex -- a terminal's colour code starts with the escape character
const colourCode = /\x1b\[(\d+)m/;

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function spans(line: string): string {
  let [fill, weight] = [plain, "normal"];
  return line
    .split(colourCode)
    .map((part, index) => {
      if (index % 2 === 0) return part && `<tspan fill="${fill}" font-weight="${weight}">${escaped(part)}</tspan>`;
      fill = colours[part] ?? fill;
      weight = part === "1" ? "bold" : part === "22" ? "normal" : weight;
      return "";
    })
    .join("");
}

function terminalPicture(lines: string[]): string {
  const longest = Math.max(...lines.map((line) => line.replace(new RegExp(colourCode, "g"), "").length));
  const [width, height] = [Math.ceil(longest * characterWidth) + 2 * margin, lines.length * lineHeight + 2 * margin];
  const texts = lines.map(
    (line, index) =>
      `<text x="${margin}" y="${margin + index * lineHeight + fontSize}" xml:space="preserve">${spans(line)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"
  font-family="ui-monospace, Menlo, Consolas, monospace" font-size="${fontSize}">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${texts.join("\n")}
</svg>
`;
}

/** The report of a dry run on one file of the example, as an SVG. A line stands in for the runtime file's diff. */
export async function reportPicture(): Promise<string> {
  const path = "src/settings.ts";
  const report = await migrate({ cwd: example, paths: [path], dryRun: true });
  const shown = textReport(report, { colour: true, quiet: false })
    .trimEnd()
    .split("\n\n")
    .flatMap((section) => {
      const lines = section.split("\n");
      const isNewFile = section.includes("--- /dev/null");
      return ["", ...(isNewFile ? [...lines.slice(0, 2), `[${lines.length - 2} lines not shown]`] : lines)];
    });
  return terminalPicture([`$ npx try2result migrate --dry-run ${path}`, ...shown.slice(1)]);
}
