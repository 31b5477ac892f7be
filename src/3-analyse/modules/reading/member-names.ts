import { scaffolds } from "../../../0-frameworks/tools/scaffolders.js";
import { excessOf, parseWithinLimits } from "../../../2-load/compiler/parse.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { Script } from "../../../2-load/components.js";
import { isCallee } from "../../syntax/expressions.js";
import { walk } from "../../syntax/tree.js";
import { keyText } from "./bindings.js";
import { splitPage } from "./pages.js";
import { kindOf, scriptOf } from "./read-file.js";
import { namesInText } from "./words.js";

/** The members that a file may use, on whatever object. */
export interface MemberNames {
  names: Set<string>;
  /** It calls a member whose name it computes. */
  callsByKey: boolean;
}

function addFromScript({ name, text }: Script, found: MemberNames): void {
  const source = parseWithinLimits(name, text, ts.ScriptTarget.Latest, true);
  if (excessOf(source)) addWords(text, found);
  walk(source, (node) => {
    if (ts.isStringLiteralLike(node)) found.names.add(node.text);
    if (ts.isBindingElement(node)) found.names.add(keyText(node.propertyName ?? node.name) ?? "");
    // A method or a property of the same name may stand in for ours, or override it.
    if (ts.isPropertyAccessExpression(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node))
      found.names.add(keyText(node.name) ?? "");
    if (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression))
      found.callsByKey ||= isCallee(node);
  });
}

function addWords(text: string, { names }: MemberNames): void {
  for (const word of namesInText(text)) names.add(word);
}

/** Template languages are many. A name counts after a dot, before a bracket, in braces, or as an attribute's value. */
const expressionInMarkup =
  /\.[\p{ID_Start}_$][\p{ID_Continue}$]*|(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+\s*\(|\{\{[^{}]*\}\}|\{%[^{}]*%\}|<%[^%]*%>|[@:)\]][\w.-]*=\s*"[^"]*"|\[["'][\w$]+["']\]/gu;

export function memberNamesIn(file: string, text: string): MemberNames {
  const found: MemberNames = { names: new Set(), callsByKey: false };
  // Only its tags run. The rest is the text of a file that is read once it has been generated.
  if (scaffolds.test(file)) {
    addWords((text.match(/<%[^]*?%>|\{\{[^]*?\}\}/g) ?? []).join(" "), found);
    return found;
  }
  const kind = kindOf(file, text);
  if (kind === "code") addFromScript(scriptOf(file, text), found);
  if (kind === "data" || kind === "text") addWords(text, found);
  if (kind !== "page") return found;
  const { scripts, markup } = splitPage(file, text);
  for (const script of scripts) addFromScript(script, found);
  addWords((markup.match(expressionInMarkup) ?? []).join(" "), found);
  return found;
}
