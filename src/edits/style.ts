import { cachedPer, walk } from "../analysis/tree.js";
import { indentationAt, startsLine } from "../analysis/trivia.js";
import { ts } from "../compiler/ts.js";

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
}

export const defaultStyle: Style = {
  indent: "  ",
  quote: '"',
  semicolon: ";",
  bracePadding: " ",
  trailingComma: true,
  alwaysBraces: false,
  width: 80,
};

class Tally<T> {
  private readonly counts = new Map<T, number>();

  add(choice: T, weight = 1): void {
    this.counts.set(choice, (this.counts.get(choice) ?? 0) + weight);
  }

  winner(): T | undefined {
    return [...this.counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  }
}

function endsInOptionalSemicolon(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isImportDeclaration(node)
  );
}

function isBracedList(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isNamedImports(node) || ts.isObjectBindingPattern(node);
}

/** The usual limit that the file's lines of code stay within. */
function widthOf(text: string): number {
  const lengths = text
    .split("\n")
    .flatMap((line) => (/^\s*(\/\/|\/?\*|import )|["'`]/.test(line) ? [] : line.trimEnd().length));
  const isExceeded = (limit: number): boolean =>
    lengths.filter((length) => length > limit).length > lengths.length / 500;
  return [80, 100].find((limit) => !isExceeded(limit)) ?? 120;
}

/** The habits of a file, by majority. */
export const styleOf = cachedPer((source: ts.SourceFile): Style => {
  const { text } = source;
  const indent = new Tally<string>();
  const quote = new Tally<Style["quote"]>();
  const semicolon = new Tally<Style["semicolon"]>();
  const bracePadding = new Tally<Style["bracePadding"]>();
  const trailingComma = new Tally<boolean>();
  const alwaysBraces = new Tally<boolean>();
  walk(source, (node) => {
    if (endsInOptionalSemicolon(node)) semicolon.add(text[node.end - 1] === ";" ? ";" : "");
    else if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))
      quote.add(text[node.end - 1] === "'" ? "'" : '"');
    else if (isBracedList(node)) {
      const after = text.charAt(node.getStart(source) + 1);
      if (!/[\r\n}]/.test(after)) bracePadding.add(after === " " ? " " : "");
    } else if (ts.isCallExpression(node) && node.arguments.length > 0 && startsLine(text, node.end - 1)) {
      trailingComma.add(node.arguments.hasTrailingComma);
    } else if (ts.isIfStatement(node) && !node.elseStatement) {
      // Projects that allow a bare `if` still brace many; projects that forbid it have none.
      const isBraced = ts.isBlock(node.thenStatement);
      alwaysBraces.add(isBraced, isBraced ? 1 : 8);
    } else if (ts.isBlock(node) && node.statements[0] && startsLine(text, node.end - 1)) {
      const [outer, inner] = [
        indentationAt(text, node.end - 1),
        indentationAt(text, node.statements[0].getStart(source)),
      ];
      if (inner.length > outer.length && inner.startsWith(outer)) indent.add(inner.slice(outer.length));
    }
  });
  return {
    indent: indent.winner() ?? defaultStyle.indent,
    quote: quote.winner() ?? defaultStyle.quote,
    semicolon: semicolon.winner() ?? defaultStyle.semicolon,
    bracePadding: bracePadding.winner() ?? defaultStyle.bracePadding,
    trailingComma:
      trailingComma.winner() ??
      (semicolon.winner() !== "" && (/,\r?\n\s*[}\]]/.test(text) || !/[\w"'`]\r?\n\s*[}\]][;,)]/.test(text))),
    alwaysBraces: alwaysBraces.winner() ?? defaultStyle.alwaysBraces,
    width: widthOf(text),
  };
});
