/** @typedef {Node | string | number | Array<Node | string>} Cell */

const programs = data.programs;
const flowing = programs.filter((program) => program.flow);

/** @type {(list: any[], count: (entry: any) => number) => number} */
const sum = (list, count) => list.reduce((total, entry) => total + count(entry), 0);

/** @type {(headings: string[], rows: Cell[][]) => HTMLElement} */
function table(headings, rows) {
  if (!rows.length) return make("div.faint", "None.");
  const isNumber = (/** @type {number} */ column) => rows.some((row) => typeof row[column] === "number");
  const styles = headings.map((_, column) => (isNumber(column) ? ".number" : ""));
  const head = make("tr", headings.map((heading, column) => make("th" + styles[column], heading)));
  const body = rows.map((row) => make("tr", row.map((cell, column) => make("td" + styles[column], cell))));
  return make("table", make("thead", head), make("tbody", body));
}

/** @type {(id: string, title: string, note: string, ...content: HTMLElement[]) => void} */
function section(id, title, note, ...content) {
  const element = make("section", make("h2", title), note && make("p", note), content);
  document.querySelector("main").append(Object.assign(element, { id }));
}

function showFigures() {
  document.title = byId("title").textContent = `Assessment of ${data.root || "the sources"}`;
  for (const [figure, label] of [
    [`${flowing.length} of ${programs.length}`, "programs translate"],
    [sum(programs, (program) => program.lines), "lines in programs"],
    [data.copybooks.length, "copybooks"],
    [data.missing_copybooks.length, "missing copybooks"],
    [data.unresolved_calls.length, "unresolved calls"],
    [sum(flowing, (program) => program.flow.dead_paragraphs.length), "dead paragraphs"],
  ]) {
    byId("figures").append(make("div", make("b", figure.toLocaleString("en")), label));
  }
}

/** @type {(program: any) => HTMLElement} */
function verdict({ translates, blockers }) {
  if (translates) return make("span.good", "translates");
  const more = blockers.length > 1 ? ` (and ${blockers.length - 1} more)` : "";
  const items = blockers.map(({ message, place, count }) =>
    make("li", message, make("span.faint", ` ${place}${count > 1 ? `, ${count} times` : ""}`)));
  return make("details", make("summary.bad", blockers[0].message + more), make("ul", items));
}

function showPrograms() {
  const rows = programs.map((program) => [
    [program.name, make("div.faint", program.path)],
    program.lines,
    program.flow?.statements ?? "",
    [program.dialect, make("div.faint", program.dialect_signs.join(", "))],
    program.flow ? `${program.flow.dispatched_paragraphs} of ${program.flow.paragraphs}` : "",
    verdict(program),
  ]);
  const list = table(["Program", "Lines", "Statements", "Likely dialect", "Dispatcher", "Result"], rows);
  const elements = [...list.querySelectorAll("tbody > tr")];
  elements.forEach((row, id) => (row.id = `program-${id}`));
  list.querySelectorAll("th").forEach((heading, column) => {
    let direction = -1;
    const text = (/** @type {any} */ row) => row.cells[column].textContent;
    heading.onclick = () => {
      direction = -direction;
      elements.sort((one, other) => direction * text(one).localeCompare(text(other), "en", { numeric: true }));
      list.querySelector("tbody").append(...elements);
    };
  });
  const filter = Object.assign(make("input"), { type: "search", placeholder: "Filter", ariaLabel: "Filter the programs" });
  filter.oninput = () => elements.forEach((row) => (row.hidden = !row.textContent.toLowerCase().includes(filter.value.toLowerCase())));
  const note = "Dispatcher counts the paragraphs that GO TO keeps from being plain methods. Click a heading to sort.";
  section("programs", "Programs", note, filter, list);
}

function showBlockers() {
  /** @type {Map<string, string[]>} */
  const causes = new Map();
  for (const { name, blockers } of programs) {
    for (const { message } of blockers) causes.set(message, [...(causes.get(message) ?? []), name]);
  }
  const commonest = [...causes].sort((one, other) => other[1].length - one[1].length).slice(0, 10);
  const rows = commonest.map(([message, names]) => [message, names.length]);
  if (rows.length) section("blockers", "Commonest blockers", "", table(["Cause", "Programs"], rows));
}

/** Draws a column for each step of the migration, callers on the left, and a last one for what is missing. */
function showGraph() {
  const nodes = programs.map((program, id) => ({ name: program.name, style: program.translates ? "good" : "bad", id }));
  const calls = data.call_graph.map((/** @type {number[]} */ ends) => ends.map((id) => nodes[id]));
  const missing = new Map(data.unresolved_calls.map(({ name }) => [name, { name, style: "missing" }]));
  programs.forEach((program, id) => program.calls.forEach((name) => missing.has(name) && calls.push([nodes[id], missing.get(name)])));
  if (!calls.length) return section("calls", "Call graph", "No program calls another.");

  const linked = new Set(calls.flat());
  const steps = data.migration_order.map((step) => step.map((id) => nodes[id]).filter((node) => linked.has(node)));
  const columns = [...steps.reverse(), [...missing.values()]].filter((column) => column.length);
  const callers = Map.groupBy(calls, ([, callee]) => callee);
  const [ROW, HEIGHT, GAP] = [32, 24, 150];
  let [x, bottom] = [16, 0];
  for (const column of columns) {
    // A program goes as near as there is room to the middle of its callers.
    const middle = (/** @type {any} */ node) => {
      const placed = (callers.get(node) ?? []).filter(([caller]) => caller.x < x);
      return sum(placed, ([caller]) => caller.y) / (placed.length || 1);
    };
    const width = 20 + 7.3 * Math.max(...column.map((node) => node.name.length));
    let free = 16;
    for (const [node, y] of column.map((node) => [node, middle(node)]).sort((one, other) => one[1] - other[1])) {
      Object.assign(node, { x, y: Math.max(free, y - ROW), width });
      free = node.y + ROW;
    }
    [x, bottom] = [x + width + GAP, Math.max(bottom, free)];
  }

  const svg = byId("drawing").content.querySelector("svg");
  /** @type {(parent: Element, tag: string, attributes: object) => Element} */
  const draw = (parent, tag, attributes) => {
    const element = parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  };
  svg.setAttribute("width", x - GAP / 2);
  svg.setAttribute("height", bottom + 8);
  const arrows = calls.map(([from, to]) => {
    const [x1, y1, y2] = [from.x + from.width, from.y + HEIGHT / 2, to.y + HEIGHT / 2];
    const [x2, pull] = to.x === from.x ? [x1, x1 + GAP / 2] : [to.x, to.x - GAP / 2];
    return draw(svg, "path", { class: "call", d: `M${x1} ${y1}C${x1 + GAP / 2} ${y1} ${pull} ${y2} ${x2} ${y2}` });
  });
  for (const node of columns.flat()) {
    const box = draw(svg, "a", { class: `node ${node.style}`, href: node.id === undefined ? "#unresolved" : `#program-${node.id}` });
    draw(box, "rect", { x: node.x, y: node.y, width: node.width, height: HEIGHT, rx: 4 });
    draw(box, "text", { x: node.x + 10, y: node.y + 16 }).textContent = node.name;
    box.onmouseenter = box.onfocus = () => arrows.forEach((arrow, at) => arrow.classList.toggle("lit", calls[at].includes(node)));
  }
  const note = "Green translates, red is blocked, and dashed is not in the folder. Programs with no calls are left out.";
  section("calls", "Call graph", note, Object.assign(make("div", svg), { id: "graph" }));
}

function showLists() {
  const wanted = (/** @type {any[]} */ list) => table(["Name", "Wanted by"], list.map((entry) => [entry.name, entry.wanted_by.join(", ")]));
  /** @type {(heading: string, names: (program: any) => string[] | undefined) => HTMLElement} */
  const byProgram = (heading, names) =>
    table(["Program", heading], programs.filter((program) => names(program)?.length).map((program) => [program.name, names(program).join(", ")]));
  const named = (/** @type {number} */ id) => [make(programs[id].translates ? "span.good" : "span.bad", programs[id].name), " \u2002"];
  const steps = data.migration_order.map((step, at) => [at + 1, step.flatMap(named)]);
  section("order", "Order to migrate in", "Leaves first: a program calls only those of earlier steps, and those that call it back.", table(["Step", "Programs"], steps));
  section("files", "Files", "", table(["File", "Read by", "Written by"], data.files.map((file) => [file.name, file.read_by.join(", "), file.written_by.join(", ")])));
  section("missing", "Missing copybooks", "", wanted(data.missing_copybooks));
  section("unresolved", "Unresolved calls", "", wanted(data.unresolved_calls));
  section("dynamic", "Calls through data items", "No literal gives these items a name, so the graph lacks their calls.", byProgram("Items", (program) => program.dynamic_calls));
  section("dead", "Dead paragraphs", "Only programs that translate are searched.", byProgram("Paragraphs", (program) => program.flow?.dead_paragraphs));
  section("unreadable", "Unreadable files", "", table(["File", "Reason"], data.unreadable_files.map((file) => [file.path, file.reason])));
  const copybooks = data.copybooks.map((book) => [book.path, book.used_by.join(", ") || make("span.faint", "no program")]);
  section("copybooks", "Copybooks", "", table(["Copybook", "Used by"], copybooks));
}

showFigures();
showBlockers();
showPrograms();
showGraph();
showLists();
