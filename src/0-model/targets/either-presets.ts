import type { Preset, Target } from "./target.js";

/** One module of Effect is loaded, where its index would load hundreds. */
function effectModule(name: string): Pick<Target, "from" | "namespace" | "type" | "tryCatch" | "classInstances"> {
  return {
    from: `effect/${name}`,
    namespace: { name, index: { from: "effect", name } },
    type: `{type ${name}}.${name}<$, $2>`,
    tryCatch: `{${name}}.try($)`,
    classInstances: true,
  };
}

/** Libraries that do much else, and whose users call each module by one name. */
export const eitherPresets: Preset[] = [
  {
    name: "effect",
    summary: "Either.try, Either.right, Either.left; from Effect 4 on, Result",
    isTested: true,
    isGeneral: true,
    ...effectModule("Result"),
    ok: "{Result}.succeed($)",
    err: "{Result}.fail($)",
    isOk: "{Result}.isSuccess($)",
    isErr: "{Result}.isFailure($)",
    isErrInUnion: '$._tag === "Failure"',
    value: "$.success",
    error: "$.failure",
    failureShape: '{ _tag: "Failure" }',
    before: {
      major: 4,
      spelling: {
        ...effectModule("Either"),
        ok: "{Either}.right($)",
        err: "{Either}.left($)",
        isOk: "{Either}.isRight($)",
        isErr: "{Either}.isLeft($)",
        isErrInUnion: '$._tag === "Left"',
        value: "$.right",
        error: "$.left",
        failureShape: '{ _tag: "Left" }',
      },
    },
  },
  {
    name: "fp-ts",
    summary: "E.tryCatch, E.right, E.left, E.isLeft",
    isTested: true,
    isGeneral: true,
    // `fp-ts/Either` is a folder, which Node does not import into an ES module.
    from: "fp-ts/lib/Either.js",
    namespace: {
      name: "E",
      aliases: ["fp-ts/Either", "fp-ts/lib/Either", "fp-ts/es6/Either", "fp-ts/es6/Either.js"],
      index: { from: "fp-ts", name: "either" },
    },
    type: "{type E}.Either<$2, $>",
    ok: "{E}.right($)",
    err: "{E}.left($)",
    isOk: "{E}.isRight($)",
    isErr: "{E}.isLeft($)",
    isErrInUnion: '$._tag === "Left"',
    value: "$.right",
    error: "$.left",
    passOn: "$",
    tryCatch: "{E}.tryCatch($, (thrown) => thrown)",
    failureShape: '{ _tag: "Left" }',
  },
];
