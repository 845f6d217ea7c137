// Ties the views together: pointing marks, and choosing also moves the other views along.

const byId = id => document.getElementById(id);
const panes = { source: new Pane("source", data.source), expansion: new Pane("expansion", data.expansion) };
const finders = { source: whereItWent, expansion: whereItCameFrom };
const tree = new MatchTree(chooseMatch, match => mark("pointed", bothSides(tree.span(match))));
const calls = byId("calls");
let currentStep = NONE;

function bothSides(span) {
  return { source: [span], expansion: outcomeOf(span) };
}

/** Each pane but `still` scrolls to what is marked. */
function mark(name, finding, still) {
  for (const [side, pane] of Object.entries(panes)) {
    const spans = pane.joined(finding?.[side] ?? []);
    pane.mark(name, spans);
    if (side !== still) pane.reveal(spans);
  }
}

function point(side, token) {
  const finding = token && finders[side](token);
  mark("pointed", finding, side);
  if (finding) byId("status").replaceChildren(...finding.words);
  return finding;
}

function chooseToken(side, token) {
  const finding = point(side, token);
  panes[side].cursor = token;
  for (const pane of Object.values(panes)) pane.mark("cursor", pane === panes[side] ? [token] : []);
  panes[side].reveal([token]);
  if (finding.source.length) tree.select(tree.around(side === "source" ? token : finding.source[0]));
  if (finding.step !== NONE) showStep(finding.step);
  mark("chosen", null);
}

function chooseMatch(match) {
  tree.select(match);
  mark("pointed", null);
  mark("chosen", match ? bothSides(tree.span(match)) : null);
}

function chooseStep(index) {
  const step = data.steps[index];
  if (!step) return;
  showStep(index);
  mark("pointed", null);
  mark("chosen", { source: [step.span], expansion: step.maker === NONE ? outcomeOf(step.span) : madeBy(index) });
  const match = tree.around(step.span, true);
  tree.select(match);
  tree.unfold(match, true);
  for (const pane of Object.values(panes)) pane.mark("cursor", []);
  panes.source.cursor = panes.source.tokenFrom(step.span[0]);
}

function showStep(index) {
  calls.children[currentStep]?.removeAttribute("aria-selected");
  currentStep = index;
  const row = calls.children[index], step = data.steps[index];
  row.setAttribute("aria-selected", "true");
  calls.setAttribute("aria-activedescendant", row.id);
  showRow(calls, row);
  byId("position").textContent = `Step ${index + 1} of ${data.steps.length}`;
  byId("previous").setAttribute("aria-disabled", index === 0);
  byId("next").setAttribute("aria-disabled", index === data.steps.length - 1);

  const code = (title, text, className) => [
    element("h3", "", title),
    text.text ? paint(element("pre", className), text) : element("p", "faint", "nothing"),
  ];
  const made = step.maker === NONE ? "" : `, in the result of step ${step.maker + 1}`;
  const about = step.about.split("\n\n")[0].replace(/\s+/g, " ");
  byId("step").replaceChildren(
    element("p", "", macroName(index), ` on line ${step.line}${made}. `, element("span", "faint", about)),
    ...code("Before", step.before),
    ...step.asked.flatMap(([question, answer]) => code(`Asked: ${question}`, answer)),
    ...code("After", step.after, "made"),
    ...step.additions.flatMap(([where, text]) => code(`Added: ${where}`, text, "made")),
  );
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

for (const [side, pane] of Object.entries(panes)) {
  let pointed;
  pane.root.addEventListener("mousemove", event => {
    const token = pane.tokenAt(event);
    if (token?.[0] !== pointed) point(side, token);
    pointed = token?.[0];
  });
  pane.root.addEventListener("mouseleave", () => point(side, pointed = undefined));
  pane.root.addEventListener("click", event => {
    const token = pane.tokenAt(event);
    if (token) chooseToken(side, token);
  });
  pane.root.addEventListener("keydown", event => {
    const other = side === "source" ? "expansion" : "source";
    const token = event.altKey ? undefined : pane.moved(event);
    if (token) {
      event.preventDefault();
      chooseToken(side, token);
    } else if (event.key === "Enter" && pane.cursor) {
      const [span] = panes[other].joined(finders[side](pane.cursor)[other]);
      if (!span) return;
      panes[other].root.focus();
      chooseToken(other, panes[other].tokenFrom(span[0]));
    }
  });
}

data.steps.forEach((step, index) => {
  const name = element("span", "macro", (step.maker === NONE ? "" : "↳ ") + step.macro);
  const row = element("div", "", element("span", "faint", index + 1), name, element("span", "faint", `:${step.line}`));
  row.id = `step-${index}`;
  row.setAttribute("role", "option");
  row.addEventListener("click", () => chooseStep(index));
  calls.append(row);
});
calls.addEventListener("keydown", event => {
  const index = { ArrowDown: currentStep + 1, ArrowUp: currentStep - 1, Home: 0, End: data.steps.length - 1 }[event.key];
  if (index === undefined) return;
  event.preventDefault();
  chooseStep(index);
});
tree.root.addEventListener("mouseleave", () => mark("pointed", null));

const shortcuts = {
  n: () => chooseStep(currentStep + 1),
  p: () => chooseStep(currentStep - 1),
  t: toggleTheme,
  1: () => byId("source").focus(),
  2: () => byId("expansion").focus(),
  3: () => calls.focus(),
  4: () => tree.root.focus(),
};
byId("next").addEventListener("click", shortcuts.n);
byId("previous").addEventListener("click", shortcuts.p);
byId("theme").addEventListener("click", toggleTheme);
document.addEventListener("keydown", event => {
  if (!(event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select"))) shortcuts[event.key]?.();
});

const attributeChoice = byId("attribute");
attributeChoice.hidden = !tree.attributes.length;
attributeChoice.append(...tree.attributes.map(each => new Option(`${each.name} (${each.file})`)), new Option("no attribute"));
attributeChoice.addEventListener("change", () => tree.show(tree.attributes[attributeChoice.selectedIndex]));

byId("diagnostics").textContent = data.diagnostics;
byId("diagnostics").hidden = !data.diagnostics;
byId("expansion").hidden = data.failed;
panes.expansion.mark("generated", generated.map(spanOf));
if (data.steps.length) {
  chooseStep(0);
} else {
  chooseMatch(0);
  byId("position").textContent = "No call was expanded";
  for (const id of ["previous", "next"]) byId(id).setAttribute("aria-disabled", true);
}
