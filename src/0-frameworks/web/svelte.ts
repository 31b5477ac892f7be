import type { Framework } from "../framework.js";

export const svelte: Framework = {
  name: "SvelteKit",
  folders: [
    { dependencies: /^@sveltejs\/kit$/, path: /^src\/(routes|params)\//, role: "bundled" },
    { dependencies: /^@sveltejs\/package$/, path: /^src\/lib\/$/, role: "packaged" },
  ],
  calledExports: [
    { files: /(^|\/)\+(page|layout|server)(\.server)?$|\.remote$/ },
    { dependencies: /^@sveltejs\/kit$/, files: /^src\/(hooks(\.server|\.client)?$|params\/)/ },
  ],
  virtualModules: /^\$(app|env)\/|^\$service-worker$/,
  aliases: { dependencies: /^@sveltejs\/kit$/, folders: { $lib: "src/lib" } },
  sameTurnNames: /^([gs]etContext|onMount|onDestroy)$/,
  rewritesAwaits: { files: /\.svelte\.[jt]s$/ },
};

/** The runes that must stay where they stand, or whose argument the compiler evaluates later. */
export const svelteRunes =
  /^\$(state(\.raw|\.eager)?|derived(\.by)?|effect(\.pre)?|props(\.id)?|bindable|inspect(\.trace)?)$/;

/** Those whose variables run other code when they are read or assigned. */
export const svelteComputedSources = /^\$(derived(\.by)?|props)$/;
