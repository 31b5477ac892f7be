import { describeUsage, judge, measureMigration } from "./measure.js";
import { count, written, type Files } from "./generated.js";

const filesPerPackage = 36;

const libraryFile = (id: number): string => `export class Store${id} {
  private readonly sizes = new Map<string, number>();

  sizeOf(key: string): number {
    const size = this.sizes.get(key);
    if (size === undefined) throw new RangeError(\`no \${key}\`);
    return size;
  }
}

export function parse${id}(text: string): URL {
  if (text === "") throw new TypeError("empty");
  return new URL(text, document.baseURI);
}

export function hostOf${id}(text: string): string {
  try {
    return parse${id}(text).host;
  } catch {
    return "";
  }
}
`;

const dependentFile = (id: number): string => `import { parse${id}, Store${id} } from "library";

function widthOf(element: HTMLElement): number {
  if (element.hidden) throw new RangeError("hidden");
  return element.getBoundingClientRect().width;
}

export function show${id}(link: HTMLAnchorElement, text: string): void {
  try {
    link.href = parse${id}(text).href;
    link.title = String(new Store${id}().sizeOf(text) + widthOf(link));
  } catch (error) {
    link.replaceChildren(document.createTextNode(String(error)));
  }
}
`;

function member(name: string, manifest: object, source: (id: number) => string): Files {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    lib: ["es2022", "dom"],
    types: [],
    outDir: "dist",
    rootDir: "src",
    paths: { "~/*": ["./src/*"] },
  };
  const ids = count(filesPerPackage);
  const files = {
    "package.json": JSON.stringify({ name, version: "1.0.0", type: "module", exports: "./src/index.ts", ...manifest }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/index.ts": ids.map((id) => `export * from "./${id}.js";\n`).join(""),
    ...Object.fromEntries(ids.map((id) => [`src/${id}.ts`, source(id)])),
  };
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [`packages/${name}/${file}`, text]));
}

/** A library whose functions and methods throw, and packages that call each of them. */
export function libraryWith(dependents: number): Files {
  return Object.assign(
    { "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }) },
    member("library", {}, libraryFile),
    ...count(dependents).map((id) => member(`app${id}`, { dependencies: { library: "*" } }, dependentFile)),
  );
}

export function measureDependents(runs: number): void {
  for (const flags of [[], ["--public-api"]]) {
    const one = measureMigration(written("dependents", libraryWith(1)), flags, runs);
    const many = measureMigration(written("dependents", libraryWith(24)), flags, runs);
    const ratio = judge("memory", many.megabytes / one.megabytes, 2);
    console.log(`${["a library with 1 and 24 dependent packages", ...flags].join(", ")}: ${ratio}`);
    for (const usage of [one, many]) console.log(`  ${describeUsage(usage)}; ${usage.converted} sites`);
  }
}
