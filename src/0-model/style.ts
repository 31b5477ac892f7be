export interface Style {
  /** One level of indentation. */
  indent: string;
  quote: '"' | "'";
  semicolon: ";" | "";
  /** What stands inside the braces of `{ a }`. */
  bracePadding: " " | "";
  /** Whether a call whose arguments have lines of their own ends them with a comma. */
  trailingComma: boolean;
  /** Whether an `if` with one short statement still gets braces. */
  alwaysBraces: boolean;
  width: number;
  /** The columns that a tab counts for. */
  tabWidth: number;
  lineEnding: "\n" | "\r\n";
}

/** What a project's formatter config says. */
export type StatedStyle = Partial<Omit<Style, "alwaysBraces" | "lineEnding">>;

export const defaultStyle: Style = {
  indent: "  ",
  quote: '"',
  semicolon: ";",
  bracePadding: " ",
  trailingComma: true,
  alwaysBraces: false,
  width: 80,
  tabWidth: 4,
  lineEnding: "\n",
};
