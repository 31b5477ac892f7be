import { isDeclarationFile } from "../../0-base/file-kinds.js";
import { describeOversize, limits } from "../../0-base/limits.js";
import { ts } from "./ts.js";

/** How a file goes past a limit. */
export interface Excess {
  cause: string;
  position?: number;
}

const excesses = new WeakMap<ts.SourceFile, Excess>();

/** Set for a file that was not parsed. Its tree is empty, so whatever is imported from it has no known type. */
export function excessOf(source: ts.SourceFile): Excess | undefined {
  return excesses.get(source);
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

/** Parses a file, unless it would overwhelm the compiler: a program binds all of its files, whichever are migrated. */
export function parseWithinLimits(
  path: string,
  text: string,
  options: ts.ScriptTarget | ts.CreateSourceFileOptions = ts.ScriptTarget.Latest,
  setParents = false,
): ts.SourceFile {
  let excess = excessOfSize(path, text);
  try {
    const source = excess ? undefined : ts.createSourceFile(path, text, options, setParents);
    excess ??= source && excessOfNesting(source);
    if (source && !excess) return source;
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  // Parsing this also clears what an overflow has left in the parser.
  const standIn = ts.createSourceFile(path, "", options, setParents);
  // Callers tell by the text whether a tree is up to date.
  standIn.text = text;
  excesses.set(standIn, excess ?? { cause: nestedTooDeeply });
  return standIn;
}

const nestedTooDeeply = `it is nested too deeply, past the limit of ${limits.depth} levels`;

function excessOfSize(path: string, text: string): Excess | undefined {
  // Generated declarations and data can be larger, and cost little.
  if (text.length * 3 <= limits.bytes || isDeclarationFile(path) || path.endsWith(".json")) return undefined;
  const bytes = Buffer.byteLength(text);
  return bytes > limits.bytes ? { cause: describeOversize(bytes, limits.bytes) } : undefined;
}

/** In tenths of a level. Chains read as flat and grow long, and the compiler needs little stack for them. */
function stepDown(parent: ts.Node, child: ts.Node): number {
  if (ts.isBinaryExpression(parent) && parent.left === child) return 3;
  return ts.isIfStatement(parent) && parent.elseStatement === child ? 5 : 10;
}

function excessOfNesting(source: ts.SourceFile): Excess | undefined {
  // Stacks of plain values, since this runs over every node of every file.
  const nodes: ts.Node[] = [];
  const depths: number[] = [];
  const tryDepths: number[] = [];
  let [parent, depth, tryDepth]: [ts.Node | undefined, number, number] = [source, 0, 0];
  const add = (child: ts.Node): void => {
    if (!parent || child.kind <= ts.SyntaxKind.LastToken) return;
    nodes.push(child);
    depths.push(depth + stepDown(parent, child));
    tryDepths.push(tryDepth);
  };
  while (parent) {
    if (depth > limits.depth * 10) return { cause: nestedTooDeeply, position: parent.getStart(source) };
    if (ts.isTryStatement(parent) && parent.catchClause && ++tryDepth > limits.tryDepth) {
      const cause = `its try statements are nested too deeply, past the limit of ${limits.tryDepth}`;
      return { cause, position: parent.getStart(source) };
    }
    ts.forEachChild(parent, add);
    parent = nodes.pop();
    depth = depths.pop() ?? 0;
    tryDepth = tryDepths.pop() ?? 0;
  }
  return undefined;
}
