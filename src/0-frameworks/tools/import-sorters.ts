/** The tools that sort imports, each with the packages and config files that show it in use. The first found counts. */
export const importSorters = [
  { name: "simple-import-sort", packages: ["eslint-plugin-simple-import-sort"], configs: [] },
  { name: "biome", packages: ["@biomejs/biome"], configs: ["biome.json", "biome.jsonc"] },
  { name: "import/order", packages: ["eslint-plugin-import", "eslint-plugin-import-x"], configs: [] },
] as const;

export type ImportSorter = (typeof importSorters)[number]["name"];
