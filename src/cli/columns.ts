/** Indented names, with their summaries aligned beside them. */
export function columns(rows: readonly { name: string; summary: string }[]): string {
  const width = Math.max(...rows.map(({ name }) => name.length));
  return rows.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`).join("\n");
}
