/* TOML 1.0.0. The scanner checks each key and scalar; the rules put them together. */

%code requires {
/** An integer is a bigint only where a number could not hold it safely. */
export type TomlValue = string | number | bigint | boolean | TomlDate | TomlValue[] | TomlTable;
export type TomlTable = { [key: string]: TomlValue };

/** `a.b.c` has the path `a`, `b` and the name `c`. Only keys need a location, so the parser keeps none. */
type Key = { path: string[] | undefined; name: string; location: Location };
}

%code {
/** How a table came about, which decides what may add to it. An implied one has only been on the way to a header. */
type Origin = "implied" | "header" | "array header" | "dotted key";

/** A table that may still be added to. Arrays and inline tables are closed once written, so they keep no scope. */
class Scope {
  table: TomlTable = {};
  private origin: Origin;
  /** For an array of tables, all of them. `table` is the last. */
  private elements: TomlTable[] | undefined = undefined;
  private children: Map<string, Scope> | undefined = undefined;

  constructor(origin: Origin = "header") {
    this.origin = origin;
  }

  /** `key = value` */
  assign(key: Key, value: TomlValue): this {
    (key.path ? this.dotted(key.path, key) : this).add(key.name, value, key);
    return this;
  }

  /** `[key]` */
  define(key: Key): Scope {
    const scope = this.find(key, "implied");
    if (scope.origin !== "implied") clash(key);
    scope.origin = "header";
    return scope;
  }

  /** `[[key]]` */
  append(key: Key): Scope {
    const scope = this.find(key, "array header");
    if (!scope.elements) clash(key);
    scope.elements.push((scope.table = {}));
    scope.children = undefined;
    return scope;
  }

  private dotted(path: string[], key: Key): Scope {
    return path.reduce((outer: Scope, name) => {
      const scope = outer.child(name, "implied", key);
      if (scope.origin !== "implied" && scope.origin !== "dotted key") clash(key);
      scope.origin = "dotted key";
      return scope;
    }, this);
  }

  private find(key: Key, origin: Origin): Scope {
    const scope = key.path?.reduce((outer: Scope, name) => outer.child(name, "implied", key), this) ?? this;
    return scope.child(key.name, origin, key);
  }

  /** Makes it, with this origin, if there is none. */
  private child(name: string, origin: Origin, key: Key): Scope {
    const known = this.children?.get(name);
    if (known) return known;
    const scope = new Scope(origin);
    if (origin === "array header") scope.elements = [];
    this.add(name, scope.elements ?? scope.table, key);
    (this.children ??= new Map<string, Scope>()).set(name, scope);
    return scope;
  }

  private add(name: string, value: TomlValue, key: Key): void {
    const { table } = this;
    if (Object.prototype.hasOwnProperty.call(table, name)) clash(key);
    // Assigning to "__proto__" would change the prototype.
    if (name !== "__proto__") table[name] = value;
    else Object.defineProperty(table, name, { value, writable: true, enumerable: true, configurable: true });
  }
}

function clash({ path = [], name, location }: Key): never {
  const parts = [...path, name].map((part) => (/^[\w-]+$/.test(part) ? part : JSON.stringify(part)));
  return fail(`the key ${parts.join(".")} clashes with an earlier definition`, location);
}
}

%token <Key> KEY "key"
%token <TomlValue> STRING "string" NUMBER "number" BOOLEAN "boolean" DATE "date or time"
%token NEWLINE "end of line"
%type <TomlTable> document
%type <{ root: Scope; section: Scope }> lines statement
%type <Key> key
%type <TomlValue> value
%type <Scope> fields

%%

document: (lines | statement) { $$ = $1.root.table; };

lines
  : %empty  { const root = new Scope(); $$ = { root, section: root }; }
  | (lines | statement) NEWLINE
  ;

/* All the lines so far, and a statement after them. */
statement
  : lines key '=' value  { $$.section.assign($key, $value); }
  | lines '[' key ']'    { $$.section = $$.root.define($key); }
  | lines "[[" key "]]"  { $$.section = $$.root.append($key); }
  ;

key
  : KEY
  | key '.' KEY  { ($$.path ??= []).push($$.name); $$.name = $KEY.name; }
  ;

value
  : STRING
  | NUMBER
  | BOOLEAN
  | DATE
  | '[' ']'                                           { $$ = []; }
  | '[' separated_nonempty_list(',', value) ','? ']'  { $$ = $2; }
  | '{' '}'                                           { $$ = {}; }
  | '{' fields '}'                                    { $$ = $fields.table; }
  ;

fields
  : key '=' value             { $$ = new Scope().assign($key, $value); }
  | fields ',' key '=' value  { $$.assign($key, $value); }
  ;
