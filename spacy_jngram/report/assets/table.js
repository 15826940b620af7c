// A table to search and sort. It holds only a page of rows, so that a long list stays quick.

const PAGE_ROWS = 100;

/** Search ignores case and the width of characters. */
const folded = (text) => text.normalize("NFKC").toLowerCase();

class Table {
  /**
   * `columns` are {label, key, digits}; one with `digits` holds numbers. The elements are those
   * whose ids start with `name`. With `choose`, a click on a row calls it. The first column may
   * have `lead`, which makes what stands before a row's text, and `searched`, the text to search.
   */
  constructor(name, rows, columns, choose = null) {
    Object.assign(this, { rows, columns, choose, chosen: null, limit: PAGE_ROWS });
    this.search = byId(`${name}-search`);
    this.status = byId(`${name}-status`);
    this.headers = columns.map((column) => this.header(column));
    this.body = html("tbody");
    this.more = html("button", { class: "more" }, "Show more");
    this.box = byId(`${name}-table`);
    const head = html("thead", {}, html("tr", {}, this.headers));
    this.box.append(html("table", {}, head, this.body), this.more);
    this.more.onclick = () => this.extend();
    this.search?.addEventListener("input", () => this.restart());
    moveByArrows(this.body, "button");
    this.draw();
  }

  header(column) {
    const kind = "digits" in column ? "number" : "text";
    const cell = html("th", { scope: "col", class: kind }, html("button", {}, column.label));
    cell.onclick = () => this.sort(column, cell);
    return cell;
  }

  sort(column, cell) {
    const isNumber = "digits" in column;
    const before = cell.getAttribute("aria-sort");
    const descends = before ? before === "ascending" : isNumber;
    const collator = new Intl.Collator(undefined, { numeric: true });
    const compare = isNumber ? (a, b) => a - b : collator.compare;
    const sign = descends ? -1 : 1;
    this.rows = [...this.rows].sort((a, b) => sign * compare(a[column.key], b[column.key]));
    for (const header of this.headers) header.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", descends ? "descending" : "ascending");
    this.restart();
  }

  restart() {
    this.limit = PAGE_ROWS;
    this.box.scrollTop = 0;
    this.draw();
  }

  extend() {
    const first = this.limit;
    this.limit += 5 * PAGE_ROWS;
    this.draw();
    this.body.rows[first].querySelector("button")?.focus();
  }

  mark(row) {
    this.chosen = row;
    this.shown.forEach((each, i) => this.body.rows[i].setAttribute("aria-current", each === row));
  }

  draw() {
    const query = folded(this.search?.value.trim() ?? "");
    const { key, searched = (row) => row[key] } = this.columns[0];
    const found = query ? this.rows.filter((row) => folded(searched(row)).includes(query)) : this.rows;
    this.found = found;
    this.shown = found.slice(0, this.limit);
    this.body.replaceChildren(...this.shown.map((row, i) => this.line(row, i)));
    this.more.hidden = found.length <= this.limit;
    this.status?.replaceChildren(`${number(found.length)} of ${number(this.rows.length)}`);
    this.mark(this.chosen);
  }

  line(row, place) {
    const cells = this.columns.map((column) =>
      "digits" in column
        ? html("td", { class: "number" }, number(row[column.key], column.digits))
        : html("td", {}, quoted(row[column.key])),
    );
    const line = html("tr", {}, cells);
    if (this.choose) {
      cells[0].append(html("button", { tabindex: place ? -1 : 0 }, cells[0].firstChild));
      line.className = "choice";
      line.onclick = () => this.choose(row);
    }
    cells[0].prepend(this.columns[0].lead?.(row) ?? "");
    return line;
  }
}
