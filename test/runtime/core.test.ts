import { runInThisContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { defaultStyle } from "../../src/0-model/style.js";
import { runtimeText } from "../../src/4-plan/imports/runtime-text.js";
import * as typeScript from "../../src/runtime/core.js";

type Runtime = typeof typeScript;

function loadCommonJs(): Runtime {
  const text = runtimeText(
    { language: "js", syntax: "require", format: "commonjs" },
    { ...defaultStyle, semicolon: "" },
  );
  const module = { exports: {} };
  (runInThisContext(`(module) => {\n${text}\n}`) as (given: typeof module) => void)(module);
  return module.exports as Runtime;
}

const flavours: [string, Runtime][] = [
  ["TypeScript", typeScript],
  ["ESM", (await import(new URL("../../src/runtime/core.mjs", import.meta.url).href)) as Runtime],
  ["CommonJS", loadCommonJs()],
];

const oddValues = [undefined, null, 0, "", { ok: true }, new Error("plain")];

function raise(thrown: unknown): never {
  throw thrown;
}

describe.for(flavours)("the %s runtime", ([, runtime]) => {
  const { ok, err, unwrap, tryCatch, tryCatchAsync, tryResult, tryResultAsync } = runtime;

  test("exports the same functions as the others", () => {
    expect(Object.keys(runtime).sort()).toEqual(Object.keys(typeScript).sort());
  });

  test("makes plain objects", () => {
    expect([ok(1), err("no")]).toStrictEqual([
      { ok: true, value: 1 },
      { ok: false, error: "no" },
    ]);
  });

  test("carries exactly what was returned or thrown", async () => {
    for (const value of oddValues) {
      expect(unwrap(tryCatch(() => value))).toBe(value);
      expect(unwrap(await tryCatchAsync(async () => value))).toBe(value);
      const failures = [
        tryCatch(() => raise(value)),
        await tryCatchAsync(() => raise(value)),
        await tryCatchAsync(() => Promise.reject(value)),
        tryCatch(() => unwrap(err(value))),
      ];
      for (const failure of failures) expect(failure.ok ? "succeeded" : failure.error).toBe(value);
    }
  });

  test("tryCatch never looks inside a value", () => {
    const untouchable = new Proxy({}, { get: () => raise(new Error("looked inside")) });
    expect(unwrap(tryCatch(() => untouchable)) === untouchable).toBe(true);
  });

  test("tryCatchAsync starts its function at once", async () => {
    let hasStarted = false;
    const pending = tryCatchAsync(() => (hasStarted = true));
    expect(hasStarted).toBe(true);
    await pending;
  });

  test("tryResult and tryResultAsync give one flat Result", async () => {
    for (const inner of [ok(1), err("no")]) {
      expect(tryResult(() => inner)).toBe(inner);
      expect(await tryResultAsync(async () => inner)).toBe(inner);
    }
    expect(tryResult(() => raise("thrown"))).toEqual(err("thrown"));
    expect(await tryResultAsync(() => raise("thrown"))).toEqual(err("thrown"));
    expect(await tryResultAsync(() => Promise.reject("rejected"))).toEqual(err("rejected"));
  });
});
