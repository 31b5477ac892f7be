import type { Framework } from "../framework.js";

export const serverless: Framework = {
  name: "a serverless platform",
  folders: [
    { path: /^api\/|(^|\/)(edge-)?functions\/$/, role: "scanned" },
    { path: /(^|\/)((edge-)?functions|lambdas?|handlers)\/([^/]+\/)?$/, role: "deployed" },
  ],
  calledExports: [
    { exports: /^(handler|lambda_?[hH]andler|onRequest[A-Z]?\w*)$|^\w+Handler$(?<=[lL]ambda\w*)/ },
    {
      files: /^(api|functions|lambdas?|netlify\/(edge-)?functions|supabase\/functions)\//,
      exports: /^(default|main|GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/,
    },
  ],
};

/** Azure Functions loads the file that this manifest names, or else the index beside it. */
export const functionManifest = { name: "function.json", fileKey: "scriptFile", defaultFile: "./index.js" };
