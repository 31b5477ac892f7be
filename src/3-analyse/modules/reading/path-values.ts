import { dirname } from "../../../0-base/paths.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { atRuntime, isWritten, lastName } from "../../syntax/expressions.js";
import { ancestorsOf, contains } from "../../syntax/tree.js";
import { declarationsOfName, dottedName, isExportedName, localCallsOf, usesOfName } from "./bindings.js";
import { originOf } from "./code-links.js";
import { anything, combine, joined, resolveAll, resolved, type Values } from "./partial-paths.js";
import { unknownPart } from "./reading.js";

/** The name of an entry of a folder: unknown, but it cannot lead out of that folder. */
const listed = unknownPart.repeat(2);
const MOST_STEPS = 400;

const keepsItsArgument = /^(fileURLToPath|normalize|String|slash)$/;
const startsFromWorkingFolder = /^(pathToFileURL|realpath(Sync)?|toNamespacedPath)$/;
const keepsItsItems = /^(filter|sort|toSorted|reverse|slice)$/;
const visitsItems = /^(map|flatMap|forEach|filter|find|some|every)$/;
const expandsGlob = /(^|\.)(glob|globby|fg|fastGlob)(Sync|\.sync|\.async)?$/;

/** Works out what a path may be, from the constants of one file. Whatever it does not know becomes an unknown part. */
class Evaluation {
  private readonly open = new Set<ts.Node>();
  private steps = 0;

  constructor(private readonly file: string) {}

  of(expression: ts.Expression | undefined): Values {
    if (!expression || ++this.steps > MOST_STEPS) return anything;
    const node = atRuntime(expression);
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isAwaitExpression(node)) return this.of(node.expression);
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap((span) => [this.of(span.expression), [span.literal.text]]);
      return combine([[node.head.text], ...spans], (left, right) => left + right);
    }
    if (ts.isConditionalExpression(node)) return [...this.of(node.whenTrue), ...this.of(node.whenFalse)];
    if (ts.isBinaryExpression(node)) return this.ofOperation(node);
    if (ts.isIdentifier(node)) return this.ofName(node);
    if (ts.isPropertyAccessExpression(node)) return this.ofProperty(node);
    return ts.isCallExpression(node) || ts.isNewExpression(node) ? this.ofCall(node) : anything;
  }

  /** The same for each item of a list. */
  itemsOf(expression: ts.Expression): Values {
    if (++this.steps > MOST_STEPS) return anything;
    const node = atRuntime(expression);
    if (ts.isAwaitExpression(node)) return this.itemsOf(node.expression);
    if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((item) => this.of(item));
    if (ts.isIdentifier(node)) {
      const list = fixedListNamed(node);
      return list ? this.itemsOf(list) : anything;
    }
    if (!ts.isCallExpression(node)) return anything;
    const [callee, [first]] = [node.expression, node.arguments];
    if (/^readdir(Sync)?$/i.test(lastName(callee) ?? "")) return [listed];
    if (
      first &&
      expandsGlob.test(dottedName(callee)) &&
      !keepsItsItems.test(lastName(callee) ?? "") &&
      isPlain(callee)
    ) {
      const globs = ts.isArrayLiteralExpression(first) ? this.itemsOf(first) : this.of(first);
      return globs.filter((glob) => !glob.startsWith("!")).map((glob) => resolved(unknownPart, glob));
    }
    if (!ts.isPropertyAccessExpression(callee)) return anything;
    if (keepsItsItems.test(callee.name.text)) return this.itemsOf(callee.expression);
    const body = callee.name.text === "map" && first && ts.isArrowFunction(first) ? first.body : undefined;
    return body && !ts.isBlock(body) ? this.of(body) : anything;
  }

  private ofOperation({ left, operatorToken: { kind }, right }: ts.BinaryExpression): Values {
    if (kind === ts.SyntaxKind.PlusToken) return combine([this.of(left), this.of(right)], (a, b) => a + b);
    const isChoice = kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken;
    return isChoice ? [...this.of(left), ...this.of(right)] : anything;
  }

  private ofProperty(node: ts.PropertyAccessExpression): Values {
    const name = node.name.text;
    if (ts.isMetaProperty(node.expression)) {
      if (name === "url" || name === "filename") return [this.file];
      return name === "dirname" || name === "dir" ? [dirname(this.file)] : anything;
    }
    if (dottedName(node) === "path.sep") return ["/"];
    if (name === "name") return this.of(node.expression).map((entry) => (entry === listed ? listed : unknownPart));
    return name === "href" || name === "pathname" ? this.of(node.expression) : anything;
  }

  private ofCall(node: ts.CallExpression | ts.NewExpression): Values {
    const [callee, name] = [node.expression, lastName(node.expression) ?? ""];
    const [first, second] = node.arguments ?? [];
    const parts = (): Values[] => (node.arguments ?? []).map((argument) => this.of(argument));
    if (name === "toString" && ts.isPropertyAccessExpression(callee)) return this.of(callee.expression);
    if (keepsItsArgument.test(name)) return isOfProject(callee) ? anything : this.of(first);
    const fromElsewhere = (path: string): string => (path.startsWith(unknownPart) ? path : resolved(unknownPart, path));
    if (startsFromWorkingFolder.test(name)) return this.of(first).map(fromElsewhere);
    if (/^(require|import\.meta)\.resolve$/.test(dottedName(callee)))
      return this.of(first).map((path) => (second && path.startsWith(".") ? fromElsewhere(path) : path));
    if (name === "URL" && !second) return this.of(first);
    if (name === "URL") {
      const folderOf = (base: string): string => (base.endsWith("/") ? base : joined(base, ".."));
      return resolveAll([
        this.of(second).map(folderOf),
        this.of(first).map((path) => path.replace(/(^|\/)\.\.?$/, "$&/")),
      ]);
    }
    if (!isPathFunction(callee)) return anything;
    if (name === "join") return combine(parts(), joined);
    // The working folder is not known.
    if (name === "resolve") return resolveAll([anything, ...parts()]);
    const paths = name === "dirname" ? this.of(first) : [];
    return paths.length > 0 ? paths.map((path) => joined(path, "..")) : anything;
  }

  private ofName(name: ts.Identifier): Values {
    const declarations = declarationsOfName(name);
    if (declarations.length === 0)
      return name.text === "__dirname" ? [dirname(this.file)] : name.text === "__filename" ? [this.file] : anything;
    return declarations.flatMap((declaration) => {
      // A function that walks a folder passes itself a path below the one that it was given.
      if (this.open.has(declaration)) {
        const circle = [...this.open].slice([...this.open].indexOf(declaration));
        return circle.some(ts.isParameter) ? [] : anything;
      }
      this.open.add(declaration);
      const values = this.ofDeclaration(declaration);
      this.open.delete(declaration);
      return values;
    });
  }

  private ofDeclaration(node: ts.Node): Values {
    if (!(ts.isVariableDeclaration(node) || ts.isParameter(node)) || !ts.isIdentifier(node.name)) return anything;
    const isConstant = ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
    const assigned = (isConstant ? [] : usesOfName(node.name).filter(isWritten)).flatMap(({ parent }) =>
      ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
        ? this.of(parent.right)
        : anything,
    );
    const initial = node.initializer ? this.of(node.initializer) : [];
    if (ts.isParameter(node)) return [...assigned, ...initial, ...this.ofParameter(node)];
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return [...assigned, ...this.itemsOf(loop.expression)];
    return ts.isForInStatement(loop) || assigned.length + initial.length === 0 ? anything : [...assigned, ...initial];
  }

  private ofParameter(parameter: ts.ParameterDeclaration): Values {
    const owner = parameter.parent;
    const [index, user] = [owner.parameters.indexOf(parameter), owner.parent];
    if (ts.isCallExpression(user) && ts.isPropertyAccessExpression(user.expression)) {
      const isItem = index === 0 && visitsItems.test(user.expression.name.text);
      return isItem ? this.itemsOf(user.expression.expression) : anything;
    }
    const calls = parameter.dotDotDotToken ? undefined : localCallsOf(owner);
    if (!calls || calls.some((call) => call.arguments.some(ts.isSpreadElement))) return anything;
    const given = calls.map((call) => call.arguments[index]);
    const values = given.flatMap((argument) => (argument || !parameter.initializer ? this.of(argument) : []));
    // A call from within may go further down.
    const isRecursive = calls.some((call) => contains(owner, call));
    return isRecursive ? values.map((value) => value + unknownPart) : values;
  }
}

/** A function of the project's own may do anything, whatever it is called. */
function isOfProject(callee: ts.Expression): boolean {
  return ts.isIdentifier(callee) && declarationsOfName(callee).length > 0 && !/^\w/.test(originOf(callee) ?? "");
}

function isPlain(callee: ts.Expression): boolean {
  return !ts.isPropertyAccessExpression(callee) || !ts.isCallExpression(callee.expression);
}

/** `join` and `resolve` are also methods of arrays and promises. */
export function isPathFunction(callee: ts.Expression): boolean {
  const isFromPath = (node: ts.Node): boolean => {
    const origin = ancestorsOf(node).find((above) => ts.isImportDeclaration(above) || ts.isVariableDeclaration(above));
    return (
      origin !== undefined &&
      origin.getText().includes("path") &&
      (ts.isImportSpecifier(node) || ts.isBindingElement(node))
    );
  };
  if (ts.isIdentifier(callee)) return declarationsOfName(callee).every(isFromPath);
  return /^(_?(node_?)?path\w*|require)(\.posix|\.default)?\.\w+$/i.test(dottedName(callee));
}

/** The initializer of a constant list that nothing adds to. */
function fixedListNamed(name: ts.Identifier): ts.Expression | undefined {
  const [node] = declarationsOfName(name);
  if (!node || !ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name) || isExportedName(node)) return undefined;
  const isRead = ({ parent }: ts.Node): boolean =>
    ts.isForOfStatement(parent) ||
    (ts.isPropertyAccessExpression(parent) &&
      (parent.name.text === "length" || visitsItems.test(parent.name.text) || keepsItsItems.test(parent.name.text)));
  return usesOfName(node.name).every(isRead) ? node.initializer : undefined;
}

function tidied(values: Values): Values {
  const paths = values.map((value) =>
    value
      .replace(/^file:(\/\/)?/, "")
      .replace(/(?<=\.[cm]?[jt]sx?)#\0+$/, "")
      .replace(/^([^*?]*)\?.*/s, "$1")
      .replace(/\0\.+\//g, `${unknownPart}/`),
  );
  return [...new Set(paths.length > 0 ? paths : anything)];
}

/** The paths that an expression in `file` may come to. */
export function pathValuesOf(expression: ts.Expression | undefined, file: string): Values {
  return tidied(new Evaluation(file).of(expression));
}

export function pathItemsOf(list: ts.Expression, file: string): Values {
  return tidied(new Evaluation(file).itemsOf(list));
}
