/** The frame of a page: its data, its header, and a view for each address after `#`. */
import { append, html, type Content } from "./dom.js";

export interface Tab {
  readonly label: string;
  readonly count?: number;
  /** The first is the one that it leads to. */
  readonly routes: readonly string[];
}

export interface Shell {
  readonly title: string;
  readonly subtitle: string;
  readonly tabs: readonly Tab[];
  /** The route of an empty address. */
  readonly home: string;
  /** `#name/argument` shows `views[name](argument)`. A view named "search" gets a box in the header. */
  readonly views: Readonly<Record<string, (argument: string) => Content>>;
}

export function pageData<Data>(): Data {
  return JSON.parse(document.getElementById("data")!.textContent) as Data;
}

function currentRoute(home: string): [name: string, argument: string] {
  const [name, ...rest] = location.hash.slice(1).split("/");
  try {
    return [name || home, decodeURIComponent(rest.join("/"))];
  } catch {
    return [name, rest.join("/")];
  }
}

/** One search is one entry in the history, however many keys it takes. */
function searchBox(): HTMLInputElement {
  const box = html("input", {
    type: "search",
    placeholder: "Search  ( / )",
    "aria-label": "Search",
    spellcheck: "false",
  });
  box.addEventListener("input", () => {
    const address = `#search/${encodeURIComponent(box.value)}`;
    if (location.hash.startsWith("#search/")) location.replace(address);
    else location.hash = address;
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box) return;
    event.preventDefault();
    box.select();
  });
  return box;
}

export function startShell({ title, subtitle, tabs, home, views }: Shell): void {
  const links = tabs.map(({ label, count, routes }) =>
    html(
      "a",
      { href: `#${routes[0]}` },
      label,
      count !== undefined && html("span", { class: "count" }, count.toLocaleString("en")),
    ),
  );
  const box = "search" in views ? searchBox() : undefined;
  const main = html("main");
  const heading = html(
    "div",
    { class: "title" },
    html("strong", {}, title),
    html("span", { class: "muted" }, subtitle),
  );
  document.body.append(html("header", {}, heading, html("nav", {}, links), box), main);

  const show = (): void => {
    const [name, argument] = currentRoute(home);
    tabs.forEach(({ routes }, index) => (links[index].ariaCurrent = routes.includes(name) ? "page" : null));
    if (box && name !== "search") box.value = "";
    else if (box && document.activeElement !== box) box.value = argument;
    main.replaceChildren();
    append(main, (Object.hasOwn(views, name) && views[name](argument)) || html("h1", {}, "Nothing has this address"));
    // An entry that has been visited has a state, and the browser restores its place.
    if (history.state === null) scrollTo(0, 0);
    history.replaceState("visited", "");
    main.dataset["route"] = location.hash;
  };
  addEventListener("hashchange", show);
  show();
}
