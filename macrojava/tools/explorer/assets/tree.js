// The match tree. A match is its number; only the rows of unfolded matches exist.

/** Deeper rows go no further right: a long sum is as deep as it is long. */
const DEEPEST_INDENT = 60;

function excerpt([start, end], most) {
  const text = data.source.text.slice(start, Math.min(end, start + 4 * most)).replace(/\s+/g, " ");
  return text.length > most || end - start > 4 * most ? `${text.slice(0, most).toWellFormed()}…` : text;
}

class MatchTree {
  /** `onChoose` and `onPoint` hear of a match. */
  constructor(onChoose, onPoint) {
    Object.assign(this, data.tree, { onChoose, rows: new Map(), chosen: NONE, attribute: data.tree.attributes[0] });
    this.root = document.getElementById("tree");
    this.children = [];
    this.depths = [];
    this.parents.forEach((parent, match) => {
      this.depths[match] = parent === NONE ? 0 : this.depths[parent] + 1;
      if (parent !== NONE) (this.children[parent] ??= []).push(match);
    });
    for (const attribute of this.attributes) attribute.defined = new Set(attribute.defined);
    this.root.append(this.row(0));
    this.unfold(0);

    const matchOf = event => Number(event.target.closest("[role=treeitem]")?.id.slice("match-".length) ?? NONE);
    this.root.addEventListener("click", event => {
      const match = matchOf(event);
      if (match === NONE) return;
      if (!this.isOpen(match)) this.unfold(match);
      else if (match === this.chosen || !event.target.matches("span")) this.fold(match);
      onChoose(match);
    });
    this.root.addEventListener("mouseover", event => matchOf(event) === NONE || onPoint(matchOf(event)));
    this.root.addEventListener("keydown", event => this.press(event));
  }

  span(match) { return [this.starts[match], this.ends[match]]; }
  rule(match) { return this.rules[this.kinds[match]]; }
  isOpen(match) { return this.rows.get(match).getAttribute("aria-expanded") === "true"; }

  row(match) {
    const row = element("div");
    row.id = `match-${match}`;
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", this.depths[match] + 1);
    if (this.children[match]) row.setAttribute("aria-expanded", "false");
    row.style.paddingLeft = `${8 + 9 * Math.min(this.depths[match], DEEPEST_INDENT)}px`;
    this.rows.set(match, row);
    this.label(match);
    return row;
  }

  label(match) {
    const [start, end] = this.span(match), rule = this.rule(match), { attribute } = this;
    const capture = this.captures[this.parents[match]]?.find(each => each[1] <= start && end <= each[2]);
    const parts = [element("span", rule.isMacro ? "macro" : "", rule.name)];
    if (capture) parts.unshift(element("span", "capture", `${capture[0]}:`));
    // A value that only passes through is left out, so that the places where it changes stand out.
    if (attribute && (attribute.defined.has(match) || attribute.values[match] !== attribute.values[this.parents[match]])) {
      const text = attribute.texts[attribute.values[match]];
      const shown = text.length > 24 ? `${text.slice(0, 24)}…` : text;
      parts.push(element("span", attribute.defined.has(match) ? "value own" : "value", shown));
    }
    this.rows.get(match).replaceChildren(...parts, element("span", "faint", excerpt([start, end], 32)));
  }

  show(attribute) {
    this.attribute = attribute;
    for (const match of this.rows.keys()) this.label(match);
  }

  /** An only child is unfolded with its parent, unless `alone`. */
  unfold(match, alone = false) {
    while (this.children[match] && !this.isOpen(match)) {
      const rows = new DocumentFragment();
      for (const child of this.children[match]) rows.append(this.row(child));
      this.rows.get(match).setAttribute("aria-expanded", "true");
      this.rows.get(match).after(rows);
      if (alone || this.children[match].length > 1) return;
      [match] = this.children[match];
    }
  }

  fold(match) {
    this.rows.get(match).setAttribute("aria-expanded", "false");
    for (let below = match + 1; this.depths[below] > this.depths[match]; below++) {
      this.rows.get(below)?.remove();
      this.rows.delete(below);
    }
  }

  /** The innermost match around a span; with `ofMacro`, the innermost of a macro if there is one. */
  around([start, end], ofMacro = false) {
    let found = 0, call;
    for (let match = 0; match !== undefined; ) {
      found = match;
      if (this.rule(match).isMacro) call = match;
      match = this.children[match]?.find(child => this.starts[child] <= start && end <= this.ends[child]);
    }
    return ofMacro ? call ?? found : found;
  }

  select(match) {
    const above = [];
    for (let each = this.parents[match]; each !== NONE; each = this.parents[each]) above.push(each);
    for (const each of above.reverse()) this.unfold(each, true);
    this.rows.get(this.chosen)?.removeAttribute("aria-selected");
    this.chosen = match;
    const row = this.rows.get(match), { root } = this;
    row.setAttribute("aria-selected", "true");
    root.setAttribute("aria-activedescendant", row.id);
    showRow(root, row);
    root.scrollLeft = parseInt(row.style.paddingLeft) - root.clientWidth / 4;
    this.describe(match);
  }

  describe(match) {
    const rule = this.rule(match), parts = [element("h3", "", "Rule"), element("pre", "", rule.syntax)];
    const list = (title, rows) => {
      const items = rows.flatMap(([name, ...value]) => [element("dt", "capture", name), element("dd", "", ...value)]);
      if (rows.length) parts.push(element("h3", "", title), element("dl", "", ...items));
    };
    list("Captures", (this.captures[match] ?? []).map(([name, ...span]) => [name, excerpt(span, 80)]));
    list("Attributes", this.attributes.map(({ name, flow, texts, values, defined }) => {
      const how = defined.has(match) ? `${flow}, with a function here` : flow;
      return [name, `${texts[values[match]]} `, element("small", "", how)];
    }));
    document.getElementById("match").replaceChildren(...parts);
  }

  press(event) {
    const match = Math.max(this.chosen, 0), row = this.rows.get(match), isOpen = this.isOpen(match);
    const moves = {
      ArrowDown: () => row.nextElementSibling,
      ArrowUp: () => row.previousElementSibling,
      ArrowRight: () => isOpen ? row.nextElementSibling : this.unfold(match),
      ArrowLeft: () => isOpen ? this.fold(match) : this.rows.get(this.parents[match]),
      Enter: () => isOpen ? this.fold(match) : this.unfold(match),
      Home: () => this.root.firstElementChild,
      End: () => this.root.lastElementChild,
    };
    if (!moves[event.key] || event.altKey) return;
    event.preventDefault();
    this.onChoose(Number((moves[event.key]() ?? row).id.slice("match-".length)));
  }
}

/** Brings a row into a list's view, without scrolling the page. */
function showRow(list, row) {
  const top = row.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (top < 0 || top > list.clientHeight - 4 * LINE_HEIGHT) list.scrollTop += top - list.clientHeight / 3;
}
