/** Every type that a public signature uses can be imported, and every export says what it is. */
import ts from 'typescript';
import { expect, it } from 'vitest';

const ENTRIES = ['index', 'node', 'browser', 'codecs', 'properties/index'].map((name) => `dist/${name}.d.ts`);
const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
const checker = program.getTypeChecker();

const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exported = new Set(
  ENTRIES.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!).map(original),
  ),
);

const isOurs = (symbol) =>
  !(symbol.flags & ts.SymbolFlags.TypeParameter) &&
  symbol.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));

/** The names in a declaration that stand for types. What is tagged as internal is no part of the interface. */
function* typeNames(node) {
  if (ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal')) return;
  if (ts.isTypeReferenceNode(node)) yield node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) yield node.expression;
  if (ts.isImportTypeNode(node) && node.qualifier) yield node.qualifier;
  const children = [];
  ts.forEachChild(node, (child) => void children.push(child));
  for (const child of children) yield* typeNames(child);
}

it('exports every type that an export uses', () => {
  const hidden = [...exported].flatMap((symbol) =>
    symbol.declarations
      .flatMap((node) => [...typeNames(node)])
      .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
      .map(original)
      .filter((used) => isOurs(used) && !exported.has(used))
      .map((used) => `${used.name}, in ${symbol.name}`),
  );
  expect([...new Set(hidden)]).toEqual([]);
});

it('documents every export', () => {
  expect(exported.size).toBeGreaterThan(150);
  const bare = [...exported].filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});
