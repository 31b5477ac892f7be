import { codePanes } from "./code-panes.js";
import { byId, element } from "./elements.js";
import { errorWay } from "./error-way.js";
import type { PageData, PageSite } from "./page-data.js";

/** Only one page of sites is ever in the document, and a site's code only once it is opened. */
const pageSize = 100;

const data = JSON.parse(byId("data").textContent ?? "") as PageData;
const filters = byId<HTMLFormElement>("filters");
const search = byId<HTMLInputElement>("search");
const list = byId("sites");
const [previous, next] = [byId<HTMLButtonElement>("previous"), byId<HTMLButtonElement>("next")];
let searchTexts: string[] | undefined;
let matches = data.sites;
let first = 0;

function searchTextOf({ place, title, reason, message, rows }: PageSite): string {
  return [place, title, reason, message, ...rows.map((row) => row[2])].join("\n").toLowerCase();
}

function contentOf(site: PageSite): Node[] {
  const remedy = data.reasons[site.reason ?? ""]?.remedy;
  const remarks = [site.message, remedy && `Remedy: ${remedy}`].flatMap((text) => (text ? element("p", "", text) : []));
  return [...remarks, codePanes(site.rows), ...(site.isFunction ? [errorWay(site, data.sites)] : [])];
}

function entryOf(site: PageSite): HTMLElement {
  const parts = [
    element("span", `fate ${site.fate}`, site.fate),
    element("b", "", site.title),
    element("span", "place", site.place),
  ];
  const entry = element("details", "", element("summary", "", ...parts, element("code", "", site.reason ?? "")));
  entry.addEventListener("toggle", () => entry.append(...contentOf(site)), { once: true });
  return entry;
}

function showFrom(start: number): void {
  first = start;
  const shown = matches.slice(first, first + pageSize);
  list.replaceChildren(...shown.map(entryOf));
  byId("count").textContent =
    shown.length === 0 ? "No site matches" : `${first + 1} to ${first + shown.length} of ${matches.length}`;
  previous.disabled = first === 0;
  next.disabled = first + pageSize >= matches.length;
}

function applyFilters(): void {
  const chosen = (id: string): string => byId<HTMLSelectElement>(id).value;
  const [fate, kind, reason, folder] = ["fate", "kind", "reason", "folder"].map(chosen);
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length > 0) searchTexts ??= data.sites.map(searchTextOf);
  matches = data.sites.filter(
    (site, index) =>
      (!fate || site.fate === fate) &&
      (!kind || site.isFunction === (kind === "function")) &&
      (!reason || site.reason === reason) &&
      (!folder || site.folder === folder || site.folder.startsWith(`${folder}/`)) &&
      words.every((word) => searchTexts?.[index]?.includes(word)),
  );
  showFrom(0);
}

function moveFocus(step: number): void {
  const summaries = [...list.querySelectorAll("summary")];
  const at = summaries.findIndex((summary) => summary.parentElement?.contains(document.activeElement));
  summaries[at === -1 ? 0 : at + step]?.focus();
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const isTyping = event.target === search || event.target instanceof HTMLSelectElement;
  if (event.key === "Escape") {
    filters.reset();
    applyFilters();
  } else if (event.key === "Enter" && event.target === search) moveFocus(1);
  else if (isTyping) return;
  else if (event.key === "/") search.focus();
  else if (event.key === "j" || event.key === "k") moveFocus(event.key === "j" ? 1 : -1);
  else return;
  event.preventDefault();
}

function turnPage(step: number): void {
  showFrom(first + step * pageSize);
  moveFocus(1);
}

filters.addEventListener("input", applyFilters);
previous.addEventListener("click", () => turnPage(-1));
next.addEventListener("click", () => turnPage(1));
document.addEventListener("keydown", onKey);
document.addEventListener("click", ({ target }) => {
  const button = (target as Element).closest<HTMLButtonElement>("button[data-filter]");
  if (!button) return;
  filters.reset();
  byId<HTMLSelectElement>(button.dataset.filter ?? "").value = button.value;
  applyFilters();
  filters.scrollIntoView();
  moveFocus(1);
});
applyFilters();
