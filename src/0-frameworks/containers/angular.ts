import type { Framework } from "../framework.js";

const injectors = "Injector|(Environment|Destroyable|R3)Injector|TestBed(Static)?";

export const angular: Framework = {
  name: "Angular",
  calledMethods: /^ng[A-Z]\w+$/,
  harmlessDirectives: /^ng(No)?Inject$/,
  container: {
    packages: /^@angular\//,
    calls: [
      { name: /^InjectableDecorator$/, role: "registers", takes: ["recipe"] },
      { name: /^NgModuleDecorator$/, role: "marks" },
      { name: /^InjectDecorator$/, role: "injects", takes: ["asked"] },
      { name: /^(Optional|Self|SkipSelf|Host)Decorator$/, role: "qualifies" },
      { name: /^forwardRef$/, role: "defers" },
      { name: /^InjectionToken$/, role: "makes-token", takes: ["inert", "recipe"] },
      { name: /^inject$/, takes: ["asked"] },
      { name: new RegExp(`^(${injectors})\\.(get|inject)$`), takes: ["asked", "value"] },
      { name: /^(createEnvironmentInjector|makeEnvironmentProviders|Injector\.create)$/, takes: ["providers"] },
      { name: /^TestBed(Static)?\.overrideProvider$/, takes: ["token", "recipe"] },
    ],
    recipeKeys: {
      provide: "token",
      useClass: "class",
      useValue: "value",
      useFactory: "factory",
      factory: "factory",
      useExisting: "alias",
      deps: "dependencies",
      providedIn: "inert",
    },
    providerKeys: /^(providers|viewProviders|imports|exports|declarations|ngModule)$/,
    providerTypes: /^(ApplicationConfig|ModuleWithProviders|Routes?|(Static|Class|Value|Factory|Existing)?Provider)$/,
    injectors: new RegExp(`^(${injectors})$`),
    hooks: /^ngOnDestroy$/,
    handlers: /^(transform|resolve|can[A-Z]\w+|intercept|handleError|validate|writeValue|registerOn\w+)$/,
    templates: { inline: /^(template|host)$/, file: /^templateUrl$/ },
  },
};
