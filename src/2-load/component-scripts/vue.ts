import type { Range } from "../../0-base/range.js";
import { extensionFor } from "../components.js";
import { blanked, requireFrom, type Parser } from "./parser.js";

interface Located {
  loc: { start: { offset: number }; end: { offset: number } };
}

interface TemplateNode extends Located {
  type: number;
  name?: string;
  children?: TemplateNode[];
  props?: TemplateNode[];
}

interface SfcBlock extends Located {
  content: string;
  lang?: string;
  src?: string;
  ast?: TemplateNode;
}

interface Compiler {
  parse(
    text: string,
    options: object,
  ): {
    descriptor: Record<"template" | "script" | "scriptSetup", SfcBlock | null> & { styles: SfcBlock[] };
    errors: (Error & Partial<Located>)[];
  };
}

const nodeTypes = { text: 2, comment: 3, attribute: 6 };

function rangeOf({ loc }: Located): Range {
  return { start: loc.start.offset, end: loc.end.offset };
}

/** Of the plain attributes, only `ref` names a variable. */
function proseIn(node: TemplateNode): Range[] {
  const { type, name, props = [], children = [] } = node;
  const isProse = type === nodeTypes.attribute ? name !== "ref" : type === nodeTypes.text || type === nodeTypes.comment;
  return isProse ? [rangeOf(node)] : [...props, ...children].flatMap(proseIn);
}

/** The parser of Vue 3, which is installed in this folder. */
export function vueParser(folder: string): Parser {
  const { parse } = requireFrom<Compiler>(folder, "@vue/compiler-sfc");
  return (filename, text) => {
    const { descriptor, errors } = parse(text, { filename, sourceMap: false });
    // An error without a place is about what is missing, as in a file of styles alone.
    const [error] = errors.flatMap(({ message, loc }) => (loc ? { message, at: loc.start.offset } : []));
    if (error) return error;
    const { template, script, scriptSetup, styles } = descriptor;
    const blocks = [script, scriptSetup]
      .flatMap((block) =>
        block && !block.src ? { ...rangeOf(block), extension: extensionFor(block.lang ?? "js") } : [],
      )
      .sort((a, b) => a.start - b.start);
    const prose = [
      ...(template?.ast && (template.lang ?? "html") === "html" ? proseIn(template.ast) : []),
      ...styles.filter(({ content }) => !content.includes("v-bind")).map(rangeOf),
    ];
    return { blocks, markup: blanked(text, [...blocks, ...prose]) };
  };
}
