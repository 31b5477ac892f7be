/** A level of the tree takes at least one token. oxc's stack was seen to hold 2,700 templates, of two tokens each. */
const mostTokensDeep = 3000;

/** What is open between two brackets. */
interface Level {
  /** The tokens since the last `;` or `,`, any of which may have opened a node. */
  chain: number;
  /** `else` and `<` go on nesting after those. */
  lasting: number;
  isTemplate: boolean;
}

const isWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36 ||
  code > 127;

/** The position of the mark that ends a string or a regular expression. Without one on its line, it was neither. */
function closerOf(text: string, start: number): number {
  const mark = text[start];
  let isInClass = false;
  for (let at = start + 1; at < text.length && text[at] !== "\n"; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === mark && !isInClass) return at;
    else if (mark === "/" && (character === "[" || character === "]")) isInClass = character === "[";
  }
  return start;
}

/** The position of the backtick that ends a template's text, or of the brace that interrupts it. */
function endOfTemplateText(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== "`" && !(text[at] === "$" && text[at + 1] === "{"))
    at += text[at] === "\\" ? 2 : 1;
  return text[at] === "$" ? at + 1 : at;
}

/** The marks whose nesting takes much stack. A chain of any others gets ten times as far. */
const opener = /[([{<=?:*`]/g;
const longestTextOfFewOpeners = 80_000;

/** Most files could not get too deep even if all that they open stayed open, and counting is quicker than scanning. */
function hasFewOpeners(text: string): boolean {
  if (text.length <= mostTokensDeep) return true;
  if (text.length > longestTextOfFewOpeners) return false;
  let [count, last] = [0, 0];
  for (opener.lastIndex = 0; opener.test(text); last = opener.lastIndex)
    if (++count > mostTokensDeep || opener.lastIndex - last > mostTokensDeep) return false;
  return text.length - last <= mostTokensDeep;
}

/**
 * oxc has no limit on nesting: it overflows the native stack, which ends the process without a word.
 * This bounds the depth from above without parsing. Where it errs, the compiler parses the file, which is only slower.
 */
export function mayNestTooDeeply(text: string): boolean {
  if (hasFewOpeners(text)) return false;
  const outer: Level[] = [];
  let level: Level = { chain: 0, lasting: 0, isTemplate: false };
  let depthOutside = 0;
  let followsOperand = false;
  const open = (isTemplate: boolean): void => {
    depthOutside += level.chain + level.lasting + 1;
    outer.push(level);
    level = { chain: 0, lasting: 0, isTemplate };
  };

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 32) continue;
    if (depthOutside + ++level.chain + level.lasting > mostTokensDeep) return true;
    if (isWordCode(code)) {
      const start = at;
      while (isWordCode(text.charCodeAt(at + 1))) at++;
      if (at - start === 3 && text.startsWith("else", start)) level.lasting++;
      // In code without semicolons, nothing else shows that a statement has ended.
      else if (text[start - 1] === "\n" && /^(const|export|import)$/.test(text.slice(start, at + 1))) level.chain = 0;
      followsOperand = true;
      continue;
    }
    const character = text[at];
    const next = text[at + 1];
    if (character === "/" && (next === "/" || next === "*")) {
      const end = text.indexOf(next === "/" ? "\n" : "*/", at + 2);
      if (end === -1 && next === "/") return text.includes("\r", at);
      at = end === -1 ? at + 1 : end + Number(next === "*");
      level.chain--;
      continue;
    }
    const isClosing = character === ")" || character === "]" || character === "}";
    const resumesTemplate = character === "}" && level.isTemplate;
    if (isClosing) {
      const parent = outer.pop();
      if (parent) depthOutside -= parent.chain + parent.lasting + 1;
      level = parent ?? level;
    }
    if (character === "`" || resumesTemplate) {
      at = endOfTemplateText(text, at);
      if (text[at] === "{") open(true);
    } else if (character === "(" || character === "[" || character === "{") open(false);
    else if (character === ";" || character === ",") level.chain = 0;
    else if (character === "<") level.lasting++;
    else if (character === '"' || character === "'" || (character === "/" && !followsOperand)) at = closerOf(text, at);
    // After `<` a slash closes an element.
    followsOperand = isClosing || character === '"' || character === "'" || character === "`" || character === "<";
  }
  return false;
}
