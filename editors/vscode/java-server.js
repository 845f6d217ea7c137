"use strict";

// Finds an Eclipse JDT LS for the language server to start.

const fs = require("node:fs");
const path = require("node:path");

const OLDEST_JDK = 21;
const CONFIGURATIONS = { darwin: "config_mac", win32: "config_win" };
const windows = process.platform === "win32";

/** The entries of a folder whose names match, with the highest version first. */
function newestFirst(folder, pattern) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter(name => pattern.test(name)) : [];
  return names.sort((a, b) => b.localeCompare(a, "en", { numeric: true })).map(name => path.join(folder, name));
}

function isOnPath(program) {
  const names = windows ? [".exe", ".bat", ".cmd"].map(ending => program + ending) : [program];
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.some(folder => names.some(name => fs.existsSync(path.join(folder, name))));
}

function releaseOf(home) {
  const file = path.join(home, "release");
  return fs.existsSync(file) ? Number(/JAVA_VERSION="(\d+)/.exec(fs.readFileSync(file, "utf8"))?.[1]) : 0;
}

/** Red Hat's extension brings a runtime on most systems. */
function javaFor(extension, chosenHome) {
  const { JDK_HOME, JAVA_HOME } = process.env;
  const homes = [chosenHome, ...newestFirst(path.join(extension, "jre"), /./), JDK_HOME, JAVA_HOME];
  const home = homes.find(each => each && releaseOf(each) >= OLDEST_JDK);
  return home ? path.join(home, "bin", "java") : "java";
}

/** Its launcher script would need Python on the PATH, so the JVM is started directly. */
function commandIn(extension, chosenHome, storage) {
  const server = path.join(extension, "server");
  const [launcher] = newestFirst(path.join(server, "plugins"), /^org\.eclipse\.equinox\.launcher_.*\.jar$/);
  const configuration = path.join(server, CONFIGURATIONS[process.platform] ?? "config_linux");
  return launcher && [
    javaFor(extension, chosenHome),
    "-Declipse.application=org.eclipse.jdt.ls.core.id1",
    "-Declipse.product=org.eclipse.jdt.ls.core.product",
    "-Dosgi.bundles.defaultStartLevel=4",
    "-Dosgi.checkConfiguration=true",
    `-Dosgi.sharedConfiguration.area=${configuration}`,
    "-Dosgi.sharedConfiguration.area.readOnly=true",
    "-Dosgi.configuration.cascaded=true",
    "-Djdk.xml.maxGeneralEntitySizeLimit=0",
    "-Djdk.xml.totalEntitySizeLimit=0",
    "--add-modules=ALL-SYSTEM",
    "--add-opens=java.base/java.util=ALL-UNNAMED",
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "-jar",
    launcher,
    "-configuration",
    path.join(storage, path.basename(extension)),
  ];
}

/**
 * The command, or null to leave the search of the PATH to the language server.
 *
 * VS Code tells nothing of a disabled extension, and that is how Red Hat's should be in a project with
 * macros. So it is also looked for among the folders of extensions.
 */
exports.findJavaServer = ({ enabledExtension, extensionsFolder, chosenHome, storage }) => {
  if (isOnPath("jdtls")) {
    return null;
  }
  const extensions = [enabledExtension, ...newestFirst(extensionsFolder, /^redhat\.java-\d/)].filter(Boolean);
  return extensions.map(each => commandIn(each, chosenHome, storage)).find(Boolean) ?? null;
};
