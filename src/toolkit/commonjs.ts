import { ts } from "../2-load/compiler/ts.js";
import { exportedName, inBraces, listedNames, spliced, withoutExportKeyword } from "./source-text.js";

/** One of the toolkit's JavaScript modules, with `require` and `module.exports`. */
export function asCommonJs(text: string): string {
  const exported: string[] = [];
  const body = spliced(text, (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      const names = listedNames(node);
      if (ts.isExportDeclaration(node)) exported.push(...names);
      const statement = `const ${inBraces(names)} = require(${node.moduleSpecifier?.getText()});`;
      return [{ start: node.getStart(), end: node.end, text: statement }];
    }
    const name = exportedName(node);
    if (name) exported.push(name);
    return name ? [withoutExportKeyword(node)] : [];
  });
  return `"use strict";\n\n${body}\nmodule.exports = ${inBraces(exported)};\n`;
}
