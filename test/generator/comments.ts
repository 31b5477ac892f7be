import ts from "typescript";
import type { Random } from "./random.js";

/** A line break after one of these tokens never changes the meaning. */
const BREAKABLE_AFTER = new Set(["(", ",", "=", "{", "try", "catch", "finally", "await"]);

function tokensOf(node: ts.Node, file: ts.SourceFile): ts.Node[] {
  if (ts.isJSDoc(node)) return [];
  if (ts.isToken(node)) return node.getWidth(file) > 0 ? [node] : [];
  return node.getChildren(file).flatMap((child) => tokensOf(child, file));
}

/** Scatters numbered comments between the tokens: on lines of their own, at line ends and mid-line. */
export function withComments(text: string, random: Random, density: number): string {
  const file = ts.createSourceFile("program.ts", text, ts.ScriptTarget.Latest);
  let count = 0;
  const note = () => `note${++count}`;
  let previous = "";

  function commented(gap: string): string {
    if (gap.includes("/**")) return gap;
    const indent = /\n([ \t]*)$/.exec(gap)?.[1];
    if (indent === undefined) {
      if (!random.chance(density / 6)) return gap;
      return BREAKABLE_AFTER.has(previous) && random.chance(0.4) ? ` // ${note()}\n${gap}` : ` /* ${note()} */${gap}`;
    }
    if (!random.chance(density)) return gap;
    const name = note();
    return random.pick([
      ` // ${name}${gap}`,
      ` /* ${name} */${gap}`,
      `${gap}// ${name}\n${indent}`,
      `${gap}// ${name} } catch (it's \`odd\`) {\n${indent}`,
      `${gap}/*\n${indent} * ${name}\n${indent} */\n${indent}`,
    ]);
  }

  const pieces = tokensOf(file, file).map((token) => {
    const piece = commented(text.slice(token.pos, token.getStart(file))) + token.getText(file);
    previous = token.getText(file);
    return piece;
  });
  return `${pieces.join("")}\n`;
}

export function lostComments(before: string, after: string): string[] {
  const notesIn = (text: string) => text.match(/\bnote\d+\b/g) ?? [];
  const surviving = new Set<string>(notesIn(after));
  return notesIn(before).filter((note) => !surviving.has(note));
}
