/** Templates that a generator turns into source files: Hygen's, and any whose output is TypeScript. */
export const scaffolds = /\.ejs\.t$|\.[cm]?tsx?(\.(ejs|hbs|template)|__tmpl__)$/;
