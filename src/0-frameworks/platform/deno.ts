/** What shows that Deno runs a file. It resolves an import only by the file's real name. */
export const denoSigns = {
  configs: ["deno.json", "deno.jsonc"],
  global: "Deno",
  specifier: /^(npm|jsr):|^https:\/\/deno\.land\//,
} as const;
