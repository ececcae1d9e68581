const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start(watcher) {
  const command = vscode.workspace.getConfiguration("langpipe").get("path");
  client = new LanguageClient(
    "langpipe",
    { command, args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "pnet" })),
      synchronize: { fileEvents: watcher },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Could not start "${command} lsp". Install langpipe, or set langpipe.path.`);
  }
}

async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

async function activate(context) {
  // The server watches the files that a model reads, but a model that is not open may come to include an open one.
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.pnet");
  const restart = () => deactivate().then(() => start(watcher));
  context.subscriptions.push(
    watcher,
    vscode.commands.registerCommand("langpipe.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("langpipe.path") && restart()),
  );
  await start(watcher);
}

module.exports = { activate, deactivate };
