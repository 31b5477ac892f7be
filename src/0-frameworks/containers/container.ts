/** What a container does with an argument, or with a property of one. */
export type Slot =
  /** What the other slots provide for. Alone, it selects the token for the next call of a chain. */
  | "token"
  /** A token whose value the call returns, or the decorated place is given. */
  | "asked"
  /** A token whose value a callback may see or replace. */
  | "revealed"
  /** It is constructed. */
  | "class"
  | "value"
  /** It is called, and what it returns is provided. */
  | "factory"
  /** Another token, whose value is provided. */
  | "alias"
  /** The tokens for the parameters of a factory or a constructor. */
  | "dependencies"
  /** A class, or an object whose `recipeKeys` say how to make the value. */
  | "recipe"
  /** A token, or such an object. */
  | "token-or-recipe"
  /** Classes, recipes and modules, in lists of any depth. */
  | "providers"
  /** It is only compared or stored. */
  | "inert";

/** A function, method or decorator that calls no ordinary method of what it is given. */
export interface ContainerCall {
  /** Matched against the name that the package declares, as `function`, `Class` or `Owner.member`. */
  name: RegExp;
  /** By position. Any further argument is handed to the framework. */
  takes?: readonly Slot[];
  role?:
    /** A class decorator. */
    | "marks"
    /** A class decorator that also makes the class a provider. */
    | "registers"
    /** A decorator that fills a parameter or a property. */
    | "injects"
    /** A decorator that only changes where a value is looked for. */
    | "qualifies"
    /** It makes one decorator of several. */
    | "composes"
    /** It goes on with the token that an earlier call of the chain selected. */
    | "continues"
    /** The same, with a callback that may see or replace the value. */
    | "intercepts"
    /** It wraps a function that returns a token. */
    | "defers"
    | "makes-token"
    /** It supplies whatever has no provider. */
    | "mocks"
    /** It hands out every instance. */
    | "discovers";
}

/** A dependency injection container. What is not listed here is taken to be called by the framework. */
export interface Container {
  packages: RegExp;
  calls: readonly ContainerCall[];
  recipeKeys: Readonly<Record<string, Slot>>;
  /** The keys of modules and other options that hold providers. */
  providerKeys?: RegExp;
  /** Its types for providers, and for options that hold them. */
  providerTypes?: RegExp;
  /** Its types whose values answer a token. */
  injectors: RegExp;
  /** Methods that it calls on any value that it provides. */
  hooks?: RegExp;
  /** Methods that it calls on a class that it is handed, even private ones. */
  handlers?: RegExp;
  /** Tokens whose value hands out every instance. */
  discoverers?: RegExp;
  /** It constructs a class that nobody has registered. */
  constructsAnyClass?: boolean;
  /** The keys of a class decorator's options that hold code in strings, or the path of a file with such code. */
  templates?: { inline: RegExp; file: RegExp };
}
