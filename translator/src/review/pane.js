/** @typedef {[number, number]} Place A file of one side, and a line of it counted from 1. */
/** @typedef {[string, string]} Token Some text, and its style. */

const LINE_HEIGHT = 19;

const COBOL_WORDS = new Set(`ACCEPT ACCESS ADD ADVANCING AFTER ALL ALSO ALTER ALTERNATE AND ASCENDING ASSIGN AT BEFORE BINARY BY
  CALL CANCEL CLOSE COMP COMP-1 COMP-2 COMP-3 COMP-5 COMPUTATIONAL COMPUTE CONFIGURATION CONTAINS CONTINUE COPY CORRESPONDING DATA
  DECLARATIVES DELETE DELIMITED DEPENDING DESCENDING DISPLAY DIVIDE DIVISION DYNAMIC ELSE END ENVIRONMENT EQUAL ERROR EVALUATE EXIT
  EXTEND FD FILE FILE-CONTROL FILLER FOR FROM FUNCTION GIVING GO GOBACK GREATER I-O IDENTIFICATION IF IN INDEXED INITIALIZE INPUT
  INPUT-OUTPUT INSPECT INTO INVALID IS KEY LESS LINE LINKAGE LOCAL-STORAGE MERGE MODE MOVE MULTIPLY NEXT NOT NUMERIC OCCURS OF ON OPEN
  OR ORGANIZATION OTHER OUTPUT PACKED-DECIMAL PERFORM PIC PICTURE PROCEDURE PROGRAM PROGRAM-ID RANDOM READ RECORD REDEFINES RELATIVE
  RELEASE REMAINDER RENAMES REPLACING RETURN REWRITE ROUNDED RUN SD SEARCH SECTION SELECT SEQUENTIAL SET SIZE SORT SPACE SPACES START
  STATUS STOP STRING SUBTRACT TALLYING THAN THEN THROUGH THRU TIMES TO TRUE UNSTRING UNTIL USAGE USE USING VALUE VALUES VARYING WHEN
  WITH WORKING-STORAGE WRITE ZERO ZEROES ZEROS`.split(/\s+/));
const RUST_WORDS = new Set("as break const continue crate else enum false fn for if impl in let loop match mod mut pub return self Self struct super true use while".split(" "));

/** @type {(line: string) => boolean} */
const isCobolComment = (line) => /^\*|^\s*\*>|^[\w ]{6}[*/]/.test(line);

/** @type {(line: string) => Token[]} */
function cobolTokens(line) {
  if (isCobolComment(line)) return [[line, "comment"]];
  const parts = line.matchAll(/(\*>.*|^\d{6})|("[^"]*"?|'[^']*'?)|((?<=\bPIC(?:TURE)?\s+(?:IS\s+)?)\S*[^\s.]|\d+(?![\w-]))|([\w\u00a1-\uffff-]+)|\s+|[^]/gi);
  return Array.from(parts, ([text, comment, string, numeral, word]) => {
    const isKeyword = word && (COBOL_WORDS.has(word.toUpperCase()) || /^END-/i.test(word) && COBOL_WORDS.has(word.slice(4).toUpperCase()));
    return [text, comment ? "comment" : string ? "string" : numeral ? "numeral" : isKeyword ? "keyword" : word ? "word" : ""];
  });
}

/** @type {(line: string) => Token[]} */
function rustTokens(line) {
  const parts = line.matchAll(/(\/\/.*)|(b?"(?:\\.|[^"\\])*"?|b?'(?:\\.[^']*|[^'\\])')|(#\[\w+)|(\d\w*)|([\w\u00a1-\uffff]+)|\s+|[^]/g);
  return Array.from(parts, ([text, comment, string, attribute, numeral, word]) => {
    const name = RUST_WORDS.has(word) ? "keyword" : /^[A-Z]/.test(word) ? "word.type" : "word";
    return [text, comment ? "comment" : string ? "string" : attribute ? "attribute" : numeral ? "numeral" : word ? name : ""];
  });
}

/** One side of the page. Only the lines in view are elements, so the length of a file costs nothing. */
class Pane {
  /**
   * @param {"cobol" | "rust"} side
   * @param {(line: string) => Token[]} tokens
   */
  constructor(side, tokens) {
    const root = byId(side);
    Object.assign(this, { side, tokens, files: data[side], file: -1, query: "", word: "", hit: null });
    [this.menu, this.scroller, this.sheet] = ["select", ".scroller", ".sheet"].map((part) => root.querySelector(part));
    /** What stands on each line of each file. @type {any[][][]} */
    this.things = this.files.map(() => []);
    /** @type {Set<number>[]} */
    this.flagged = this.files.map(() => new Set());
    /** @type {Place[]} */
    this.picked = [];
    this.menu.append(...this.files.map((file) => make("option", file.path)));
    this.menu.onchange = () => this.reveal([this.menu.selectedIndex, 1]);
    this.scroller.onscroll = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(this.scroller);
  }

  /** @type {(place: Place, thing: any) => void} */
  put([file, line], thing) {
    (this.things[file][line] ??= []).push(thing);
  }

  /** How far below the top of the view a line is. @type {(line: number) => number} */
  heightOf(line) {
    return (line - 1) * LINE_HEIGHT - this.scroller.scrollTop;
  }

  /** Scrolls a line to `height` pixels below the top of the view. @type {(place: Place, height?: number) => void} */
  reveal([file, line], height = this.scroller.clientHeight / 4) {
    if (file !== this.file) {
      const lines = this.files[file].lines;
      this.file = this.menu.selectedIndex = file;
      this.sheet.style.height = `${(lines.length + 1) * LINE_HEIGHT}px`;
      this.sheet.style.width = `${lines.reduce((widest, text) => Math.max(widest, text.trimEnd().length), 0) + 9}ch`;
    }
    this.scroller.scrollTo(0, (line - 1) * LINE_HEIGHT - height);
    this.draw();
  }

  draw() {
    const first = Math.max(0, Math.floor(this.scroller.scrollTop / LINE_HEIGHT) - 10);
    const lines = this.files[this.file].lines.slice(first, first + this.scroller.clientHeight / LINE_HEIGHT + 22);
    const picked = new Set(this.picked.filter(([file]) => file === this.file).map(([, line]) => line));
    this.sheet.replaceChildren(...lines.map((text, at) => {
      const line = first + at + 1;
      const row = make("div.line", this.spans(text.trimEnd()));
      row.dataset.line = line;
      row.style.top = `${(line - 1) * LINE_HEIGHT}px`;
      row.classList.toggle("paired", line in this.things[this.file]);
      row.classList.toggle("picked", picked.has(line));
      row.classList.toggle("flagged", this.flagged[this.file].has(line));
      row.classList.toggle("hit", this.hit?.[0] === this.file && this.hit[1] === line);
      return row;
    }));
  }

  /** A line with its colours, the picked name and the matches of the search. @type {(text: string) => HTMLElement[]} */
  spans(text) {
    const [lower, marked] = [text.toLowerCase(), new Uint8Array(text.length)];
    for (let at = -1; this.query && (at = lower.indexOf(this.query, at + 1)) >= 0; ) marked.fill(1, at, at + this.query.length);
    let start = 0;
    return this.tokens(text).map(([token, style]) => {
      const span = make(`span.${style}`);
      span.classList.toggle("twin", style.startsWith("word") && token.toUpperCase() === this.word);
      for (let from = 0, to = 0; from < token.length; from = to) {
        while (to < token.length && marked[start + to] === marked[start + from]) to++;
        span.append(marked[start + from] ? make("mark", token.slice(from, to)) : token.slice(from, to));
      }
      start += token.length;
      return span;
    });
  }
}

