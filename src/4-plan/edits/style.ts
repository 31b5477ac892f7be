import { cachedPer } from "../../0-base/cached-per.js";
import { defaultStyle, type StatedStyle, type Style } from "../../0-model/style.js";
import { ts } from "../../2-load/compiler/ts.js";
import { walk } from "../../3-analyse/syntax/tree.js";
import { indentationAt, startsLine } from "../../3-analyse/syntax/trivia.js";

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

function lineEndingOf(text: string): Style["lineEnding"] {
  return text.split("\r\n").length * 2 > text.split("\n").length + 1 ? "\r\n" : "\n";
}

/** The habits of a file, by majority. Those that it gives no evidence of are undefined. */
const habitsOf = cachedPer((source: ts.SourceFile) => {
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
    indent: indent.winner(),
    quote: quote.winner(),
    semicolon: semicolon.winner(),
    bracePadding: bracePadding.winner(),
    trailingComma: trailingComma.winner(),
    alwaysBraces: alwaysBraces.winner(),
    // Weaker evidence than a call, since some styles end lists with a comma, and calls without.
    listsAllowTrailingComma: /,\r?\n\s*[}\]]/.test(text) || !/[\w"'`]\r?\n\s*[}\]][;,)]/.test(text),
    width: widthOf(text),
    lineEnding: lineEndingOf(text),
  };
});

/** A file's habits win over the config, except for the width, which its lines only hint at. */
export function styleOf(source: ts.SourceFile, stated: StatedStyle): Style {
  const habits = habitsOf(source);
  const semicolon = habits.semicolon ?? stated.semicolon ?? defaultStyle.semicolon;
  return {
    indent: habits.indent ?? stated.indent ?? defaultStyle.indent,
    quote: habits.quote ?? stated.quote ?? defaultStyle.quote,
    semicolon,
    bracePadding: habits.bracePadding ?? stated.bracePadding ?? defaultStyle.bracePadding,
    trailingComma: habits.trailingComma ?? stated.trailingComma ?? (semicolon !== "" && habits.listsAllowTrailingComma),
    alwaysBraces: habits.alwaysBraces ?? defaultStyle.alwaysBraces,
    width: stated.width ?? habits.width,
    tabWidth: stated.tabWidth ?? defaultStyle.tabWidth,
    lineEnding: habits.lineEnding,
  };
}
