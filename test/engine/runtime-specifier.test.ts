import { expect, test } from "vitest";
import { defaultStyle } from "../../src/0-model/style.js";
import { runtimeText } from "../../src/4-plan/imports/runtime-text.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { commonJsSite, esmSite, firstLine, tryCatchOnly } from "./samples.js";

const aliased = projectFiles({ module: "preserve", paths: { "@/*": ["./src/*"] } });
const runtime = runtimeText({ language: "ts", syntax: "import", format: "module" }, defaultStyle);
const options = { ...tryCatchOnly, runtime: "@/lib/result" };

test("a name that resolves nowhere stops the run", async () => {
  await expect(migrated({ ...aliased, "src/a.js": esmSite }, { runtime: "result" })).rejects.toThrow(
    'The runtime "result" cannot be resolved',
  );
});

test("an alias is not written into JavaScript that the tsconfig does not compile", async () => {
  const files = { ...aliased, "src/lib/result.ts": runtime, "src/a.ts": esmSite, "scripts/clean.cjs": commonJsSite };
  const { outcomes, texts } = await migrated(files, options);
  expect(outcomes).toEqual({ "scripts/clean.cjs": ["runtime-unresolved"], "src/a.ts": ["converted"] });
  expect(firstLine(texts["src/a.ts"])).toBe('import { tryCatch } from "@/lib/result";');
});

test("a bundler's alias is used in the files that have it already", async () => {
  const files = { ...projectFiles(), "src/a.js": `import "@/setup";\n${esmSite}`, "src/b.js": esmSite };
  expect((await migrated(files, options)).outcomes).toEqual({
    "src/a.js": ["converted"],
    "src/b.js": ["runtime-unresolved"],
  });
});

test("the user's own runtime behind an alias is not rewritten to call itself", async () => {
  const files = { ...aliased, "src/lib/result.ts": runtime.replace(/^.*\n/, ""), "src/a.ts": esmSite };
  expect(Object.keys((await migrated(files, options)).texts)).toEqual(["src/a.ts"]);
});
