import { count, written, type Files } from "./generated.js";
import { describeUsage, judge, measureMigration } from "./measure.js";

/** Two sites: a throwing function, and a try statement around its call. */
const pair = (id: number): string => `function check${id}(text: string): number {
  if (text === "") throw new RangeError("empty");
  return JSON.parse(text).size;
}

export function read${id}(text: string): number {
  let size: number;
  try {
    size = check${id}(text);
  } catch (error) {
    return String(error).length;
  }
  return size + ${id};
}
`;

function project(sources: Files, name = "app"): Files {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [], noEmit: true };
  return {
    "package.json": JSON.stringify({ name, private: true, type: "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ...sources,
  };
}

function manyFiles(files: number, name?: string): Files {
  const link = (id: number): string =>
    id === 0 ? "" : `import { read${id >> 1} } from "./${id >> 1}.js";\nread${id >> 1}("");\n`;
  return project(Object.fromEntries(count(files).map((id) => [`src/${id}.ts`, link(id) + pair(id)])), name);
}

function workspace(packages: number): Files {
  const members = count(packages).flatMap((id) =>
    Object.entries(manyFiles(300, `p${id}`)).map(([file, text]) => [`packages/p${id}/${file}`, text]),
  );
  return {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    ...Object.fromEntries(members),
  };
}

const shapes: [label: string, make: (factor: number) => Files, judged: "seconds" | "megabytes", limit: number][] = [
  ["300 and 3,000 files", (factor) => manyFiles(300 * factor), "seconds", 12],
  [
    "600 and 6,000 sites in one file",
    (factor) =>
      project({
        "src/a.ts": count(300 * factor)
          .map(pair)
          .join("\n"),
      }),
    "seconds",
    12,
  ],
  [
    "100 and 1,000 try statements in one function",
    (factor) => {
      const steps = count(100 * factor).map(
        (id) => `  try {\n    step(${id});\n  } catch (error) {\n    step(error);\n  }\n`,
      );
      return project({
        "src/a.ts": `export function run(step: (value: unknown) => void): void {\n${steps.join("")}}\n`,
      });
    },
    "seconds",
    12,
  ],
  ["1 and 10 packages of 300 files", workspace, "megabytes", 2],
];

export function measureScaling(runs: number): void {
  for (const [label, make, judged, limit] of shapes) {
    const small = measureMigration(written("scaling", make(1)), [], runs);
    const large = measureMigration(written("scaling", make(10)), [], runs);
    const ratio = judge(judged === "seconds" ? "time" : "memory", large[judged] / small[judged], limit);
    console.log(
      `${label}: ${ratio}\n  ${describeUsage(small)}; ${small.converted} sites\n  ${describeUsage(large)}; ${large.converted} sites`,
    );
  }
}
