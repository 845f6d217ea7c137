// Prints, for each file named, the tokens that VS Code's TextMate engine finds, as [text, scopes].
const fs = require("fs");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

async function main([grammarPath, ...files]) {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(fs.readFileSync(grammarPath, "utf8")),
  }).loadGrammar("source.javam");
  console.log(JSON.stringify(files.map(file => {
    let state = textmate.INITIAL;
    return [...fs.readFileSync(file, "utf8").split("\n"), "END"].flatMap(line => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(token => [line.slice(token.startIndex, token.endIndex), token.scopes.slice(1)]);
    });
  })));
}

main(process.argv.slice(2));
