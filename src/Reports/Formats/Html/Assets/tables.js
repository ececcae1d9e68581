const ROWS_AT_A_TIME = 100;
const natural = new Intl.Collator("en-GB", { numeric: true });

// Sorts and searches all the rows of a view, but puts only the first few into the document.
class TableView {
  constructor(table, view) {
    this.root = document.querySelector(`[data-view="${view.id}"]`);
    this.places = table.places;
    this.columns = view.columns.map(index => table.columns[index]);
    this.rows = view.rows;
    this.query = "";
    this.body = this.root.querySelector("tbody");
    this.status = this.root.querySelector("[role=status]");
    this.limit = this.body.rows.length;
    this.headings = [...this.root.querySelectorAll("th")];
    this.addControls();
    this.show();
  }

  addControls() {
    this.more = make("button", { className: "more" }, "Show more");
    this.more.onclick = () => {
      this.limit += ROWS_AT_A_TIME;
      this.show();
    };
    const tools = make("div", { className: "tools" }, this.status, this.more);
    this.root.append(tools);
    if (this.rows.length > this.limit) {
      const label = `Search: ${this.root.querySelector("table").ariaLabel}`;
      const search = make("input", { type: "search", placeholder: "Search", ariaLabel: label });
      search.oninput = () => {
        this.query = search.value.trim().toLowerCase();
        this.show();
      };
      this.root.prepend(search);
    }
    if (this.rows.length > 1) {
      this.headings.forEach((heading, index) =>
        heading.replaceChildren(make("button", { onclick: () => this.sortBy(index) }, heading.textContent)));
    }
  }

  // Numbers go largest first and names from A, then the other way. Empty cells stay last.
  sortBy(index) {
    const { rank, text } = this.columns[index];
    const heading = this.headings[index];
    const descending = heading.ariaSort ? heading.ariaSort === "ascending" : Boolean(rank);
    this.headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.ariaSort = descending ? "descending" : "ascending";
    const compare = rank ? (a, b) => rank[a] - rank[b] : (a, b) => natural.compare(text[a], text[b]);
    this.rows.sort((a, b) => !text[a] - !text[b] || (descending ? compare(b, a) : compare(a, b)));
    this.show();
  }

  show() {
    const matches = row => this.columns.some(column => column.text[row].toLowerCase().includes(this.query));
    const found = this.query ? this.rows.filter(matches) : this.rows;
    const shown = found.slice(0, this.limit);
    this.body.replaceChildren(...shown.map(row => this.rowOf(row)));
    this.more.hidden = shown.length === found.length;
    this.status.textContent = this.more.hidden && !this.query
      ? ""
      : `${digits(shown.length)} of ${count(found.length, this.query ? "matching row" : "row")} shown.`;
  }

  rowOf(row) {
    const link = this.columns.findIndex(column => this.places && !column.rank
      && column.text[row] === data.map.names[this.places[row]]);
    return make("tr", {}, ...this.columns.map((column, index) => make(
      "td",
      { className: column.rank ? "number" : "" },
      index === link ? placeButton(this.places[row]) : column.text[row])));
  }
}

data.tables.forEach(table => table.views.forEach(view => new TableView(table, view)));

