import { cachedPer, remembered } from "../../0-base/cached-per.js";
import { isTypeScriptFile, withoutExtension } from "../../0-base/file-kinds.js";
import { basename } from "../../0-base/paths.js";
import { serialiserPackages } from "../../0-frameworks/tools/serialisers.js";
import { ts } from "../../2-load/compiler/ts.js";
import { spellingsOf } from "../modules/source-index.js";
import { isInSerialisedFunction, isSentElsewhere, isUsedAsText } from "../syntax/closure-hazards.js";
import { collectionFilledBy, holdingsAfter, holdingsIn, isListLayer, type Layer } from "../syntax/containers.js";
import { calleeName, isAssignmentOperator, isLogicalOperator, lastName, withWrappers } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { membersIn } from "../syntax/member-index.js";
import { isModuleLoad, originsOf } from "../syntax/origins.js";
import { ancestorsOf } from "../syntax/tree.js";
import { bodiesOf, membersNamed } from "./callees.js";
import type { FileFacts } from "./file-facts.js";
import { membersOf } from "./thenables.js";

export interface Importers {
  /** The files that import this one. Those of another program are only parsed, and the checker does not know them. */
  importersOf(path: string): readonly ts.SourceFile[];
}

type Layers = readonly Layer[];

/** `"".concat(…)`, `format("%s", …)`, and a `JSON.stringify` whose replacer can put a function's text in its place. */
function writesFunctions({ expression: callee, arguments: [first, replacer] }: ts.CallExpression): boolean {
  if (lastName(callee) === "format")
    return first !== undefined && ts.isStringLiteralLike(first) && first.text.includes("%s");
  if (!ts.isPropertyAccessExpression(callee)) return false;
  if (callee.name.text === "concat") return ts.isStringLiteralLike(callee.expression);
  return callee.getText() === "JSON.stringify" && !/^(null|undefined)$/.test(replacer?.getText() ?? "null");
}

/** Whether the text is taken of the function, or of each function in a list or an object. */
function isTextTaken(node: ts.Node, layers: Layers): boolean {
  const { parent } = withWrappers(node);
  // What the callback of `replace` returns is made into text.
  if (layers.join() === "result")
    return (
      ts.isCallExpression(parent) &&
      /^replace(All)?$/.test(calleeName(parent) ?? "") &&
      parent.arguments[1] === withWrappers(node)
    );
  if (layers.includes("result")) return false;
  if (layers.join() === "member" && isSentElsewhere(node)) return true;
  const modules = ts.isCallExpression(parent) ? originsOf(parent.expression).flatMap(({ module }) => module ?? []) : [];
  if (modules.some((module) => serialiserPackages.test(module))) return true;
  if (ts.isCallExpression(parent) && writesFunctions(parent)) return true;
  if (!layers.every(isListLayer)) return false;
  const method = layers.length > 0 && ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined;
  const converts =
    method === "map" && ts.isCallExpression(parent.parent) && parent.parent.arguments[0]?.getText() === "String";
  return method === "join" || converts || isUsedAsText(node);
}

const spells = cachedPer(({ text }: ts.SourceFile) => remembered((name: string) => text.includes(name)));

/** The statements of a file through which it may take an export of some name. */
const statementsTaking = cachedPer((source: ts.SourceFile) => {
  const linking = source.statements.flatMap((statement): { statement: ts.Statement; names?: string[] } | [] => {
    if (ts.isVariableStatement(statement)) return { statement, names: ["default"] };
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
    const list = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
    const named = list && "elements" in list ? list.elements.map((each) => each.propertyName ?? each.name) : undefined;
    return { statement, names: named && ["default", ...named.map(({ text }) => text)] };
  });
  return remembered((name: string) =>
    linking.filter(({ names }) => names?.includes(name) ?? true).map(({ statement }) => statement),
  );
});

/** Follows a function through names and containers, in its file and those that import it, until it is used as text. */
class TextSearch {
  private readonly seen = new Map<ts.Node | string, Set<string>>();
  /** The keys under which objects hold the function. */
  private readonly keys = new Set<string>();

  constructor(private readonly file: FileFacts & Importers) {}

  /** `node` is a function or a class, or whatever gives or holds one within these layers. */
  reaches(node: ts.Node, layers: Layers): boolean {
    if (!this.isNew(node, layers) || this.isPlainData(node)) return false;
    if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return this.declared(node, layers);
    if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node))
      return this.declared(node, layers);
    const entry = ts.isMethodDeclaration(node) ? node : withWrappers(node).parent;
    if (ts.isObjectLiteralElement(entry) && entry.name) this.keys.add(entry.name.getText());
    if (holdingsAfter({ node, layers }).some((next) => this.reaches(next.node, next.layers))) return true;
    if (ts.isMethodDeclaration(node)) return this.member(node.name.getText(), node.getSourceFile(), layers);
    if (isTextTaken(node, layers)) return true;
    const value = withWrappers(node);
    const { parent } = value;
    const source = node.getSourceFile();
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent))
      return parent.initializer === value && this.declared(parent, layers);
    if (ts.isExportAssignment(parent)) return this.exported("default", source, layers);
    if (ts.isExportSpecifier(parent)) return this.exported(parent.name.text, source, layers);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
      return this.member(parent.name.getText(), source, layers);
    if (ts.isConditionalExpression(parent)) return parent.condition !== value && this.reaches(parent, layers);
    if (ts.isCallOrNewExpression(parent)) return this.passed(value as ts.Expression, parent, layers);
    if (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent))
      return this.given(parent.parent.parent.tag, parent.parent.templateSpans.indexOf(parent) + 1, layers);
    if (!ts.isBinaryExpression(parent)) return false;
    if (isLogicalOperator(parent.operatorToken.kind)) return this.reaches(parent, layers);
    if (parent.right !== value || !isAssignmentOperator(parent.operatorToken.kind)) return false;
    if (parent.left.getText() === "module.exports") return this.exported("default", source, layers);
    if (ts.isIdentifier(parent.left)) return this.named(parent.left.text, source, layers);
    return this.member(lastName(parent.left) ?? "", source, layers);
  }

  private isNew(key: ts.Node | string, layers: Layers): boolean {
    const known = this.seen.get(key) ?? new Set();
    this.seen.set(key, known);
    return !known.has(layers.join()) && Boolean(known.add(layers.join()));
  }

  private named(name: string, scope: ts.Node, layers: Layers): boolean {
    const isUse = (mention: ts.Identifier): boolean =>
      (mention.parent as ts.NamedDeclaration).name !== mention ||
      ts.isShorthandPropertyAssignment(mention.parent) ||
      ts.isExportSpecifier(mention.parent);
    return identifiersNamed(name, scope).some((mention) => isUse(mention) && this.reaches(mention, layers));
  }

  private declared(
    declaration:
      | ts.FunctionDeclaration
      | ts.ClassDeclaration
      | ts.VariableDeclaration
      | ts.BindingElement
      | ts.ParameterDeclaration,
    layers: Layers,
  ): boolean {
    if (declaration.name && ts.isArrayBindingPattern(declaration.name))
      return holdingsIn(declaration.name, layers).some((next) => this.reaches(next.node, next.layers));
    const name = declaration.name?.getText() ?? "";
    const scope = ts.findAncestor(
      declaration.parent,
      (above) => ts.isBlock(above) || ts.isSourceFile(above) || ts.isFunctionLike(above) || ts.isForOfStatement(above),
    );
    if (scope && this.named(name, scope, layers)) return true;
    const flags = ts.getCombinedModifierFlags(declaration);
    const exportName = flags & ts.ModifierFlags.Default ? "default" : name;
    return (flags & ts.ModifierFlags.Export) !== 0 && this.exported(exportName, declaration.getSourceFile(), layers);
  }

  private isKnown(node: ts.Node): boolean {
    const source = node.getSourceFile();
    return this.file.program.getSourceFile(source.fileName) === source;
  }

  /** A member is followed by its name, which a string, a number or a JSON file may share. */
  private isPlainData(node: ts.Node): boolean {
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node) && !ts.isBindingElement(node)) return false;
    if (
      ts.isPropertyAccessExpression(node) &&
      originsOf(node.expression).some(({ module }) => module?.endsWith(".json"))
    )
      return true;
    if (!this.isKnown(node) || !isTypeScriptFile(node.getSourceFile().fileName)) return false;
    const { StringLike, NumberLike, BigIntLike, BooleanLike } = ts.TypeFlags;
    const type = this.file.checker.getTypeAtLocation(node).getNonNullableType();
    return membersOf(type).every(({ flags }) => flags & (StringLike | NumberLike | BigIntLike | BooleanLike));
  }

  /** Many a string has the name of some function: `${mail.from}` says nothing about a method `from`. */
  private mayBeFunction(read: ts.PropertyAccessExpression): boolean {
    if (read.expression.kind === ts.SyntaxKind.ThisKeyword) return true;
    if (!this.isKnown(read) || originsOf(read.expression).some(({ module }) => module !== undefined)) return true;
    const whole = this.file.checker.getTypeAtLocation(read).getNonNullableType();
    const type = whole.getNumberIndexType() ?? whole;
    return (
      type.getCallSignatures().length + type.getConstructSignatures().length > 0 ||
      type.getSymbol()?.name === "Function"
    );
  }

  private readsOf(name: string, source: ts.SourceFile, layers: Layers, isImporter = false): boolean {
    // In another file a container of functions is taken for ours only where it is read straight from a module.
    const isGuess = (mention: ts.Node): boolean =>
      isImporter &&
      layers.length > 0 &&
      ts.isPropertyAccessExpression(mention) &&
      !originsOf(mention.expression).some(({ module }) => module !== undefined);
    return (membersIn(source).mentions.get(name) ?? [])
      .filter((mention) => !isGuess(mention))
      .some((mention) =>
        ts.isBindingElement(mention)
          ? this.declared(mention, layers)
          : ts.isPropertyAccessExpression(mention) && this.mayBeFunction(mention) && this.reaches(mention, layers),
      );
  }

  /** A member is followed by its name alone, wherever its object may have gone. */
  private member(name: string, source: ts.SourceFile, layers: Layers): boolean {
    return this.readsOf(name, source, layers) || this.exported(name, source, layers);
  }

  private exported(name: string, source: ts.SourceFile, layers: Layers): boolean {
    if (!this.isNew(`${name} ${source.fileName}`, layers)) return false;
    return this.file.importersOf(source.fileName).some((importer) => {
      if (spells(importer)(name) && this.readsOf(name, importer, layers, true)) return true;
      return statementsTaking(importer)(name).some((statement) => this.imported(name, statement, source, layers));
    });
  }

  private imported(name: string, statement: ts.Statement, home: ts.SourceFile, layers: Layers): boolean {
    const source = statement.getSourceFile();
    const takes = (element: ts.ImportOrExportSpecifier): boolean =>
      (element.propertyName ?? element.name).text === name;
    if (ts.isExportDeclaration(statement) && statement.moduleSpecifier) {
      const clause = statement.exportClause;
      if (!clause || !ts.isNamedExports(clause)) return this.exported(name, source, layers);
      return clause.elements.filter(takes).some((element) => this.exported(element.name.text, source, layers));
    }
    if (ts.isVariableStatement(statement) && name === "default")
      return statement.declarationList.declarations.some(
        (each) => each.initializer && isModuleLoad(each.initializer) && this.declared(each, layers),
      );
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const whole =
      clause?.namedBindings && ts.isNamespaceImport(clause.namedBindings) ? clause.namedBindings : undefined;
    if (whole && layers.length === 0 && this.isOf(whole, home) && this.named(whole.name.text, source, ["member"]))
      return true;
    const elements =
      clause?.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
    const locals = [...elements.filter(takes), ...(name === "default" && clause ? [clause] : [])];
    return locals.some((local) => local.name && this.named(local.name.text, source, layers));
  }

  private isOf({ parent }: ts.NamespaceImport, home: ts.SourceFile): boolean {
    const stem = basename(withoutExtension((parent.parent.moduleSpecifier as ts.StringLiteral).text));
    return spellingsOf(home.fileName).some((path) => basename(path) === stem);
  }

  /** The project's own function may take the text of its parameter, as a helper that starts a worker does. */
  private passed(value: ts.Expression, call: ts.CallExpression | ts.NewExpression, layers: Layers): boolean {
    const index = call.arguments?.indexOf(value) ?? -1;
    if (index === -1) return false;
    const collection = layers.length === 0 ? collectionFilledBy(call) : undefined;
    const follow = collection && ts.isIdentifier(collection) ? "named" : "member";
    if (collection && this[follow](lastName(collection) ?? "", call.getSourceFile(), ["item"])) return true;
    return this.given(call.expression, index, layers);
  }

  private given(called: ts.Expression, index: number, layers: Layers): boolean {
    return this.calleesOf(called).some((callee) => {
      const parameter = callee.parameters.find((each, place) => place === index || each.dotDotDotToken);
      if (!parameter) return false;
      // The callee may take it out of an object of options, in a file that does not import ours.
      const isRead = (key: string): boolean => this.readsOf(key, callee.getSourceFile(), layers.slice(1));
      if (layers[0] === "member" && [...this.keys].some(isRead)) return true;
      return this.reaches(parameter, parameter.dotDotDotToken ? ["item" as const, ...layers].slice(0, 3) : layers);
    });
  }

  private calleesOf(expression: ts.Expression): ts.SignatureDeclaration[] {
    const source = expression.getSourceFile();
    if (this.isKnown(expression)) return bodiesOf(expression, this.file);
    return identifiersNamed(lastName(expression) ?? "", source)
      .map(({ parent }) => (ts.isVariableDeclaration(parent) ? parent.initializer : parent))
      .filter(ts.isFunctionLike);
  }
}

/** Whether the text is taken of the `constructor` of an object that may be an instance of the class. */
function isTakenFromInstance(declaration: ts.ClassLikeDeclaration, file: FileFacts): boolean {
  const { checker } = file;
  return membersNamed("constructor", "mentions", file).some((mention) => {
    if (!ts.isPropertyAccessExpression(mention) || !isUsedAsText(mention)) return false;
    const holder = checker.getApparentType(checker.getTypeAtLocation(mention.expression));
    const type = checker.getTypeAtLocation(declaration);
    const instance = type.getConstructSignatures()[0]?.getReturnType() ?? type;
    return holder.getProperties().length > 0 && checker.isTypeAssignableTo(instance, holder);
  });
}

/** Whether `node` is in a function or a class whose source text is taken, in its own file or in any that imports it. */
export function isSerialisedAnywhere(node: ts.Node, file: FileFacts & Importers): boolean {
  if (isInSerialisedFunction(node)) return true;
  const search = new TextSearch(file);
  return [node, ...ancestorsOf(node)].some((above) =>
    ts.isClassLike(above)
      ? search.reaches(above, []) || isTakenFromInstance(above, file)
      : ts.isFunctionLike(above) && search.reaches(above, []),
  );
}
