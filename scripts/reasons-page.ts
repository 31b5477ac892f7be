import { reasons, type Reason } from "../src/0-model/reasons/index.js";

/** Markdown would take `<script>` in a sentence for a tag. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|</g, (found) => (found === "<" ? "&lt;" : found));
}

function section(code: string, { summary, explanation, example, remedy }: Reason): string {
  const language = example.startsWith("<") ? "vue" : "ts";
  return [
    `### ${code}`,
    prose(`${summary}. ${explanation}`),
    `\`\`\`${language}\n${example.trimEnd()}\n\`\`\``,
    `**Remedy:** ${prose(remedy)}`,
  ].join("\n\n");
}

export function reasonsPage(): string {
  const entries = Object.entries(reasons);
  const rows = entries.map(([code, { summary }]) => `| [\`${code}\`](#${code}) | ${prose(summary)} |`);
  return `${[
    "<!-- Written by `npm run docs` from src/0-model/reasons. -->",
    "# Reasons",
    "Why `migrate` leaves a site alone. Where several reasons apply, it reports the first in this list.\n" +
      "`try2result explain <reason>` prints the same entries.",
    ["| reason | meaning |", "|---|---|", ...rows].join("\n"),
    "## Examples and remedies",
    ...entries.map(([code, reason]) => section(code, reason)),
  ].join("\n\n")}\n`;
}
