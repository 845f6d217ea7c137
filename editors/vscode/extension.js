"use strict";

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

function start() {
  const [command, ...args] = workspace.getConfiguration("macrojava").get("command");
  const documentSelector = ["java", "javam"].map(language => ({ scheme: "file", language }));
  client = new LanguageClient("macrojava", "macrojava", { command, args }, { documentSelector });
  return client.start();
}

// The server runs a project's macros, so it waits until the workspace is trusted.
exports.activate = context =>
  workspace.isTrusted ? start() : context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(start));

exports.deactivate = () => client?.stop();
