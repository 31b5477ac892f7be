import { ts } from "../../2-load/compiler/ts.js";
import { calleeName, isCallee, withWrappers } from "./expressions.js";
import { identifiersNamed } from "./identifiers.js";
import { ownerOf } from "./tree.js";

/** What holds a value: a list at a known place or at any, an object, or a function that returns it. */
export type Layer = number | "item" | "member" | "result";

/** An expression, a declaration or a pattern, and the layers within which it holds the value, outermost first. */
export interface Holding {
  node: ts.Node;
  layers: readonly Layer[];
}

const MOST_LAYERS = 3;
const givesItem = /^(at|find(Last)?|pop|shift|get)$/;
const keepsItems = /^(filter|slice|concat|sort|toSorted|reverse|flat|values)$/;
const visitsItems = /^(map|flatMap|forEach|filter|find|some|every|reduce)$/;
const keepsContents = /^(Object\.freeze|Array\.from|Set)$/;

export function isListLayer(layer: Layer | undefined): boolean {
  return layer === "item" || typeof layer === "number";
}

function packed(value: ts.Node, layers: readonly Layer[]): Holding[] {
  const { parent } = value;
  if (ts.isArrayLiteralExpression(parent)) {
    const place = parent.elements.some(ts.isSpreadElement) ? "item" : parent.elements.indexOf(value as ts.Expression);
    return [{ node: parent, layers: [place, ...layers] }];
  }
  if (ts.isObjectLiteralExpression(parent)) return [{ node: parent, layers: ["member", ...layers] }];
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return packed(parent, layers);
  if (ts.isReturnStatement(parent)) return [{ node: ownerOf(parent), layers: ["result", ...layers] }];
  return ts.isArrowFunction(parent) && parent.body === value ? [{ node: parent, layers: ["result", ...layers] }] : [];
}

/** The function that is written there, or those of its name in the file. */
function functionsNamedBy(callback: ts.Expression): ts.SignatureDeclaration[] {
  const declarations = ts.isIdentifier(callback)
    ? identifiersNamed(callback.text, callback.getSourceFile()).map(({ parent }) => parent)
    : [callback];
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.initializer : node))
    .filter(ts.isFunctionLike);
}

function outOfList(list: ts.Node, inner: readonly Layer[]): Holding[] {
  const { parent } = list;
  if (ts.isSpreadElement(parent)) return [{ node: parent.parent, layers: ["item", ...inner] }];
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return parent.initializer.declarations.map((node) => ({ node, layers: inner }));
  const call = parent.parent;
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(call) || call.expression !== parent) return [];
  const method = parent.name.text;
  const [callback] = visitsItems.test(method) ? call.arguments : [];
  const parameters = (callback ? functionsNamedBy(callback) : []).flatMap(
    (each) => each.parameters[method === "reduce" ? 1 : 0] ?? [],
  );
  return [
    ...parameters.map((node) => ({ node, layers: inner })),
    ...(givesItem.test(method) ? [{ node: call, layers: inner }] : []),
    ...(keepsItems.test(method) ? [{ node: call, layers: ["item" as const, ...inner] }] : []),
  ];
}

function unpacked(value: ts.Node, [outer, ...inner]: readonly Layer[]): Holding[] {
  const { parent } = value;
  if (outer === undefined) return [];
  if (outer === "result") {
    if (isCallee(value)) return [{ node: parent, layers: inner }];
    return ts.isCallExpression(parent) && calleeName(parent) === "map"
      ? [{ node: parent, layers: ["item", ...inner] }]
      : [];
  }
  if (ts.isCallOrNewExpression(parent) && keepsContents.test(parent.expression.getText()))
    return [{ node: parent, layers: [outer, ...inner] }];
  if (ts.isElementAccessExpression(parent) && parent.expression === value) {
    const key = parent.argumentExpression;
    const isOther = typeof outer === "number" && ts.isNumericLiteral(key) && Number(key.text) !== outer;
    return isOther ? [] : [{ node: parent, layers: inner }];
  }
  if (outer !== "member") return outOfList(value, inner);
  if (ts.isSpreadAssignment(parent)) return [{ node: parent.parent, layers: [outer, ...inner] }];
  const callee = ts.isCallExpression(parent) ? parent.expression.getText() : "";
  if (callee === "Object.values") return [{ node: parent, layers: ["item", ...inner] }];
  return callee === "Object.entries" ? [{ node: parent, layers: ["item", 1, ...inner] }] : [];
}

/** Where the value is next, as it is put into a container or taken out of one. Members read by name are not followed. */
export function holdingsAfter({ node, layers }: Holding): Holding[] {
  const value = withWrappers(node);
  return [...(layers.length < MOST_LAYERS ? packed(value, layers) : []), ...unpacked(value, layers)];
}

/** The elements of a list's pattern that may get the value. */
export function holdingsIn(pattern: ts.ArrayBindingPattern, [outer, ...inner]: readonly Layer[]): Holding[] {
  return pattern.elements.flatMap((node, index): Holding[] => {
    if (!isListLayer(outer) || !ts.isBindingElement(node)) return [];
    if (node.dotDotDotToken) return [{ node, layers: ["item", ...inner] }];
    return outer === "item" || outer === index ? [{ node, layers: inner }] : [];
  });
}

/** The list, set or map that the call puts its argument into. */
export function collectionFilledBy({ expression }: ts.CallExpression | ts.NewExpression): ts.Expression | undefined {
  const fills = ts.isPropertyAccessExpression(expression) && /^(push|unshift|add|set)$/.test(expression.name.text);
  return fills ? expression.expression : undefined;
}
