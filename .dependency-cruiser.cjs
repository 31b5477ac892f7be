/** Lowest first. A layer may import those before it, and the folders of one layer may not import each other. */
const layers = [
  ["src/0-base", "src/runtime"],
  ["src/0-frameworks", "src/0-model"],
  ["src/1-discover"],
  ["src/2-load"],
  ["src/3-analyse"],
  ["src/4-plan"],
  ["transforms/try-catch"],
  ["transforms/promise-catch", "transforms/split-steps", "transforms/throw-to-result"],
  ["transforms/index.ts", "src/5-verify"],
  ["src/6-report"],
  ["src/7-write"],
  ["src/engine"],
  ["src/check", "src/jscodeshift", "src/toolkit"],
  ["src/cli", "src/index.ts", "transforms/jscodeshift.cts"],
];

const anyOf = (places) => `^(${places.join("|")})(/|$)`;
const ours = "^(src|transforms)/";

const direction = layers.flatMap((layer, index) =>
  layer.map((place) => ({
    name: "against-the-direction",
    comment: "A layer imports only those below it. See docs/architecture.md.",
    severity: "error",
    from: { path: anyOf([place]) },
    to: { path: ours, pathNot: anyOf([place, ...layers.slice(0, index).flat()]) },
  })),
);

module.exports = {
  forbidden: [
    { name: "circle", severity: "error", from: {}, to: { circular: true } },
    // An import that it cannot follow could hide a circle. The runtime's `core.js` is ambiguous to it: .ts or .mjs.
    {
      name: "unresolved",
      severity: "error",
      from: { pathNot: "^src/runtime/" },
      to: { path: "^\\.", couldNotResolve: true },
    },
    { name: "in-no-layer", severity: "error", from: { path: ours, pathNot: anyOf(layers.flat()) }, to: {} },
    ...direction,
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
