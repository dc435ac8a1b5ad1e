/**
 * @typedef {object} Thing A statement, a paragraph or an item, with its lines on both sides.
 * @property {any} program
 * @property {Place[]} cobol
 * @property {Place[]} rust
 * @property {any} [item]
 * @property {string} [title]
 */

const cobol = new Pane("cobol", cobolTokens);
const rust = new Pane("rust", rustTokens);
const panes = [cobol, rust];
const findingsAt = Map.groupBy(data.findings, (finding) => String(finding.cobol));
/** Whose twin to show for a line of a copybook that several programs use. */
let currentProgram = data.programs[0];

/** The lines from `place` to the end of its entry or statement. @type {(place: Place, starts: Set<string>) => Place[]} */
function extent([file, first], starts) {
  const [lines, places] = [data.cobol[file].lines, [[file, first]]];
  const code = (/** @type {number} */ line) => lines[line - 1].replace(/^\d{6}|\*>.*|(?<=^.{72}).{8}$/g, "").trim();
  for (let line = first + 1; line <= lines.length && !starts.has(String([file, line])); line++) {
    if (isCobolComment(lines[line - 1]) || !code(line)) continue;
    if (code(places.at(-1)[1]).endsWith(".")) break;
    if (/^(ELSE|END-[A-Z]+|WHEN|NOT (AT|ON|INVALID))(?![\w-])/i.test(code(line))) break;
    places.push([file, line]);
  }
  return places;
}

/** Makes the things of a program, and notes each on its lines. @type {(program: any) => void} */
function index(program) {
  const entries = [...program.statements, ...program.paragraphs, ...program.items];
  const starts = new Set(entries.map((entry) => String(entry.cobol)));
  /** @type {(entry: any, thing: Partial<Thing>) => Thing} */
  const add = (entry, thing) => {
    entry.thing = { program, cobol: extent(entry.cobol, starts), rust: entry.rust ? [entry.rust] : [], ...thing };
    panes.forEach((pane) => entry.thing[pane.side].forEach((place) => pane.put(place, entry.thing)));
    return entry.thing;
  };
  program.statements.forEach((statement) => add(statement, { rust: statement.rust }));
  program.paragraphs.forEach((paragraph) => add(paragraph, { title: paragraph.name }));
  for (const item of program.items) {
    const lines = item.rust ? [item.rust] : [];
    while (lines.length && /^\s*#\[/.test(data.rust[item.rust[0]].lines[lines[0][1] - 2])) lines.unshift([item.rust[0], lines[0][1] - 1]);
    const thing = add(item, { item, rust: lines });
    // A condition-name is declared under its item.
    const [file, last] = thing.cobol.at(-1);
    for (let line = last + 1, left = item.conditions.length; left && line <= data.cobol[file].lines.length && !starts.has(String([file, line])); line++) {
      if (!/^(\d{6})?\s*88\s/.test(data.cobol[file].lines[line - 1])) continue;
      thing.cobol.push([file, line]);
      cobol.put([file, line], thing);
      left--;
    }
  }
  program.named = Map.groupBy(program.items, (item) => item.name);
  program.rustNamed = Map.groupBy(program.items, (item) => item.rust_name);
}

/** @type {(item: any) => Array<Node | string>} */
function aboutItem(item) {
  const bytes = item.size ? `bytes ${item.offset + 1}–${item.offset + item.size}` : "no bytes";
  const facts = [item.description || "group", item.occurs && `OCCURS ${item.occurs}`, bytes].filter(Boolean).join(", ");
  return [make("b", item.name), item.rust_name ? " is " : "", make("b", item.rust_name), make("span.faint", ` · ${facts} `)];
}

/**
 * Shows a thing on both sides. The side that was clicked stays still, and the other comes level with it.
 * @param {Thing} thing
 * @param {{pane?: Pane, line?: number, field?: any}} [origin] `field` is the item whose name was clicked.
 */
function pick(thing, { pane: clicked, line, field = thing.item } = {}) {
  currentProgram = thing.program;
  cobol.word = field?.name.toUpperCase() ?? "";
  rust.word = field?.rust_name?.toUpperCase() ?? "";
  for (const pane of panes) {
    pane.picked = thing[pane.side];
    const height = clicked && Math.max(0, Math.min(clicked.heightOf(line), pane.scroller.clientHeight - 3 * LINE_HEIGHT));
    if (pane !== clicked && pane.picked.length) pane.reveal(pane.picked[0], height);
    else pane.draw();
  }
  const where = (/** @type {Pane} */ pane) => pane.picked.length && `${pane.files[pane.picked[0][0]].path}:${pane.picked[0][1]}`;
  const places = [make("b", thing.title && `${thing.title} `), `${where(cobol)} ↔ ${where(rust) || "no Rust of its own"}`];
  const declaration = field && field !== thing.item && Object.assign(make("button", "Show declaration"), { onclick: () => pick(field.thing) });
  const notes = thing.cobol.flatMap((place) => findingsAt.get(String(place)) ?? []).map((finding) => make("span.note", finding.message));
  byId("detail").replaceChildren(make("span", field ? aboutItem(field) : places, declaration, notes));
}

/** The item that a word of a statement names. Among namesakes, the rest of the statement decides. @type {(thing: Thing, pane: Pane, word: string) => any} */
function fieldNamed({ program, cobol: places }, pane, word) {
  const words = new Set(places.flatMap(([file, line]) => data.cobol[file].lines[line - 1].toUpperCase().split(/[^\w-]+/)));
  const isQualified = (/** @type {any} */ item) => {
    let depth = item.depth;
    return program.items.slice(0, program.items.indexOf(item)).reverse().some((above) => above.depth < depth && (depth = above.depth, words.has(above.name)));
  };
  const candidates = pane === cobol ? program.named.get(word.toUpperCase()) : program.rustNamed.get(word)?.filter((item) => words.has(item.name));
  return candidates?.find(isQualified) ?? candidates?.[0];
}

/** @type {(pane: Pane, place: Place) => Thing | undefined} */
function thingAt(pane, [file, line]) {
  const things = pane.things[file][line];
  return things?.find((thing) => thing.program === currentProgram) ?? things?.[0];
}

/** @type {(pane: Pane) => void} */
function listen(pane) {
  pane.sheet.onclick = ({ target }) => {
    const line = Number(target.closest(".line")?.dataset.line);
    const thing = thingAt(pane, [pane.file, line]);
    const word = target.closest(".word")?.textContent;
    if (thing && getSelection().isCollapsed) pick(thing, { pane, line, field: thing.item ?? (word && fieldNamed(thing, pane, word)) });
  };
  pane.scroller.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const picked = pane.picked.filter(([file]) => file === pane.file).map(([, line]) => line);
    if (!step || !picked.length) return;
    for (let line = picked[0] + step; line > 0 && line < pane.things[pane.file].length; line += step) {
      const thing = thingAt(pane, [pane.file, line]);
      if (!thing || picked.includes(line) || thing[pane.side][0][1] !== line) continue;
      event.preventDefault();
      return pick(thing);
    }
  };
}

/** @type {(selector: string, action: () => void, ...children: any[]) => HTMLElement} */
const clickable = (selector, action, ...children) => Object.assign(make(selector, ...children), { onclick: action });

/** A group whose entries are made when it is first opened. @type {(title: any[], isOpen: boolean, entries: () => any) => HTMLElement} */
function folder(title, isOpen, entries) {
  const details = make("details", make("summary", title));
  const fill = () => details.children.length === 1 && details.append(make("div", entries()));
  details.firstChild.onclick = details.ontoggle = () => void fill();
  if (isOpen) fill();
  return Object.assign(details, { open: isOpen });
}

/** @type {(items: any[]) => HTMLElement} */
function layout(items) {
  const total = items[0].size * (items[0].occurs ?? 1) || 1;
  const rows = items.map((item) => {
    const bytes = make(item.is_overlay ? "div.overlay" : "div");
    Object.assign(bytes.style, { marginLeft: `${(100 * item.offset) / total}%`, width: `${(100 * item.size * (item.occurs ?? 1)) / total}%` });
    const name = make("div", item.name, make("span.faint", ` ${item.description}`));
    name.style.paddingLeft = `${item.depth * 8}px`;
    const size = item.occurs ? `${item.occurs}×${item.size}` : item.size;
    return clickable("tr", () => pick(item.thing), make("td", name, make("div.bar", bytes)), make("td.number", item.offset + 1), make("td.number", size));
  });
  return make("table", make("thead", make("tr", make("th", "Item"), make("th.number", "Start"), make("th.number", "Size"))), make("tbody", rows));
}

/** @type {(entries: (program: any) => any) => HTMLElement[]} */
const byProgram = (entries) => data.programs.map((program) => folder([program.name], program === currentProgram || data.programs.length < 5, () => entries(program)));

/** @type {Record<string, () => HTMLElement[]>} */
const tabs = {
  paragraphs: () => byProgram((program) => program.paragraphs.map((paragraph) =>
    clickable(`button.entry${paragraph.is_section ? ".section" : ""}${paragraph.is_dead ? ".dead" : ""}`, () => pick(paragraph.thing), paragraph.name))),
  records: () => byProgram((program) => {
    const records = [];
    for (const item of program.items) item.depth ? records.at(-1)?.push(item) : records.push([item]);
    return records.map((items) => folder([make("span.faint", `${items[0].name} · ${counted(items[0].size, "byte")}`)], false, () => layout(items)));
  }),
  findings: () => Array.from(Map.groupBy(data.findings, (finding) => finding.kind), ([kind, findings]) =>
    folder([`${kind} (${findings.length})`], findings.length <= 100, () => findings.map(({ cobol: place, message }) => {
      const show = () => pick(thingAt(cobol, place) ?? { program: currentProgram, cobol: [place], rust: [] });
      return clickable("button.entry", show, message, make("div.faint", `${data.cobol[place[0]].path}:${place[1]}`));
    }))),
};

/** @type {(name: string) => void} */
function openTab(name) {
  Object.keys(tabs).forEach((tab) => (byId(tab).ariaSelected = tab === name));
  byId("list").replaceChildren(...tabs[name]());
}

/** @type {{hits: Array<[Pane, Place]>, at: number}} */
const search = { hits: [], at: 0 };

/** @type {(step: number) => void} */
function showHit(step) {
  search.at = (search.at + step + search.hits.length) % (search.hits.length || 1);
  byId("hits").textContent = search.hits.length ? `${search.at + 1} of ${search.hits.length}` : cobol.query ? "No match" : "";
  const [found, place] = search.hits[search.at] ?? [];
  panes.forEach((pane) => ((pane.hit = pane === found ? place : null), pane.draw()));
  found?.reveal(place);
  const thing = found && thingAt(found, place);
  if (thing) pick(thing, { pane: found, line: place[1] });
}

function find() {
  const query = (cobol.query = rust.query = byId("search").value.toLowerCase());
  Object.assign(search, { hits: [], at: 0 });
  for (const pane of query ? panes : []) {
    pane.files.forEach(({ lines }, file) => lines.forEach((text, at) => text.toLowerCase().includes(query) && search.hits.push([pane, [file, at + 1]])));
  }
  showHit(0);
}

data.programs.forEach(index);
data.findings.forEach(({ cobol: [file, line] }) => cobol.flagged[file].add(line));
document.title = byId("title").textContent = `Review of ${currentProgram.name}${data.programs.length > 1 ? ` and ${counted(data.programs.length - 1, "other program")}` : ""}`;
byId("findings").append(` (${data.findings.length})`);
Object.keys(tabs).forEach((tab) => (byId(tab).onclick = () => openTab(tab)));
byId("search").oninput = find;
byId("search").onkeydown = (event) => void (event.key === "Enter" && showHit(event.shiftKey ? -1 : 1));
byId("next").onclick = () => showHit(1);
byId("previous").onclick = () => showHit(-1);
document.onkeydown = (event) => {
  if (event.key !== "/" || event.target === byId("search")) return;
  event.preventDefault();
  byId("search").select();
};
panes.forEach(listen);
openTab("paragraphs");
cobol.reveal([currentProgram.cobol[0], 1]);
rust.reveal([currentProgram.rust[0], 1]);
