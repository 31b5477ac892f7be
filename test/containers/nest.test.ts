import { expect, test } from "vitest";
import { outcomesOf, throwing, tries } from "./program.js";

const imports = `
import * as common from "@nestjs/common";
import { Controller, Get, Inject, Injectable, Module, type DynamicModule } from "@nestjs/common";
import { APP_FILTER, APP_GUARD, DiscoveryModule, DiscoveryService, ExternalContextCreator, NestFactory } from "@nestjs/core";
import { Test } from "@nestjs/testing";
import { tap } from "rxjs";
`;
const stock = `@Injectable() class Stock { ${throwing("take")} }`;
const shop = `@Injectable() class Shop { constructor(private stock: Stock) {} sell(n: number) { return this.stock.take(n) + 1; } }`;
const start = (metadata: string): string =>
  `@Module(${metadata}) class App {}\nconst app = await NestFactory.createApplicationContext(App, { logger: false });`;

test("a filter and an interceptor see what they saw, and only the service and a private method convert", async () => {
  const outcomes = await outcomesOf(`${imports} ${stock}
    const seen: unknown[] = [];
    const Open = () => common.applyDecorators(common.SetMetadata("open", true), common.HttpCode(200));
    const Amount = common.createParamDecorator(() => 1);
    @common.Catch() class Filter {
      catch(error: unknown) { seen.push("filter " + String(error)); return "filtered"; }
    }
    @Injectable() class Watch {
      intercept(_: common.ExecutionContext, next: common.CallHandler) {
        return next.handle().pipe(tap({ next: (n) => seen.push(n), error: (e) => seen.push(String(e)) }));
      }
    }
    @Injectable() class Gate {
      constructor(private stock: Stock) {}
      canActivate() { return this.stock.take(1) + this.admit(1) > 0; }
      ${throwing("admit")}
    }
    @Controller() @common.UseInterceptors(new Watch()) class Counter {
      constructor(private stock: Stock) {}
      @Get() @Open() buy(n: number) { console.log(this.buy.name); if (n === 0) throw new common.BadRequestException(); return this.round(this.stock.take(n)); }
      @Get("one") one(@Amount() n: number) { return this.plain(n); }
      ${throwing("plain")}
      private ${throwing("round")}
    }
    ${start(`{ controllers: [Counter], providers: [Stock, { provide: APP_FILTER, useClass: Filter }, { provide: APP_GUARD, useClass: Gate }] }`)}
    const counter = app.get(Counter);
    const route = app.get(ExternalContextCreator).create(counter, (n) => counter.buy(Number(n)), "buy");
    ${tries("route")} await show(() => route(0));
    if (seen.join() !== "1,RangeError: take,filter RangeError: take,BadRequestException: Bad Request,filter BadRequestException: Bad Request")
      throw new Error(seen.join());`);
  expect(outcomes).toMatchObject({
    take: "converted",
    round: "converted",
    buy: "decorated",
    plain: "framework-convention",
    admit: "framework-convention",
  });
});

test("a decorated member and a hook do not hold the rest of a service", async () => {
  const outcomes = await outcomesOf(`${imports}
    @Injectable() class Stock {
      onModuleInit() { if (this.take(1) > 1) throw new Error("init"); }
      @common.SetMetadata("job", true) ${throwing("job")}
      ${throwing("take")}
    }
    class Stocks { static register(): DynamicModule { return { module: Stocks, providers: [Stock], exports: [Stock] }; } }
    ${start("{ imports: [Stocks.register()] }")} ${tries("app.get(Stock).take")}`);
  expect(outcomes).toMatchObject({ take: "converted", job: "decorated", onModuleInit: "protocol-method" });
});

test("a service converts behind a token, a factory and an alias", async () => {
  const outcomes = await outcomesOf(`${imports} ${stock}
    const STOCK = Symbol("stock");
    class Till { constructor(private stock: Stock) {} ring(n: number) { if (n > 9) throw new Error("much"); return this.stock.take(n); } }
    @Injectable() class Shop { constructor(@Inject("till") readonly till: Till) {} }
    const providers = [Stock, { provide: STOCK, useExisting: Stock }];
    ${start(`{ providers: [...providers, Shop, { provide: "till", useFactory: async (stock: Stock) => new Till(stock), inject: [STOCK] }] }`)}
    ${tries("app.get(Shop).till.ring")}`);
  expect(outcomes).toMatchObject({ take: "converted", ring: "converted" });
});

test.for([
  ["a value", `providers: [Shop, { provide: Stock, useValue: { take: (n: number) => n * 2 } }] })`],
  [
    "a class",
    `providers: [Shop, Stock] }).overrideProvider(Stock).useClass(class { take(n: number) { return n * 2; } })`,
  ],
  [
    "a factory",
    `providers: [Shop, Stock] }).overrideProvider(Stock).useFactory({ factory: () => ({ take: () => 2 }) })`,
  ],
  ["a mocker", `providers: [Shop] }).useMocker(() => ({ take: () => 2 }))`],
  [
    "a proxy",
    `providers: [Shop, { provide: Stock, useValue: new Proxy({}, { get: (_, key) => key === "take" ? () => 2 : undefined }) }] })`,
  ],
  [
    "a helper's recipe",
    `providers: [Shop, ((token: new () => Stock) => ({ provide: token, useValue: { take: () => 2 } }))(Stock)] })`,
  ],
])("a fake from %s changes with its class, or holds it", async ([, testing]) => {
  const outcomes = await outcomesOf(`${imports} ${stock} ${shop}
    ${start("{ providers: [Shop, Stock] }")}
    const faked = await Test.createTestingModule({ ${testing}.compile();
    ${tries("app.get(Shop).sell")} ${tries("faked.get(Shop).sell")}`);
  expect(outcomes).toHaveProperty("take");
});

test.for([
  ["a string", `@Inject("stock")`, ""],
  ["the project's own decorator", `@InjectNamed("stock")`, "const InjectNamed = (name: string) => Inject(name);"],
  [
    "a decorator that is applied by hand",
    "@Wired",
    `function Wired(target: object, key: undefined, at: number) { Inject("stock")(target, key, at); }`,
  ],
])("an interface that is injected by %s stays in step with its implementation", async ([, decorator, declared]) => {
  const outcomes = await outcomesOf(`${imports} ${stock} ${declared}
    interface Source { take(n: number): number }
    @Injectable() class Shop { constructor(${decorator} readonly source: Source) {} }
    ${start(`{ providers: [Shop, Stock, { provide: "stock", useClass: Stock }] }`)}
    ${tries("app.get(Shop).source.take")} ${tries("app.get(Stock).take")}`);
  expect(outcomes).toHaveProperty("take");
});

test("a global pipe stays, even where its token is spelled as a string", async () => {
  const outcomes = await outcomesOf(`${imports}
    @Injectable() class Positive { ${throwing("transform")} }
    ${start(`{ providers: [{ provide: "APP_PIPE", useClass: Positive }] }`)} ${tries("new Positive().transform")}`);
  expect(outcomes.transform).toBe("framework-convention");
});

test("a discovery service holds every provider", async () => {
  const outcomes = await outcomesOf(`${imports} ${stock}
    ${start("{ imports: [DiscoveryModule], providers: [Stock] }")}
    for (const { instance, name } of app.get(DiscoveryService).getProviders())
      if (name === "Stock") await show(() => instance[["ta", "ke"].join("")](-1));
    ${tries("app.get(Stock).take")}`);
  expect(outcomes.take).toBe("reached-indirectly");
});

test("a decorator that only shares the name holds the class", async () => {
  const outcomes = await outcomesOf(`
    const Injectable = () => (target: Function) => {
      for (const key of Object.getOwnPropertyNames(target.prototype).slice(1)) void show(() => target.prototype[key](-1));
    };
    ${stock} ${tries("new Stock().take")}`);
  expect(outcomes.take).toBe("decorated");
});

test("the methods of a class with one of Nest's base classes are boundaries", async () => {
  const outcomes = await outcomesOf(`${imports} ${stock}
    class Voice extends common.ConsoleLogger {
      constructor(private stock: Stock) { super(); }
      say(n: number) { if (n > 9) throw new Error("loud"); return this.stock.take(n); }
    }
    class Mixed extends common.mixin(class {}) { ${throwing("validate")} }
    ${tries("new Voice(new Stock()).say")} ${tries("new Mixed().validate")}`);
  expect(outcomes).toMatchObject({ take: "converted", say: "framework-convention", validate: "framework-convention" });
});

test.for([
  [
    "its base class",
    `class Base { constructor(@Inject(Flat) given: object) {} } @Injectable() class Shop extends Base { constructor(readonly stock: Stock) { super(stock); } }`,
  ],
  ["`Dependencies`", `@Injectable() @Dependencies(Flat) class Shop { constructor(readonly stock: Stock) {} }`],
])("a parameter that %s fills may be given another class", async ([, shop]) => {
  const outcomes = await outcomesOf(`${imports} import { Dependencies } from "@nestjs/common"; ${stock}
    @Injectable() class Flat { take() { return 9; } } ${shop}
    ${start("{ providers: [Shop, Stock, Flat] }")} ${tries("app.get(Shop).stock.take")}`);
  expect(outcomes.take).not.toBe("converted");
});
