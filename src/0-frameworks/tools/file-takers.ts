/** Tools that take the text of some files somewhere else, and leave behind whatever those files import. */

export const takingCommands =
  /^(cp|scp|rsync|mv|zip|bestzip|tar|7z|cat|cpy|cpx|ncp|copyfiles|babel|swc|sucrase|esbuild|terser|uglifyjs|serve|http-server|Compress-Archive|Copy-Item|--from-file|source_dir)$/;

/** With one of these, a program that we do not know takes the folder that it is given. */
export const uploadVerbs = /^(deploy|sync|upload|publish)$/;

export const downloadCommands = /^(curl|wget)$/;

/** With one of these, a command follows imports after all, or runs the files where they are. */
export const followingCommands =
  /^(--bundle|webpack|rollup|rolldown|vite(-node|st)?|parcel|browserify|tsup|tsdown|microbundle|ncc|pkg|wrangler|bun|deno|zx|jiti|electron|pm2(-\w+)?|forever|fastify|jest|mocha|ava|tape?|npm|pnpm|yarn)$/;

/** These start whatever command follows them. */
export const packageManagers = /^(npm|pnpm|yarn)$/;

export const takingCalls =
  /(^|\.)(read(Text)?File|copy(File)?|cp|createReadStream|sendFile|static|serveStatic|sirv|from(Asset|File)|FileAsset|FileArchive|add(ScriptTag|InitScript|Module))(Sync)?$|^(gulp\.)?src$/;

/** Matched against the end of a setting's dotted name. */
export const takingSettings =
  /(^|\.)(volumes|content_scripts\.js|background\.scripts|sparse-checkout|configMapGenerator\.files|package\.(patterns|include)|build\.(publish|files)|electron-builder\.files|(publish|jsr)\.include|[cC]o(de|ntent)Uri|functions\.source|sea-config\.main|options\.assets|extra(Resources|Files)|hosting\.public|artifacts\.(files|paths))$/;

/** The same in code, innermost key first: Electron's sandboxed preload, and the copy plugins of bundlers. */
export const takingOptions = /^(preload\.webPreferences|(from\.)?patterns|src\.targets)(\.|$)/;

/** The option that lists a build's files, and whether the build follows their imports when it has no `bundle` option. */
export const entryOptions = [
  { key: "entryPoints", calls: /(^|\.)(build(Sync)?|context)$/, bundles: false },
  { key: "entry", calls: /^(defineConfig)?$/, bundles: true },
];

/** Under a tool that we do not know, these may name a file to upload. */
export const sourceSettings = /^(src|source(_?file)?)$|asset$/i;

/** These name where a program or a plug-in starts, and so its imports are followed. */
export const entrySettings = /main|entry|handler|input|module|plugin|require|import|load|setup|^(pre|post)$/i;

/** An import that gives a file's text or its address. */
export const takingImports = /\?(raw|url)$|^!*raw-loader!/;

/** Lists, in the manner of git, of what a commit, a package or an upload leaves out. */
export const ignoreFiles = /^\.(git|npm|vercel|gcloud|func|slug|eb|cf|vscode)ignore$/;

/** Settings that hold commands, and not prose. */
export const commandSettings = /script|run|command|cmd|task|build|deploy/i;
