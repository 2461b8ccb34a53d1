// Writes the API reference from the declarations that the package ships.
import { dirname, relative } from "node:path";
import ts from "typescript";

const PREFACE = `# API reference

Every public name, as the package declares it. \`npm run interface\` writes this page from the types,
and a test fails when the two differ. \`D\` is always the union of a context's dimension names.`;

/** The folders of the main entry, in the order in which a reader meets them. */
const TOPICS = {
  reading: "Reading",
  context: "Contexts and boxes",
  mining: "Mining",
  theory: "Concept theory",
  writing: "Writing",
  engine: "Progress and workers",
  ".": "Errors",
};

function fence(code) {
  return `\`\`\`ts declaration\n${code}\n\`\`\``;
}

/** A declaration's own text, indented as the sources are. */
function sourceOf(node) {
  const indent = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).character;
  return node
    .getText()
    .replace(/^(export )?(declare )?/, "")
    .replace(new RegExp(`^ {${indent}}`, "gm"), "")
    .replace(/^( {4})+/gm, (spaces) => spaces.slice(spaces.length / 2))
    .replace(/import\("[^"]+"\)\./g, "");
}

function commentOf(node) {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.comment;
  return ts.getTextOfJSDocComment(comment) ?? "";
}

function isHidden(member) {
  const isPrivate = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
  return isPrivate || (member.name && ts.isPrivateIdentifier(member.name));
}

/** Properties stay in the class; each method gets a heading of its own. */
function describeClass(node) {
  const members = node.members.filter((member) => !isHidden(member));
  const hasHeading = (member) => ts.isMethodDeclaration(member) && ts.isIdentifier(member.name);
  const body = members
    .filter((member) => !hasHeading(member))
    .flatMap((member) => {
      const comment = commentOf(member).replaceAll("\n", "\n *  ");
      return [...(comment ? [`/** ${comment} */`] : []), sourceOf(member)];
    });
  const head = sourceOf(node).split("\n")[0];
  const methods = members
    .filter(hasHeading)
    .flatMap((method) => [
      `#### ${node.name.text}.${method.name.text}`,
      commentOf(method),
      fence(sourceOf(method)),
    ]);
  return [fence(`${head}\n${body.join("\n").replace(/^/gm, "  ")}\n}`), ...methods];
}

/** An alias such as `(typeof UNITS)[number]`, which reads better with its choices spelt out. */
function isDerived(node) {
  return (
    ts.isTypeAliasDeclaration(node) && !node.typeParameters && /\btypeof /.test(node.getText())
  );
}

function describeDeclaration(node, checker) {
  if (ts.isClassDeclaration(node)) return describeClass(node);
  if (ts.isVariableDeclaration(node)) return [fence(`const ${sourceOf(node)};`)];
  if (!isDerived(node)) return [fence(sourceOf(node))];
  const { InTypeAlias, NoTruncation } = ts.TypeFormatFlags;
  const type = checker.typeToString(
    checker.getTypeAtLocation(node),
    node,
    InTypeAlias | NoTruncation,
  );
  return [fence(`type ${node.name.text} = ${type.split(" | ").sort().join(" | ")};`)];
}

function describe({ name, declarations }, checker) {
  const parts = declarations.flatMap((node) => [
    commentOf(node),
    ...describeDeclaration(node, checker),
  ]);
  return [`### ${name}`, ...parts];
}

/** Functions, then classes and constants, then types; each kind by name. */
function inReadingOrder(symbols) {
  const { Function: Callable, Value } = ts.SymbolFlags;
  const rank = ({ flags }) => (flags & Callable ? 0 : flags & Value ? 1 : 2);
  return symbols.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, "en"));
}

function write(sections, checker) {
  const link = (name) => `[${name}](#${name.toLowerCase().replaceAll(" ", "-")})`;
  const rows = sections
    .filter(({ from }) => from)
    .map(({ title, from, symbols }) => {
      const values = inReadingOrder(symbols).filter(({ flags }) => flags & ts.SymbolFlags.Value);
      const names = values.map(({ name }) => `\`${name}\``).join(", ") || "Types only";
      return `| ${link(title)} | \`${from}\` | ${names} |`;
    });
  const contents = ["| Topic | Import from | Main names |", "|---|---|---|", ...rows].join("\n");
  const body = sections.flatMap(({ title, from, symbols }) => [
    `## ${title}`,
    from ? "" : "These occur in the declarations above, but are not exported.",
    ...inReadingOrder(symbols).flatMap((symbol) => describe(symbol, checker)),
  ]);
  return `${[PREFACE, contents, ...body].filter(Boolean).join("\n\n")}\n`;
}

/** `entries` maps each import path to its declaration file, the main entry first. */
export function readInterface(entries) {
  const files = Object.values(entries);
  const options = { module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es2022.d.ts"] };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  const [[main, mainSymbols], ...others] = Object.entries(entries).map(([path, file]) => [
    path,
    exportsOf(file).map(resolve),
  ]);
  const topicOf = ({ declarations: [node] }) =>
    dirname(relative(dirname(files[0]), node.getSourceFile().fileName)).split("/")[0];
  const sections = [
    ...[...new Set([...Object.keys(TOPICS), ...mainSymbols.map(topicOf)])].map((topic) => ({
      title: TOPICS[topic] ?? topic,
      from: main,
      symbols: mainSymbols.filter((symbol) => topicOf(symbol) === topic),
    })),
    ...others.map(([from, symbols]) => {
      const title = from.replace(/.*\/(.)/, (_, initial) => initial.toUpperCase());
      return { title, from, symbols };
    }),
  ];

  // A set's iteration reaches what is added meanwhile, so this follows types to any depth.
  const exported = new Set(sections.flatMap(({ symbols }) => symbols));
  const reached = new Set(exported);
  const isOwnTopLevel = (node) =>
    !program.isSourceFileDefaultLibrary(node.getSourceFile()) &&
    (ts.isVariableDeclaration(node) || node.parent === node.getSourceFile());
  const visit = (node) => {
    if (isDerived(node)) return;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && resolve(symbol).declarations?.some(isOwnTopLevel)) reached.add(resolve(symbol));
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations.forEach(visit);
  const unexported = [...reached].filter((symbol) => !exported.has(symbol));
  sections.push({ title: "Other types", symbols: unexported });

  return {
    reference: write(
      sections.filter(({ symbols }) => symbols.length > 0),
      checker,
    ),
    undocumented: [...exported]
      .filter(({ declarations }) => !declarations.some(commentOf))
      .map(({ name }) => name),
  };
}
