import type { Framework } from "../framework.js";

const injectors = "INestApplicationContext|NestApplicationContext|ModuleRef";

export const nest: Framework = {
  name: "NestJS",
  calledMethods:
    /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown|canActivate|intercept)$/,
  container: {
    packages: /^@nestjs\//,
    calls: [
      { name: /^(Injectable|Global|Module)$/, role: "marks" },
      { name: /^Inject$/, role: "injects", takes: ["asked"] },
      { name: /^Optional$/, role: "qualifies" },
      { name: /^applyDecorators$/, role: "composes" },
      { name: /^forwardRef$/, role: "defers" },
      { name: new RegExp(`^(${injectors})\\.(get|resolve)$`), takes: ["asked"] },
      { name: /^(I?NestApplicationContext\.select|ModuleRef\.introspect)$/, takes: ["inert"] },
      { name: /^NestFactoryStatic\.create(ApplicationContext|Microservice)?$/, takes: ["providers"] },
      { name: /^TestingModuleBuilder\.override(Provider|Guard|Interceptor|Filter|Pipe)$/, takes: ["token"] },
      { name: /^OverrideBy\.useValue$/, role: "continues", takes: ["value"] },
      { name: /^OverrideBy\.useClass$/, role: "continues", takes: ["class"] },
      { name: /^OverrideBy\.useFactory$/, role: "continues", takes: ["recipe"] },
      { name: /^(TestingModuleBuilder\.useMocker|Dependencies)$/, role: "mocks" },
      { name: /^(DiscoveryService\.get(Providers|Controllers)|NestContainer\.getModules)$/, role: "discovers" },
    ],
    recipeKeys: {
      provide: "token",
      useClass: "class",
      useValue: "value",
      useFactory: "factory",
      factory: "factory",
      useExisting: "alias",
      inject: "dependencies",
    },
    providerKeys: /^(providers|exports|controllers|imports|module)$/,
    providerTypes: /^(DynamicModule|ModuleMetadata|(Class|Value|Factory|Existing)?Provider)$/,
    injectors: new RegExp(`^(${injectors}|I?NestApplication|TestingModule)$`),
    hooks: /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown|configure)$/,
    handlers: /^(use|transform|catch|canActivate|intercept|execute|process|afterInit|handle(Connection|Disconnect)?)$/,
    discoverers: /^(DiscoveryService|ModulesContainer)$/,
  },
};
