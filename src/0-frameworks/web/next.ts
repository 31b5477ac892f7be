import type { Framework } from "../framework.js";

export const next: Framework = {
  name: "Next.js",
  folders: [{ dependencies: /^next$/, path: /^(src\/)?(pages|app)\//, role: "bundled" }],
  calledExports: [
    {
      files:
        /(^|\/)app\/(.*\/)?(page|layout|template|route|default|loading|error|global-error|not-found|sitemap|robots|manifest|(apple-)?icon|(opengraph|twitter)-image)$/,
      exports: /^(default|GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|generate[A-Z]\w*)$/,
    },
    { files: /(^|\/)pages\//, exports: /^(default|getServerSideProps|getStaticProps|getStaticPaths|reportWebVitals)$/ },
    {
      files: /^(src\/)?(middleware|proxy|instrumentation(-client)?|mdx-components)$/,
      dependencies: /^next$/,
      exports: /^(default|middleware|proxy|register|onRequestError)$/,
    },
  ],
  harmlessDirectives: /^use cache(: .+)?$/,
};
