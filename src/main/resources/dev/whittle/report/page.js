// The list of specs, and the page of the chosen one.

const ROWS_AT_ONCE = 100;
const OPEN_FAILURES = 3;
const QUOTED_LINES = 8;

/** Integers of a spec can be larger than a JavaScript number holds; those stay as written. */
function readJson(id) {
  return JSON.parse(document.getElementById(id).textContent, (key, value, context) =>
    Number.isInteger(value) && !Number.isSafeInteger(value) ? (context?.source ?? value) : value);
}

/** A line of code, with its comment set apart. */
function commented(line, opener) {
  const at = line.indexOf(opener);
  return at < 0 ? line : [line.slice(0, at), html("span", { class: "comment" }, line.slice(at))];
}

/** Two spaces set off a line to put into the spec. */
function advice(text) {
  const [sentence, line] = text.split("  ");
  return html("p", { class: "advice" }, prose(sentence), line && [" ", html("code", {}, line)]);
}

class SpecPage {
  constructor(spec, texts, pieces) {
    this.spec = spec;
    this.lines = texts.source;
    this.queries = new Map(spec.obligations.map((each, i) => [each, texts.queries[i]]));
    this.pieces = pieces;
    // The query that found a trace is refuted too, and the trace is its explanation.
    this.failures = spec.obligations
      .filter(({ status, kind }) => status && status !== "proved" && !kind.startsWith("instance-"))
      .sort((x, y) => x.status.localeCompare(y.status));
  }

  build() {
    const { file, verdict, summary, notes = [], diagnostics, trace, invariantTrace, exploration, instances = [], obligations } = this.spec;
    const section = (title, parts) => parts.length > 0 && [html("h2", {}, title), parts];
    const failed = new Set(this.failures.map(({ line }) => line));
    const listing = () => this.listing(1, this.lines.length, failed);
    this.source = folded("card", count(this.lines.length, "line"), listing, this.lines.length <= 2000);
    return [
      html("h1", {}, html("span", {}, file), badge(verdict)),
      html("p", { class: "faint" }, verdict ? summary : "The queries were written, and not run."),
      notes.map((note) => html("p", {}, prose(note))),
      section("Diagnostics", diagnostics.map((each) => this.diagnostic(each))),
      section("Trace", [
        ...(trace ? [this.trace(trace, "The safety property")] : []),
        ...(invariantTrace ? [this.trace(invariantTrace, "The invariant")] : []),
      ]),
      section("Not proved", this.failures.map((each, i) => this.failure(each, !trace && i < OPEN_FAILURES))),
      section("Obligations", obligations.length > 0 ? [this.obligations()] : []),
      section("Steps taken", exploration?.transitions.some((each) => exploration.complete || each.fired > 0) ? [this.fired(exploration)] : []),
      section("Instances", instances.length > 0 && !exploration ? [this.instances(instances)] : []),
      section("Source", this.lines.length > 0 ? [this.source] : []),
    ];
  }

  listing(first, last, failed = new Set()) {
    return html("div", { class: "source" },
      this.lines.slice(first - 1, last).map((line, i) =>
        html("div", { class: `line${failed.has(first + i) ? " failed" : ""}`, "data-number": first + i }, commented(line, "#"))));
  }

  quote({ line, endLine }) {
    return this.listing(line, Math.min(endLine, line + QUOTED_LINES - 1));
  }

  lineLink(line) {
    const click = (event) => {
      event.preventDefault();
      this.source.open = true;
      this.source.dispatchEvent(new Event("toggle"));
      this.source.querySelector(".sought")?.classList.remove("sought");
      const target = this.source.querySelector(`[data-number="${line}"]`);
      target?.classList.add("sought");
      target?.scrollIntoView({ block: "center" });
    };
    return html("a", { href: "#", click }, `line ${line}`);
  }

  diagnostic(diagnostic) {
    const { severity, message, code, line } = diagnostic;
    return html("div", { class: "card diagnostic" },
      html("p", {}, badge(severity), " ", prose(message), " ", html("span", { class: "faint" }, `[${code}] `), this.lineLink(line)),
      this.quote(diagnostic));
  }

  trace(trace, noun) {
    const { violates, steps, sizes, minimal } = trace;
    const when = steps.length === 0 ? "in an initial state" : `after ${count(steps.length, "step")}`;
    return html("div", { class: "card trace" },
      html("h3", {}, noun, violates.name && [" ", html("code", {}, violates.name)], ` is violated ${when}${withSizes(sizes)}`),
      this.quote(violates),
      this.falseFrom(trace, "The last step"),
      !minimal && html("p", { class: "faint" }, "Time ran out before a smaller or shorter trace was ruled out."),
      stepper(trace));
  }

  falseFrom({ falseFrom }, step) {
    return falseFrom &&
      html("p", { class: "statement" }, `${step} makes it false at `, this.lineLink(falseFrom.line), ": ", html("code", {}, falseFrom.text));
  }

  failure(obligation, open) {
    const { kind, status, subject, model } = obligation;
    const title = [badge(status), ` ${kind} ${status === "refuted" ? "fails" : "is undecided"} for `, prose(subject)];
    const build = () => [
      model ? html("p", {}, prose(model.explanation)) : html("pre", {}, obligation.reason),
      model?.falseConjunct
        ? [html("p", {}, model.states.some(({ low }) => low) ? "False in the low system, on " : "False, on ", this.lineLink(model.falseConjunct.line), ":"),
            html("pre", {}, model.falseConjunct.text)]
        : this.quote(obligation),
      model && [this.falseFrom(model, "The step"), countermodel(model)],
      model?.advice && advice(model.advice),
      folded("", "The query", () => this.query(obligation)),
    ];
    return folded("card failure", title, build, open);
  }

  query(obligation) {
    const link = (file) => html("a", { href: file.split("/").map(encodeURIComponent).join("/") }, file);
    const parts = this.queries.get(obligation);
    const runs = (obligation.runs ?? []).map((run) => `${run.solver} (${run.strategy}): ${run.result} in ${run.seconds} s`);
    return [
      html("p", { class: "faint" }, link(obligation.file), runs.map((run) => ` · ${run}`),
        obligation.hornFile && [" · checks a solution of ", link(obligation.hornFile)]),
      parts.length === 0
        ? html("p", { class: "omitted" }, "This query is left out to keep the page small; its file has it.")
        : html("pre", { class: "query" },
            parts.map((i) => this.pieces[i]).join("").split(/(?<=\n)/).map((line) => commented(line, ";"))),
    ];
  }

  obligations() {
    const words = (each) => [each.status, each.kind, each.subject, each.id].join(" ").toLowerCase();
    const filter = html("input", { type: "search", placeholder: "Filter by status, kind or name", "aria-label": "Filter", input: () => restart() });
    const more = html("button", { class: "more", click: () => extend() });
    const tally = html("span", { class: "faint" });
    const rows = html("div", {});
    let matching = [];
    const extend = () => {
      const from = rows.children.length;
      fill(rows, {}, matching.slice(from, from + ROWS_AT_ONCE).map((each) => this.row(each)));
      more.hidden = rows.children.length === matching.length;
      replace(more, `Show more (${matching.length - rows.children.length} left)`);
    };
    const restart = () => {
      const sought = filter.value.toLowerCase().split(/\s+/);
      matching = this.spec.obligations.filter((each) => sought.every((word) => words(each).includes(word)));
      replace(tally, `${matching.length} of ${this.spec.obligations.length}`);
      replace(rows);
      extend();
    };
    restart();
    return html("div", { class: "card obligations" }, html("div", { class: "controls" }, filter, tally), rows, more);
  }

  row(obligation) {
    const { status, kind, subject, id, line } = obligation;
    const summary = [
      badge(status),
      html("span", { class: "what" }, `${kind} for `, prose(subject)),
      html("code", { class: "faint" }, id),
      this.lineLink(line),
    ];
    return folded("row", summary, () => [this.quote(obligation), this.query(obligation)]);
  }

  fired({ transitions, complete }) {
    const none = complete ? "never" : "not so far";
    return html("div", { class: "card fired" },
      html("table", {},
        transitions.map(({ name, fired }) =>
          html("tr", {}, html("td", {}, html("code", {}, name)), html("td", {}, fired === 0 ? none : fired.toLocaleString("en"))))));
  }

  instances(instances) {
    const verdicts = { proved: "safe", refuted: "unsafe", unknown: "unknown" };
    const how = ({ method, reason, safeToDepth }) =>
      method ? `by ${method}` : (reason ?? (safeToDepth >= 0 && `no violation within ${count(safeToDepth, "step")}`));
    const table = () =>
      html("table", {},
        instances.map((each) =>
          html("tr", {}, html("td", {}, badge(verdicts[each.status])), html("td", {}, sizesText(each.sizes)), html("td", { class: "faint" }, how(each)))));
    return folded("card", count(instances.length, "size"), table, instances.length <= 20);
  }
}

function start() {
  const { specs } = readJson("report");
  const texts = readJson("texts");
  const links = specs.map(({ file, verdict }, i) =>
    html("a", { href: `#${i + 1}`, title: file }, html("span", {}, file.split("/").at(-1)), badge(verdict)));
  const verdicts = specs.map(({ verdict }) => verdict).filter(Boolean);
  const tally = [...new Set(verdicts)].map((verdict) => `${verdicts.filter((each) => each === verdict).length} ${verdict}`);
  replace(document.getElementById("tally"), count(specs.length, "spec"), tally.length > 0 && `: ${tally.join(", ")}`);
  replace(document.getElementById("specs"), links).hidden = specs.length < 2;

  const show = () => {
    const asked = Number(location.hash.slice(1)) - 1;
    const needsAttention = specs.findIndex(({ verdict }) => verdict && verdict !== "safe" && verdict !== "holds");
    const chosen = specs[asked] ? asked : Math.max(0, needsAttention);
    links.forEach((link, i) => link.setAttribute("aria-current", i === chosen));
    document.title = `${specs[chosen].file} · Whittle`;
    replace(document.getElementById("spec"), new SpecPage(specs[chosen], texts.specs[chosen], texts.pieces).build());
    scrollTo(0, 0);
  };
  addEventListener("hashchange", show);
  show();
}

start();
