import { requireFrom, type Parser } from "./parser.js";

interface Node {
  type: string;
  name?: string;
  value?: string;
  attributes?: { kind: string; name: string; value: string }[];
  children?: Node[];
}

interface Diagnostic {
  severity: number;
  text: string;
  location: { line: number; column: number };
}

interface Compiler {
  parse(text: string, options: object): { ast: Node; diagnostics?: Diagnostic[] };
}

const errorSeverity = 1;

/** The tree's offsets count bytes and are not exact, so the code is taken from its values. */
function codeIn({ type, name = "", attributes = [], children = [] }: Node): string[] {
  return [
    name,
    ...attributes.flatMap((each) => (each.kind === "quoted" ? [] : [each.name, each.value])),
    ...children.flatMap((child) =>
      type === "expression" && child.type === "text" ? (child.value ?? "") : codeIn(child),
    ),
  ];
}

/** The parser of the Astro that is installed in this folder. */
export function astroParser(folder: string): Parser {
  const { parse } = requireFrom<Compiler>(folder, "@astrojs/compiler/sync");
  return (_path, text) => {
    const { ast, diagnostics = [] } = parse(text, { position: false });
    const error = diagnostics.find(({ severity }) => severity === errorSeverity);
    if (error) return { message: error.text, at: error.location };
    const markup = codeIn(ast).join("\n");
    const code = ast.children?.find(({ type }) => type === "frontmatter")?.value;
    if (!code) return { blocks: [], markup };
    const start = text.indexOf("---") + 3;
    const end = start + code.length;
    return text.startsWith(`${code}---`, start) ? { blocks: [{ start, end, extension: "ts" }], markup } : undefined;
  };
}
