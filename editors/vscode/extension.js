"use strict";

const path = require("node:path");
const { commands, extensions, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { findJavaServer } = require("./java-server");

const RED_HAT = "redhat.java";

let client;

function javaServer(context) {
  const chosen = workspace.getConfiguration("macrojava").get("javaServer");
  return chosen.length > 0 ? chosen : findJavaServer({
    enabledExtension: extensions.getExtension(RED_HAT)?.extensionPath,
    extensionsFolder: path.dirname(context.extensionPath),
    chosenHome: workspace.getConfiguration("java").get("jdt.ls.java.home"),
    storage: context.globalStorageUri.fsPath,
  });
}

/** Once for each workspace. No extension can disable another. */
async function mentionRedHat(context) {
  if (extensions.getExtension(RED_HAT) && !context.workspaceState.get(RED_HAT)) {
    await context.workspaceState.update(RED_HAT, true);
    const advice = "Red Hat's Java extension marks macro calls as errors. Choose Disable (Workspace) on its " +
      "page; macrojava still uses the Java server in it.";
    if (await window.showWarningMessage(advice, "Open its page")) {
      await commands.executeCommand("extension.open", RED_HAT);
    }
  }
}

function start(context) {
  const [command, ...args] = workspace.getConfiguration("macrojava").get("command");
  const documentSelector = ["java", "javam"].map(language => ({ scheme: "file", language }));
  const initializationOptions = { javaServer: javaServer(context) };
  client = new LanguageClient("macrojava", "macrojava", { command, args }, { documentSelector, initializationOptions });
  mentionRedHat(context);
  return client.start();
}

// The server runs a project's macros, so it waits until the workspace is trusted.
exports.activate = context =>
  workspace.isTrusted
    ? start(context)
    : context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(() => start(context)));

exports.deactivate = () => client?.stop();
