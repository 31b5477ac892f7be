/** Exports that a framework or a platform calls by their name or their place. */
export interface Convention {
  framework: string;
  /** Applies only where the package depends on one of these. Without it, the place alone is telling enough. */
  dependencies?: RegExp;
  /** Matched against the path within the package, without its extension. */
  files: RegExp;
  exports: RegExp;
}

const any = /./;

export const conventions: readonly Convention[] = [
  {
    framework: "Next.js",
    files:
      /(^|\/)app\/(.*\/)?(page|layout|template|route|default|loading|error|global-error|not-found|sitemap|robots|manifest|(apple-)?icon|(opengraph|twitter)-image)$/,
    exports: /^(default|GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|generate[A-Z]\w*)$/,
  },
  {
    framework: "Next.js",
    files: /(^|\/)pages\//,
    exports: /^(default|getServerSideProps|getStaticProps|getStaticPaths|reportWebVitals)$/,
  },
  {
    framework: "Next.js",
    files: /^(src\/)?(middleware|proxy|instrumentation(-client)?|mdx-components)$/,
    dependencies: /^next$/,
    exports: /^(default|middleware|proxy|register|onRequestError)$/,
  },
  {
    framework: "React Router or Remix",
    dependencies: /^(react-router(-dom)?|@react-router\/.*|@remix-run\/.*)$/,
    files: any,
    exports: /^((client)?([lL]oader|[aA]ction|[mM]iddleware)|headers|links|meta|shouldRevalidate)$/,
  },
  {
    framework: "React Router or Remix",
    files: /(^|\/)(routes\/|app\/root$|entry\.(server|client)$)/,
    exports:
      /^(default|(client)?([lL]oader|[aA]ction)|headers|links|meta|shouldRevalidate|handleError|handleDataRequest)$/,
  },
  { framework: "SvelteKit", files: /(^|\/)\+(page|layout|server)(\.server)?$|\.remote$/, exports: any },
  {
    framework: "SvelteKit",
    dependencies: /^@sveltejs\/kit$/,
    files: /^src\/(hooks(\.server|\.client)?$|params\/)/,
    exports: any,
  },
  {
    framework: "Nuxt",
    dependencies: /^(nuxt|nitro(pack)?)$/,
    files: /(^|\/)(composables|utils|server|middleware|plugins)\//,
    exports: any,
  },
  { framework: "Astro", dependencies: /^astro$/, files: /^src\/(pages\/|middleware|actions\/)/, exports: any },
  {
    framework: "a serverless platform",
    files: any,
    exports: /^(handler|lambda_?[hH]andler|onRequest[A-Z]?\w*)$|^\w+Handler$(?<=[lL]ambda\w*)/,
  },
  {
    framework: "a serverless platform",
    files: /^(api|functions|lambdas?|netlify\/(edge-)?functions|supabase\/functions)\//,
    exports: /^(default|main|GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/,
  },
  { framework: "Cloudflare Workers", dependencies: /^wrangler$/, files: /(^|\/)(index|worker)$/, exports: /^default$/ },
  { framework: "compiled JSX", files: /(^|\/)jsx(-dev)?-runtime(\/index)?$/, exports: /^jsx(s|DEV)?$/ },
  { framework: "a migration runner", files: /(^|\/)(migrations?|seed(er)?s)\//, exports: /^(default|up|down|seed)$/ },
  {
    framework: "a tool that reads its config",
    files: /(^|\/)([^/]+\.config|\.\w+rc|gulpfile|[gG]runtfile|gatsby-\w+)$/,
    exports: any,
  },
];

/** Methods that the language, Node or a framework calls by name. */
export const protocolMethods: readonly { caller: string; names: RegExp }[] = [
  { caller: "the language", names: /^(toJSON|toString|toLocaleString|valueOf|then|catch|finally|next|return|throw)$/ },
  { caller: "Node's streams", names: /^_(read|write|writev|transform|flush|final|destroy|construct)$/ },
  { caller: "the DOM", names: /^(handleEvent|(connected|disconnected|adopted|attributeChanged)Callback)$/ },
  {
    caller: "React",
    names: /^(render|component[A-Z]\w+|shouldComponentUpdate|getDerivedState\w+|getSnapshotBeforeUpdate)$/,
  },
  { caller: "Angular", names: /^ng[A-Z]\w+$/ },
  {
    caller: "NestJS",
    names:
      /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown|canActivate|intercept)$/,
  },
];
