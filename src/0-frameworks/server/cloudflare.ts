import type { Framework } from "../framework.js";

export const cloudflare: Framework = {
  name: "Cloudflare Workers",
  calledExports: [{ dependencies: /^wrangler$/, files: /(^|\/)(index|worker)$/, exports: /^default$/ }],
};
