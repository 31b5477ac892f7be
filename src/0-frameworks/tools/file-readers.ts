/** Tools that name source files in order to read, copy or leave out their text. They call nothing in them. */

export const readerConfigs =
  /^([jt]sconfig.*\.json|\..*ignore|\.git(attributes|modules)|\.editorconfig|CODEOWNERS|\.(nycrc|c8rc|lintstagedrc|swcrc|eslintcache).*|(biome|knip|typedoc|nodemon|turbo|renovate|codecov|cspell|jsr|eslint-suppressions|coverage-\w+|\.?try2result[\w.-]*)\.(jsonc?|ya?ml)|sonar-project\.properties|(launch|settings)\.json|labeler\.ya?ml)$/;

export const readerSettings =
  /^(?!.*(Plugins|Reporters|Provider))(includes?|exclude(s|d?Files)?|files|ignore.*|.*Ignore.*|coverage.*|collectCoverageFrom|test(Match|Regex)|content|watch.*|lint.*|assets|inputs|outputs?|paths(-ignore)?|description|summary|sideEffects|volumes)$/;

export const readerSections = /^(lint-staged|nyc|c8|coverage(?!Reporters|Provider)\w*|nodemonConfig)$/;

/** Settings whose value is a folder to work in. */
export const workingFolderSettings =
  /^(context|cwd|root.*|base.*|src.*|source.*|out.*|dest.*|public.*|static.*|modules)$/i;

export const readerCommands =
  /^(eslint|prettier|biome|oxlint|standard|xo|tsc|madge|depcruise|typedoc|jsdoc|cp|mv|rm|rimraf|chmod|cat|git|COPY|ADD)$/;

/** Such a command and a flag, after which it loads the file that follows all the same. */
export const readerPlugins = /^eslint -f$| --(format|plugin|parser|rulesdir)$/;

/** These run the file that follows as a program, and leave its exports alone. */
export const programRunners = /^(node|nodejs|tsx|ts-node(-dev)?|nodemon|babel-node)$/;

/** Calls whose strings are compared or shown, or that only look at a folder. */
export const textCalls =
  /^(console\.\w+|describe|it|test|\w*Error)$|\.(includes|endsWith|startsWith|indexOf|replace(All)?|split|toBe|to\w*Equal|toContain|toMatch)$/;

export const folderCalls =
  /(^|\.)((read|mk|open|rm)dir|exists|l?stat|access|realpath|rm|cp|copy|watch|chdir|exec|execFile|spawn|relative|static|serveStatic)(Sync)?$/;

/** The fields of package.json that tell what it offers or needs. The resolver and the search for entry points read them. */
export const packageFields =
  /^(name|main|module|browser|exports|imports|types|typings|typesVersions|source|bin|unpkg|jsdelivr|directories|workspaces|publishConfig|repository|keywords|\w*[dD]ependencies)$/;

export const listingCalls = /(^|\.)(readdir|readDir|opendir)(Sync)?$/;
