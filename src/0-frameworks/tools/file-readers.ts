/** Tools that name source files in order to read, copy or leave out their text. They call nothing in them. */

export const readerConfigs =
  /^([jt]sconfig.*\.json|\..*ignore|\.git(attributes|modules)|\.editorconfig|CODEOWNERS|\.(nycrc|c8rc|lintstagedrc|swcrc|eslintcache).*|(biome|knip|typedoc|nodemon|turbo|renovate|codecov|cspell|jsr|eslint-suppressions|coverage-\w+|\.?try2result[\w.-]*)\.(jsonc?|ya?ml)|sonar-project\.properties|labeler\.ya?ml)$/;

/** Those of an editor, which only their folder gives away. */
export const editorConfigs = /\/\.\w+\/(launch|settings)\.json$/;

/** The few settings with which these tools do load a module, or run a command. */
export const loadingSettings =
  /^(plugins?|require|reporters?|theme|entry|exports|exec(Map)?|events|lint-?staged(rc)?)$/;

/** Under any tool, these leave files out or only describe them. */
export const idleSettings =
  /^(?!.*(Plugins|Reporters|Provider))(exclude(s|d?Files)?|ignore.*|.*Ignore.*|collectCoverageFrom|test(Match|Regex)|out(put)?Dir|paths-ignore|description|summary|sideEffects|volumes)$/;

/** These pick the files to work on, but only under one of `sourceTools`. Another tool may load what they name. */
export const readerSettings =
  /^(?!.*(Plugins|Reporters|Provider))(includes?|files|content|watch.*|lint.*|assets|inputs|outputs?|coverage.*|paths)$/;

/** Even inside one of those, such a key names a module to load. */
export const moduleKeys = /plugin|provider|module$|reporter|require|loader|transform/i;

/** The configs of tools that lint, build, test or ship sources. Matched against the whole path. */
export const sourceTools =
  /\/\.?(package|eslint|oxlint|xo|prettier|stylelint|dependency-cruiser|jest|vitest|ava|karma|stryker|playwright|cypress|vite|webpack|rspack|rollup|rolldown|tsup|tsdown|babel|tailwind|postcss|uno|panda|next|nuxt|svelte|astro|angular|project|nx|lerna|nest-cli|deno|jsdoc|ecosystem|electron-builder|(docker-)?compose|gitlab-ci|codeclimate|pre-commit-config|lefthook)(rc\b[\w.]*|([\w.-]*\.)?[cC]onf(ig)?\b[\w.-]*|(\.[\w.-]+)?\.(jsonc?|ya?ml|toml))$|\/(gulp|[gG]runt)file\.[\w.]+$|\/\.(github|circleci)\//;

export const readerSections = /^(lint-staged|nyc|c8|coverage(?!Reporters|Provider)\w*|nodemonConfig)$/;

/** Settings whose value is a folder to work in. */
export const workingFolderSettings =
  /^(context|cwd|root.*|base.*|src.*|source.*|out.*|dest.*|public.*|static.*|modules)$/i;

export const readerCommands =
  /^(eslint|prettier|biome|oxlint|standard|xo|tsc|madge|depcruise|typedoc|jsdoc|cp|mv|rm|rimraf|chmod|cat|git|COPY|ADD)$/;

export const copyCommands = /^(cp|mv|COPY|ADD)$/;

/** These are given a folder in order to enter it, list it or make it. */
export const folderCommands = /^(cd|pushd|ls|find|grep|mkdir|touch|chown|echo|WORKDIR|VOLUME)$/;

/** These only start the command that follows. */
export const commandPrefixes = /^(npx|npm|yarn|pnpm|bunx?|RUN|-.*)$/;

/** Such a command and a flag, after which it loads the file that follows all the same. */
export const readerPlugins = /^(eslint|jsdoc|depcruise) -\w$| --(format|plugin|parser|rulesdir|config|template)$/;

/** These run the file that follows as a program, and leave its exports alone. */
export const programRunners = /^(node|nodejs|tsx|ts-node(-dev)?|nodemon|babel-node)$/;

/** Calls whose strings are compared or shown, or that only look at a folder. */
export const textCalls =
  /^(console\.\w+|describe|it|test|\w*Error)$|\.(includes|endsWith|startsWith|indexOf|replace(All)?|split|toBe|to\w*Equal|toContain|toMatch)$/;

/** Calls that a file gives its own path in order to take it apart, to label a log or to make a `require`. */
export const ownPathCalls =
  /(^|\.)(join|resolve|normalize|(dir|base|ext)name|parse|URL|fileURLToPath|pathToFileURL|createRequire|createJiti|jiti)$|log|debug|main/i;

export const folderCalls =
  /(^|\.)((read|mk|open|rm)dir|exists|l?stat|access|realpath|rm|cp|copy|watch|chdir|exec|execFile|spawn|relative|static|serveStatic)(Sync)?$/;

/** The fields of package.json that tell what it offers or needs. The resolver and the search for entry points read them. */
export const packageFields =
  /^(name|main|module|browser|exports|imports|types|typings|typesVersions|source|bin|unpkg|jsdelivr|directories|workspaces|publishConfig|repository|keywords|\w*[dD]ependencies)$/;

export const listingCalls = /(^|\.)(readdir|readDir|opendir)(Sync)?$/;
