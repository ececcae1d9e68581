const ROWS_AT_A_TIME = 100;
const natural = new Intl.Collator("en-GB", { numeric: true });

// Sorts and searches all the rows of a view, but puts only the first few into the document.
class TableView {
  constructor(table, view) {
    this.root = document.querySelector(`[data-view="${view.id}"]`);
    this.places = table.places;
    this.columns = view.columns.map(index => table.columns[index]);
    this.rows = this.ranked = view.rows;
    this.query = "";
    this.body = this.root.querySelector("tbody");
    this.status = this.root.querySelector("[role=status]");
    this.limit = Number(this.root.dataset.top);
    this.headings = [...this.root.querySelectorAll("th")];
    this.addControls();
    if (view.isProgramme) {
      this.addYears();
    }
    this.show();
  }

  addControls() {
    this.more = make("button", { className: "more" }, "Show more");
    this.more.onclick = () => {
      this.limit += ROWS_AT_A_TIME;
      this.show();
    };
    this.filters = make("div", { className: "filters" });
    this.root.prepend(this.filters);
    this.root.append(make("div", { className: "tools" }, this.status, this.more));
    if (this.rows.length > this.limit) {
      const label = `Search: ${this.root.querySelector("table").ariaLabel}`;
      const search = make("input", { type: "search", placeholder: "Search", ariaLabel: label });
      search.oninput = () => {
        this.query = search.value.trim();
        this.show();
      };
      this.filters.append(search);
    }
    if (this.rows.length > 1 && !this.columns.some(column => column.picks)) {
      // Chromium leaves buttons out of the headings that it repeats on each sheet of paper.
      this.headings.forEach((heading, index) => heading.replaceChildren(
        make("button", { onclick: () => this.sortBy(index) }, heading.textContent),
        make("span", { className: "on-paper" }, heading.textContent)));
    }
  }

  // The programme holds the projects of every year and shows those of one, at first the first.
  addYears() {
    const title = this.root.closest("section").querySelector("h2");
    const list = yearList("Year of the programme");
    list.firstChild.remove();
    this.filters.prepend(list);
    this.root.classList.add("programme");
    this.year = planYears[0];
    whenAnnounced("year", year => {
      list.value = this.year = year ?? planYears[0];
      title.textContent = title.textContent.replace(/\d+$/, this.year);
      this.show();
    });
  }

  // Numbers go largest first and names from A, then the other way. Empty cells stay last.
  // Those that read the same keep the order in which they came.
  sortBy(index) {
    const { isRanked, codes, at } = this.columns[index];
    const heading = this.headings[index];
    const descending = heading.ariaSort ? heading.ariaSort === "ascending" : isRanked;
    this.headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.ariaSort = descending ? "descending" : "ascending";
    const compare = isRanked ? (a, b) => codes[a] - codes[b] : (a, b) => natural.compare(at(a), at(b));
    this.rows = [...this.ranked].sort((a, b) => !at(a) - !at(b) || (descending ? compare(b, a) : compare(a, b)));
    this.show();
  }

  // On paper nobody can ask for more, so the programme has its further rows there.
  show() {
    const all = this.year ? this.rows.filter(row => data.projects[row].year === this.year) : this.rows;
    const hits = this.query && this.columns.map(column => textsFound(column, this.query));
    const found = hits ? all.filter(row => this.columns.some(({ codes }, at) => hits[at][codes[row]])) : all;
    const lines = (this.year ? found : found.slice(0, this.limit)).map(row => this.rowOf(row));
    lines.slice(this.limit).forEach(line => line.className = "on-paper");
    this.body.replaceChildren(...lines);
    this.more.hidden = found.length <= this.limit;
    this.status.textContent = this.more.hidden && !this.query ? "" : `${digits(Math.min(this.limit, found.length))} of `
      + `${count(found.length, this.query ? "matching row" : "row")} shown.`;
  }

  rowOf(row) {
    const name = this.columns.find(column => !column.isNumeric);
    const contentOf = column => {
      const [text, lines] = [column.at(row), column.picks?.[row]];
      return lines?.length ? revealButton({ title: column.titles[row], lines }, text)
        : column === name && this.places ? revealButton(this.places[row], text)
        : text;
    };
    return make("tr", {}, ...this.columns.map(column =>
      make("td", { className: column.isNumeric ? "number" : "" }, contentOf(column))));
  }
}

data.tables.forEach(table => table.views.forEach(view => new TableView(table, view)));

