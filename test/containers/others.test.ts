import { describe, expect, test } from "vitest";
import { outcomesOf, throwing, tries } from "./program.js";

const source = "interface Source { take(n: number): number }";

describe("typedi", () => {
  const stock = `import { Container, Inject, Service as Managed, Token } from "typedi";
    @Managed() class Stock { ${throwing("take")} destroy() { if (this.take(1)) throw new Error("ignored"); } }`;

  test("services convert, under any local name of the marker, and `destroy` stays", async () => {
    const outcomes = await outcomesOf(`${stock}
      const STOCK = new Token<Stock>("stock");
      Container.set(STOCK, new Stock());
      @Managed() class Shop { @Inject(STOCK) spare!: Stock; constructor(readonly stock: Stock) {} }
      ${tries("Container.get(Shop).stock.take")} ${tries("Container.get(Shop).spare.take")}
      await show(() => Container.get(Stock).destroy()); Container.reset();`);
    expect(outcomes).toMatchObject({ take: "converted", destroy: "framework-convention" });
  });

  test.for([
    ["a fake", `Container.set(Stock, { take: () => 2 }); ${tries("Container.get(Stock).take")}`],
    ["a computed name", `Container.set("a", new Stock()); ${tries(`Container.get<Source>("A".toLowerCase()).take`)}`],
    [
      "a container under another type",
      `Container.set("a", new Stock()); const box: { get(id: string): unknown } = Container;
      ${tries(`(box.get("a") as Source).take`)}`,
    ],
  ])("%s stays in step", async ([, use]) => {
    expect(await outcomesOf(`${stock} ${source} ${tries("new Stock().take")} ${use}`)).toHaveProperty("take");
  });
});

describe("tsyringe", () => {
  const stock = `import { container, inject, injectable, singleton } from "tsyringe";
    @singleton() class Stock { ${throwing("take")} dispose() { if (this.take(1)) throw new Error("busy"); } }`;

  test("services convert, and `dispose` stays", async () => {
    const outcomes = await outcomesOf(`${stock}
      class Till { ${throwing("ring")} }
      container.register("till", { useClass: Till });
      @injectable() class Shop { constructor(readonly stock: Stock, @inject("till") readonly till: Till) {} }
      const shop = container.resolve(Shop);
      ${tries("shop.stock.take")} ${tries("shop.till.ring")}
      await show(() => shop.stock.dispose()); await show(() => container.dispose());`);
    expect(outcomes).toMatchObject({ take: "converted", ring: "converted", dispose: "framework-convention" });
  });

  test.for([
    [
      "a fake",
      `container.registerInstance<Source>(Stock, { take: () => 2 }); ${tries("container.resolve(Stock).take")}`,
    ],
    ["a list", `container.register("all", Stock); ${tries(`container.resolveAll<Source>("all")[0]!.take`)}`],
  ])("%s stays in step", async ([, use]) => {
    expect(await outcomesOf(`${stock} ${source} ${tries("new Stock().take")} ${use}`)).toHaveProperty("take");
  });
});

describe("Inversify", () => {
  const stock = `import { Container, ContainerModule, inject, injectable, postConstruct } from "inversify";
    const TYPES = { stock: Symbol.for("stock") };
    const container = new Container();
    @injectable() class Stock { ${throwing("take")} @postConstruct() open() { if (this.take(0)) throw new Error("shut"); } }`;

  test("services convert, and a decorated hook stays", async () => {
    const outcomes = await outcomesOf(`${stock}
      @injectable() class Shop { constructor(@inject(TYPES.stock) readonly stock: Stock) {} }
      container.loadSync(new ContainerModule(({ bind }) => { bind<Stock>(TYPES.stock).to(Stock).inSingletonScope(); }));
      container.bind(Shop).toSelf();
      ${tries("container.get(Shop).stock.take")}`);
    expect(outcomes).toMatchObject({ take: "converted", open: "decorated" });
  });

  test.for([
    [
      "an interface",
      `container.bind(Symbol.for("stock")).to(Stock); ${tries("container.get<Source>(TYPES.stock).take")}`,
    ],
    [
      "a replacement on activation",
      `container.bind<unknown>(TYPES.stock).to(Stock).onActivation(() => ({ take: () => 2 }));
      ${tries("container.get<Stock>(TYPES.stock).take")}`,
    ],
  ])("%s stays in step", async ([, use]) => {
    expect(await outcomesOf(`${stock} ${source} ${tries("new Stock().take")} ${use}`)).toHaveProperty("take");
  });
});

describe("Angular", () => {
  const stock = `import "@angular/compiler";
    import { Component, inject, Injectable, InjectionToken, Injector, type Provider } from "@angular/core";
    @Injectable() class Stock { ${throwing("take")} ${throwing("count")} ${throwing("weigh")} }`;

  test("services convert, but not what a template names", async () => {
    const outcomes = await outcomesOf(
      `${stock}
      class Till { ${throwing("ring")} }
      const TILL = new InjectionToken<Till>("till");
      @Component({ template: "{{ stock.count(1) }}" }) class Shelf { stock = inject(Stock); till = inject(TILL); ${throwing("pick")} }
      @Component({ templateUrl: "./scale.html" }) class Scale { stock = inject(Stock); }
      const providers: Provider[] = [Stock, Shelf, { provide: TILL, useFactory: () => new Till() }];
      const shelf = Injector.create({ providers }).get(Shelf);
      ${["stock.take", "stock.count", "stock.weigh", "till.ring", "pick"].map((name) => tries(`shelf.${name}`)).join("")}`,
      { "scale.html": "<b>{{ stock.weigh(1) }}</b>" },
    );
    expect(outcomes).toMatchObject({
      take: "converted",
      ring: "converted",
      count: "framework-convention",
      pick: "framework-convention",
    });
    expect(outcomes.weigh).toMatch(/^(framework-convention|caller-out-of-reach)$/);
  });

  test("a service that a template passes on stays", async () => {
    const outcomes = await outcomesOf(`${stock}
      @Component({ template: '<app-list [source]="stock" />' }) class Shelf { stock = inject(Stock); }
      ${tries("Injector.create({ providers: [Stock, Shelf] }).get(Shelf).stock.take")}`);
    expect(outcomes.take).toBe("framework-convention");
  });

  test("a fake stays in step", async () => {
    const outcomes = await outcomesOf(`${stock} ${tries("new Stock().take")}
      ${tries("Injector.create({ providers: [{ provide: Stock, useValue: { take: () => 2 } }] }).get(Stock).take")}`);
    expect(outcomes).toHaveProperty("take");
  });
});
