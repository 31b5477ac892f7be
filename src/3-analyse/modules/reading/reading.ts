/** Stands in a path for a part that is not known. No real path holds it. */
export const unknownPart = "\0";

/** An import, or another use of a module by a specifier that is written out. */
export interface Link {
  specifier: string;
  /** The exports that it takes. Any of them, when missing. */
  names?: readonly string[];
  /** A test tool replaces the module. */
  isMock?: boolean;
  /** It takes only types, so the module does not run for it. */
  isTypeOnly?: boolean;
  /** It stands in a fenced block of a page, and means nothing unless it resolves. */
  isExample?: boolean;
}

/** A path or a glob that stands in a file, outside any load. */
export interface Mention {
  path: string;
  /** It may start from any folder, as in a deployment file that sets its own. */
  isLoose?: boolean;
  /** If it names a folder, whoever reads it loads the files inside. */
  opensFolder?: boolean;
  /** If it names a folder, nothing shows that whoever reads it does not. */
  mayOpenFolder?: boolean;
  /** All that gets it is a function from the module with this specifier, whose answer is handed to nobody. */
  givenTo?: string | undefined;
  /** Code inside a command loads it, and computes a part of it. */
  isLoad?: boolean;
  /** It names a folder whose entries the file lists. */
  isListed?: boolean;
}

/** Files, folders or globs whose text is taken somewhere without the rest: copied, served, or read to be evaluated. */
export interface Taking {
  paths: string[];
  /** They are given to a program that we do not know, which may also load them where they are. */
  isGuess?: boolean;
  /** They only stand in one list. That is a list of files to ship if it spells out what they import. */
  isList?: boolean;
  /** They may start from any folder, as in a command that has changed its own. */
  isLoose?: boolean;
}

export interface Alias {
  /** A name, which also stands for the paths below it, or a pattern whose groups the targets refer to. */
  find: string | RegExp;
  targets: readonly string[];
  /** It is a tsconfig's, which holds only below that config, and only where it leads to a file. */
  isOfCompiler?: boolean;
}

/** What one file says about other files. No path in it has been looked up yet. */
export interface Reading {
  links: Link[];
  /** What it loads in a way that cannot be followed: specifiers, paths and globs, which may have unknown parts. */
  loads: string[];
  mentions: Mention[];
  takings: Taking[];
  aliases: Alias[];
  /** The imports of a module that a test replaces, as with proxyquire. */
  stubs: { module: string; specifier: string }[];
  /** The names of its exports and classes, as far as its declarations show them. */
  declared: string[];
  /** Its top level uses what it exports. */
  isProgram: boolean;
  rewires: boolean;
  /** It takes the exports of whichever file loads it. */
  readsParent: boolean;
  /** It gives its own `module`, or its path, to other code. */
  offersItself: boolean;
  /** It reads files, and runs text as code. */
  evaluatesFiles: boolean;
}

export function emptyReading(): Reading {
  return {
    links: [],
    loads: [],
    mentions: [],
    takings: [],
    aliases: [],
    stubs: [],
    declared: [],
    isProgram: false,
    rewires: false,
    readsParent: false,
    offersItself: false,
    evaluatesFiles: false,
  };
}

const LONGEST_PATH = 1024;

export function addMentions(reading: Reading, mentions: readonly Mention[]): void {
  for (const mention of mentions)
    if (mention.path.length <= LONGEST_PATH)
      reading.mentions.push({ ...mention, path: mention.path.replace(/^file:(\/\/)?|(?<=\w)\?[\w=&-]*$/g, "") });
}
