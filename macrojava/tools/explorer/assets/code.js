"use strict";
// Panes of code. Text only ever enters the page as text nodes. A span is `[start, end]`.

const data = JSON.parse(document.getElementById("data").textContent);
const NONE = -1;
const LINE_HEIGHT = 19;
const CHUNK_LINES = 100;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** The index of the last of `count` ascending keys that is at most `value`, or NONE. */
function lastAtMost(count, keyOf, value) {
  let low = 0, high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(middle) <= value) low = middle + 1; else high = middle;
  }
  return low - 1;
}

/** Appends a stretch of a coloured text to an element. */
function paint(target, { text, colours }, start = 0, end = text.length) {
  let index = 3 * (lastAtMost(colours.length / 3, i => colours[3 * i + 1], start) + 1);
  for (; index < colours.length && colours[index] < end; index += 3) {
    const first = Math.max(start, colours[index]), last = Math.min(end, colours[index + 1]);
    if (start < first) target.append(text.slice(start, first));
    target.append(element("span", data.colours[colours[index + 2]], text.slice(first, last)));
    start = last;
  }
  if (start < end) target.append(text.slice(start, end));
  return target;
}

/** The start and end of each line. */
function linesOf(text) {
  const lines = [];
  let start = 0;
  for (const found of text.matchAll(/\r\n?|\n/g)) {
    lines.push([start, found.index]);
    start = found.index + found[0].length;
  }
  if (start < text.length || !lines.length) lines.push([start, text.length]);
  return lines;
}

function lineAt(lines, offset) {
  return Math.max(0, lastAtMost(lines.length, i => lines[i][0], offset));
}

// Later ones are painted over earlier ones.
for (const name of ["generated", "chosen", "pointed", "cursor"]) CSS.highlights.set(name, new Highlight());

class Pane {
  constructor(id, coloured) {
    this.root = document.getElementById(id);
    this.text = coloured.text;
    this.lines = linesOf(this.text);
    this.rows = this.lines.map(([start, end], index) => {
      const row = paint(element("div", "line"), coloured, start, end);
      row.dataset.number = index + 1;
      return row;
    });
    for (let first = 0; first < this.rows.length; first += CHUNK_LINES) {
      const chunk = element("div", "chunk", ...this.rows.slice(first, first + CHUNK_LINES));
      chunk.style.height = `${chunk.children.length * LINE_HEIGHT}px`;
      this.root.append(chunk);
    }
    this.marks = new Map();
    /** The token that the keys move from. */
    this.cursor = null;
  }

  /** The text node that holds an offset of a line, and the offset in it. */
  place(line, offset) {
    let left = offset - this.lines[line][0];
    for (const child of this.rows[line].childNodes) {
      const node = child.firstChild ?? child;
      if (left <= node.length) return [node, left];
      left -= node.length;
    }
    return [this.rows[line], 0];
  }

  /** One range for each line of a span, without the indentation. */
  *ranges([start, end]) {
    for (let line = lineAt(this.lines, start); line < this.lines.length && this.lines[line][0] < end; line++) {
      let first = Math.max(start, this.lines[line][0]);
      const last = Math.min(end, this.lines[line][1]);
      if (first === this.lines[line][0]) first = last - this.text.slice(first, last).trimStart().length;
      if (first >= last) continue;
      const [startContainer, startOffset] = this.place(line, first);
      const [endContainer, endOffset] = this.place(line, last);
      yield new StaticRange({ startContainer, startOffset, endContainer, endOffset });
    }
  }

  mark(name, spans) {
    const highlight = CSS.highlights.get(name);
    for (const range of this.marks.get(name) ?? []) highlight.delete(range);
    this.marks.set(name, this.joined(spans).flatMap(span => [...this.ranges(span)]));
    for (const range of this.marks.get(name)) highlight.add(range);
  }

  /** In order, and as one wherever only white space lies between them. */
  joined(spans) {
    const joined = [];
    for (const [start, end] of [...spans].sort((a, b) => a[0] - b[0])) {
      const last = joined.at(-1);
      if (last && !/\S/.test(this.text.slice(last[1], start))) last[1] = Math.max(last[1], end);
      else joined.push([start, end]);
    }
    return joined;
  }

  /** Scrolls to the first of some spans, unless one of them is in view. */
  reveal(spans) {
    const { root } = this;
    const top = offset => lineAt(this.lines, offset) * LINE_HEIGHT - root.scrollTop;
    const inView = ([start]) => top(start) >= 0 && top(start) < root.clientHeight - LINE_HEIGHT;
    const span = spans.find(inView) ?? spans[0];
    if (!span) return;
    if (!inView(span)) root.scrollTop += top(span[0]) - root.clientHeight / 3;
    const range = document.createRange();
    range.setStart(...this.place(lineAt(this.lines, span[0]), span[0]));
    const left = range.getBoundingClientRect().left - root.getBoundingClientRect().left;
    if (left < 0 || left > root.clientWidth - 60) root.scrollLeft += left - root.clientWidth / 2;
  }

  tokensOf(line) {
    const [start, end] = this.lines[line];
    const found = this.text.slice(start, end).matchAll(/[\p{L}\p{N}_$]+|\S/gu);
    return [...found].map(token => [start + token.index, start + token.index + token[0].length]);
  }

  /** The token under the pointer, if any. */
  tokenAt({ target, clientX }) {
    const row = target.closest(".line");
    if (!row) return null;
    const line = row.dataset.number - 1, tokens = this.tokensOf(line);
    const box = index => {
      const range = document.createRange();
      range.setStart(...this.place(line, tokens[index][0]));
      range.setEnd(...this.place(line, tokens[index][1]));
      return range.getBoundingClientRect();
    };
    const index = lastAtMost(tokens.length, i => box(i).left, clientX);
    return index !== NONE && clientX <= box(index).right + 8 ? tokens[index] : null;
  }

  /** The first token at or after an offset, within its line if it can be. */
  tokenFrom(offset) {
    const line = lineAt(this.lines, offset);
    return this.tokensOf(line).find(token => token[1] > offset) ?? this.filledLine(line + 1, 1)[0];
  }

  /** The tokens of the nearest line that has any, going one way. */
  filledLine(line, direction) {
    for (; line >= 0 && line < this.lines.length; line += direction) {
      const tokens = this.tokensOf(line);
      if (tokens.length) return tokens;
    }
    return [];
  }

  /** Where a key takes the cursor; undefined if it is no key for moving. */
  moved({ key, ctrlKey, metaKey }) {
    if (!/^(Arrow|Page|Home|End)/.test(key)) return undefined;
    if (!this.cursor) return this.filledLine(Math.ceil(this.root.scrollTop / LINE_HEIGHT), 1)[0];
    const [start] = this.cursor, line = lineAt(this.lines, start), own = this.tokensOf(line);
    const last = this.lines.length - 1, page = Math.floor(this.root.clientHeight / LINE_HEIGHT);
    const vertically = count => {
      const tokens = this.filledLine(Math.max(0, Math.min(last, line + count)), Math.sign(count));
      const wanted = tokens.length && this.lines[lineAt(this.lines, tokens[0][0])][0] + start - this.lines[line][0];
      return tokens.find(token => token[1] > wanted) ?? tokens.at(-1);
    };
    const moves = {
      ArrowRight: () => own.find(token => token[0] > start) ?? this.filledLine(line + 1, 1)[0],
      ArrowLeft: () => own.findLast(token => token[0] < start) ?? this.filledLine(line - 1, -1).at(-1),
      ArrowDown: () => vertically(1),
      ArrowUp: () => vertically(-1),
      PageDown: () => vertically(page),
      PageUp: () => vertically(-page),
      Home: () => (ctrlKey || metaKey ? this.filledLine(0, 1) : own)[0],
      End: () => (ctrlKey || metaKey ? this.filledLine(last, -1) : own).at(-1),
    };
    return moves[key]() ?? this.cursor;
  }
}
