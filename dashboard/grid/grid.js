// Draws the rows that widget.py describes, and sends back what is done to them. All text is set as text.
const EVERY = "every";

function make(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

// Keeps an element for each key, and moves none that is in its place, so that the cursor stays where it is.
function arrange(parent, keys, create) {
  const known = new Map([...parent.children].map((child) => [child.dataset.key, child]));
  const wanted = keys.map((key, at) => known.get(key) ?? create(at));
  for (const child of known.values()) if (!wanted.includes(child)) child.remove();
  wanted.forEach((child, at) => {
    child.dataset.key = keys[at];
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
  return wanted;
}

class Grid {
  constructor(parent) {
    this.waiting = [];
    this.last = 0;
    this.root = parent.appendChild(make("div", { className: "grid" }));
    const table = this.root.appendChild(make("div", { className: "sheet" })).appendChild(make("table"));
    this.head = table.createTHead().insertRow();
    this.body = table.createTBody();
    this.buttons = this.root.appendChild(make("div", { className: "actions" }));
    this.body.addEventListener("input", ({ target }) => (target.typing = true));
    this.body.addEventListener("change", ({ target }) => this.commit(target));
    this.body.addEventListener("focusout", ({ target }) => this.commit(target));
    this.body.addEventListener("focusin", ({ target }) => this.enter(target));
    this.body.addEventListener("keydown", (event) => this.key(event));
    // A drop-down list holds no text cursor, so its paste arrives at the page.
    this.onPaste = (event) => this.paste(event);
  }

  // An edit is sent again with each later one until the server has seen it, since a rerun may be skipped.
  send(edit) {
    this.last = Math.max(this.last + 1, this.data.seen + 1);
    this.waiting.push({ ...edit, number: this.last });
    this.setStateValue("edits", [...this.waiting]);
  }

  place(box) {
    return { row: box.closest("tr").dataset.key, column: box.closest("td").dataset.key };
  }

  commit(box) {
    if (!box.typing) return;
    box.typing = false;
    this.send({ action: "set", ...this.place(box), text: box.value });
  }

  enter(box) {
    box.select?.();
    const { row } = this.place(box);
    if (row === EVERY || row === this.current) return;
    this.mark(row);
    this.send({ action: "look", row });
  }

  mark(key) {
    this.current = key;
    for (const row of this.body.rows) row.classList.toggle("current", row.dataset.key === key);
  }

  key(event) {
    const box = event.target;
    event.stopPropagation(); // Streamlit takes single letters for its own shortcuts.
    if (event.key === "Escape") Object.assign(box, { value: box.saved, typing: false });
    const arrows = box.tagName === "INPUT" ? { ArrowUp: -1, ArrowDown: 1 } : {};
    const step = { ...arrows, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    this.commit(box);
    const at = box.closest("td").cellIndex;
    const column = [...this.body.rows].map((row) => row.cells[at].firstChild).filter((other) => !other.disabled);
    column[column.indexOf(box) + step]?.focus();
  }

  paste(event) {
    const box = document.activeElement;
    if (!this.body.contains(box)) return;
    const text = event.clipboardData.getData("text/plain");
    const isBlock = /[\t\n]/.test(text.replace(/\r?\n$/, ""));
    if (!isBlock && box.tagName === "INPUT") return;
    event.preventDefault();
    box.typing = false;
    const { row, column } = this.place(box);
    const names = this.data.columns.map((each) => each.name);
    if (isBlock) this.send({ action: "paste", row, columns: names.slice(names.indexOf(column)), text });
    else this.send({ action: "set", row, column, text });
  }

  draw(data) {
    this.data = data;
    this.waiting = this.waiting.filter((edit) => edit.number > data.seen);
    const keys = [...data.columns.map((column) => column.name), "outcome"];
    arrange(this.head, keys, () => make("th", { scope: "col" })).forEach((heading, at) => {
      const column = data.columns[at];
      Object.assign(heading, { textContent: column?.title ?? "", title: column?.help ?? "" });
    });
    const rows = arrange(this.body, data.rows.map((row) => row.key), () => make("tr"));
    data.rows.forEach((row, index) => {
      const cells = arrange(rows[index], keys, (at) => this.newCell(data.columns[at]));
      row.cells.forEach((cell, at) => this.drawCell(cells[at], data.columns[at], row, cell));
      const glyph = make("span", { textContent: row.outcome.glyph ?? "" });
      glyph.style.color = row.outcome.colour ?? "";
      cells.at(-1).replaceChildren(glyph, ` ${row.outcome.words ?? ""}`);
    });
    this.mark(this.waiting.length ? this.current : data.current);
    arrange(this.buttons, data.actions.map(([action]) => action), (at) => {
      const [action, textContent] = data.actions[at];
      return make("button", { textContent, onclick: () => this.send({ action, row: this.current }) });
    });
  }

  newCell(column) {
    const cell = make("td", { className: column?.wide ? "wide" : "" });
    if (column) cell.append(column.choices ? make("select") : make("input", { autocomplete: "off" }), make("small"));
    return cell;
  }

  drawCell(element, column, row, cell) {
    const [box, words] = element.children;
    const sent = this.waiting.findLast((edit) => edit.row === row.key && edit.column === column.name);
    const isLabel = row.key === EVERY && column.names;
    const text = isLabel ? "All" : (sent?.text ?? cell.text);
    if (column.choices) {
      const choices = [["", cell.hint], ...column.choices];
      if (!choices.some(([value]) => value === text)) choices.push([text, text]);
      const listed = JSON.stringify(choices);
      if (box.listed !== listed) box.replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
      box.listed = listed;
    }
    if (!box.typing && box.value !== text) {
      box.value = text;
      if (box === document.activeElement) box.select?.();
    }
    Object.assign(box, { saved: text, placeholder: cell.hint, title: cell.error, disabled: cell.unused || isLabel });
    box.setAttribute("aria-label", `${column.title} of ${row.name}`);
    box.setAttribute("aria-invalid", Boolean(cell.error));
    box.classList.toggle("blank", !text);
    words.textContent = sent ? "" : cell.error ? "not read" : cell.words;
  }
}

export default function ({ parentElement, data, setStateValue }) {
  if (!parentElement.grid?.root.isConnected) parentElement.grid = new Grid(parentElement);
  const { grid } = parentElement;
  grid.setStateValue = setStateValue;
  grid.draw(data);
  document.addEventListener("paste", grid.onPaste);
  return () => document.removeEventListener("paste", grid.onPaste);
}
