// The playground's page. Text from the user or the server enters it only as text nodes.

const FIRST_EXAMPLE = "correctness/sort.ml";
/** By this name the server finds our older check, and cancels it. */
const PAGE = crypto.randomUUID();
const MODES = { ocaml: "text/x-ocaml", clauses: "hochc" };
const MEANINGS = {
  safe: "No run ends in an uncaught exception.",
  unsafe: "This run fails.",
  solvable: "The clauses have a model in which the goal is false.",
  unsolvable: "The goal follows from the clauses.",
};
const IN_OTHER_WORDS = {
  hfl: { solvable: "The formula is valid.", unsolvable: "The formula is invalid: each of these is false." },
  "smt-lib": { solvable: "sat: the clauses have a model.", unsolvable: "unsat: the body of a query holds." },
};

CodeMirror.defineSimpleMode("hochc", {
  start: [
    { regex: /#.*|\/\*.*?\*\//, token: "comment" },
    { regex: /%HES|=v\b/, token: "keyword" },
    { regex: /(?:environment|program|goal)\b/, sol: true, token: "keyword" },
    { regex: /[∃∀λ]|(?:[EA]|div|mod)\b/, token: "keyword" },
    { regex: /(?:[Ii]nt|[Bb]ool|true|false)\b/, token: "type" },
    { regex: /[A-Za-z_][\w']*/, token: "variable" },
    { regex: /\d+/, token: "number" },
    { regex: /[-+*=<>^&|\\/!∧∨⇒⇔¬≤≥≠→−]+/, token: "operator" },
  ],
});

const byId = (id) => document.getElementById(id);
const [example, check, panel] = ["example", "check", "panel"].map(byId);
/** Each has the name of the field of a question that it fills. */
const settings = ["language", "scope", "entries", "integers", "termination", "strategy"].map(byId);
const [language, scope, entries, integers, termination] = settings;
const tabs = [...document.querySelectorAll("[role=tab]")];
const editor = CodeMirror(document.getElementById("editor"), {
  theme: "page",
  lineNumbers: true,
  lineWrapping: true,
  matchBrackets: true,
  screenReaderLabel: "Source",
  // Tab moves the focus, so that the keyboard can leave the editor.
  extraKeys: { Tab: false, "Shift-Tab": false },
});

let examples = [];
let selected = tabs[0];
/** The answers for the present text and settings, as promises, by tab. */
let answers = new Map();
/** What takes each mark out of the editor again. */
let erasers = [];

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function list(title, items, tag = "ul") {
  if (!items?.length) return [];
  const rows = items.map((item) => element("li", "", ...[item].flat()));
  return [element("h3", "", title), element(tag, "", ...rows)];
}

/** Reports count columns in UTF-8 bytes, and the editor in UTF-16 units. */
function position(line, column) {
  const bytes = new TextEncoder().encode(editor.getLine(line - 1) ?? "");
  return { line: line - 1, ch: new TextDecoder().decode(bytes.slice(0, column)).length };
}

function range(place) {
  return [position(place.line, place.column), position(place.endLine, place.endColumn)];
}

function link(place) {
  const button = element("button", "", `line ${place.line}`);
  button.addEventListener("click", () => {
    editor.setSelection(...range(place));
    editor.focus();
  });
  return button;
}

function underline(place, tone) {
  const mark = editor.markText(...range(place), { className: `marked ${tone}` });
  erasers.push(() => mark.clear());
}

function remark(line, tone, text) {
  const classes = `marked-line ${tone}`;
  const handle = editor.addLineClass(Math.min(line, editor.lineCount()) - 1, "background", classes);
  const widget = editor.addLineWidget(handle, element("div", `remark ${tone}`, text));
  erasers.push(() => {
    widget.clear();
    editor.removeLineClass(handle, "background", classes);
  });
}

/** The last line on which the mode sees one of the words as code, or else the first line. */
function lastLineWith(...words) {
  for (let line = editor.lastLine(); line > 0; line--) {
    const tokens = editor.getLineTokens(line, true);
    if (tokens.some((token) => token.type !== "comment" && words.includes(token.string))) return line + 1;
  }
  return 1;
}

function eraseMarks() {
  erasers.forEach((erase) => erase());
  erasers = [];
}

function failed(run) {
  return `${run.brokenSpecification ?? run.exceptionValue} in ${run.call ?? "the top level"}`;
}

/** Each answer on termination has the colour of the verdict on safety that it is like. */
const TONES = { terminates: "safe", diverges: "unsafe", unknown: "unknown" };

function endless({ call, choices, repeatedChoices }) {
  const made = [choices.join(", "), repeatedChoices.length ? `${repeatedChoices.join(", ")} for ever` : ""];
  const listed = made.filter(Boolean).join(", then ");
  return `${call ?? "the top level"} never ends${listed && `, with the free choices ${listed}`}`;
}

function ending({ verdict, ranks, counterexample, reason, advice }) {
  const down = ({ rank, structural }) =>
    rank === "()" ? "never runs inside itself" : `${rank} ${structural ? "gets smaller" : "goes down"}`;
  return [
    status(verdict, TONES[verdict]),
    ...(ranks ?? []).map((each) => [link(each), `${each.function}: ${down(each)}`]),
    ...(counterexample ? [[link(counterexample), endless(counterexample)]] : []),
    ...(reason ? [reason, element("span", "hint", `Try: ${advice}`)] : []),
  ];
}

function mark(report) {
  eraseMarks();
  report.assertions?.forEach((assertion) => underline(assertion, assertion.status));
  for (const warning of report.warnings) {
    underline(warning, "warning");
    remark(warning.line, "warning", warning.message);
  }
  const endings = (report.functions ?? [report]).flatMap((each) => each.termination ?? []);
  for (const ending of endings) {
    const place = ending.counterexample ?? ending.lostAt;
    if (place && !place.inFile) remark(place.line, TONES[ending.verdict], ending.reason ?? endless(place));
  }
  const failures = (report.functions ?? [report]).flatMap((each) => each.counterexample ?? []);
  const faults = failures.length ? failures : [report.counterexample ?? report].filter((each) => each.line);
  for (const fault of faults) {
    underline(fault, report.verdict);
    remark(fault.line, report.verdict, fault.reason ?? failed(fault));
  }
  if (faults.length) {
    editor.scrollIntoView(range(faults[0])[0], 80);
  } else {
    const open = report.lostAt ?? report.assertions?.find((assertion) => assertion.status === "unknown");
    const line = open?.line ?? lastLineWith(language.value === "ocaml" ? "assert" : "goal");
    remark(line, report.verdict, report.verdict);
  }
}

function status(word, tone = word) {
  return element("span", `status ${tone}`, word);
}

function typing(name, type) {
  return [element("b", "", name), ` : ${type}`];
}

function exported(each) {
  const notes = [
    ...each.raises.map(({ exception, example }) => (example ? `raises ${failed(example)}` : `may raise ${exception}`)),
    ...(each.counterexample ? [`fails with ${failed(each.counterexample)}`] : []),
    ...(each.counterexample && each.specification ? [`safe with ${each.specification}`] : []),
    ...(each.reason ? [each.reason] : []),
    ...(each.termination ? [`termination: ${each.termination.verdict}`] : []),
  ];
  return [
    status(each.verdict),
    " ",
    ...typing(each.name, each.type),
    ...notes.map((note) => element("span", "hint", `\n  ${note}`)),
  ];
}

/** What the verdict on a program is about. */
function extent(report) {
  if (language.value !== "ocaml" || report.verdict === "error") return [];
  const called = report.functions ? "every function" : report.entries.join(", ") || "the top level alone";
  const arithmetic = integers.value === "ocaml" ? "OCaml's 63-bit integers" : "unbounded integers";
  return [element("p", "hint", `Checked: ${called}, with ${arithmetic}.`)];
}

function describe(report) {
  const failure = report.counterexample;
  const step = ({ fact, premises }) =>
    premises.length ? [fact, element("span", "hint", `  from ${premises.map((i) => i + 1).join(", ")}`)] : fact;
  const call = (made) => [
    ...(made.omittedBefore ? [element("span", "hint", `… ${made.omittedBefore} more calls\n`)] : []),
    link(made),
    made.call,
  ];
  const tried = list("", report.attempts?.map((it) => `${it.seconds.toFixed(3)} s  ${it.name}: ${it.result}`));
  return [
    element("h2", report.verdict, report.verdict, element("small", "", `${report.seconds.toFixed(2)} s`)),
    element("p", "", report.reason ?? (IN_OTHER_WORDS[report.dialect] ?? MEANINGS)[report.verdict]),
    ...extent(report),
    ...(report.advice ? [element("p", "hint", `Try: ${report.advice}`)] : []),
    ...(report.proof === "all-runs" ? [element("p", "", "Every possible run was made.")] : []),
    ...list("Termination", report.termination && ending(report.termination)),
    ...list("Where", report.line && [[link(report), `column ${report.column}`]]),
    ...list("Where precision was lost", report.lostAt && [[link(report.lostAt), `column ${report.lostAt.column}`]]),
    ...list("Warnings", report.warnings.map((each) => [link(each), status(each.kind, "warning"), ` ${each.message}`])),
    ...(report.functions
      ? list("Functions", report.functions.map(exported))
      : list("Types", Object.entries(report.types ?? {}).map(([name, type]) => typing(name, type)))),
    ...list("Failing call", failure && [failure.call ?? "none, as the top level fails"]),
    ...list(failure?.brokenSpecification ? "Broken specification" : "Exception",
      failure && [[link(failure), failure.brokenSpecification ?? failure.exceptionValue]]),
    ...list("Free choices, in order", failure?.choices.length && [failure.choices.join(", ")]),
    ...list("Calls that lead there", failure?.calls.map(call)),
    ...list("Derivation", report.derivation?.map(step), "ol"),
    ...list("Assertions", report.assertions?.map((assertion) => [link(assertion), status(assertion.status)])),
    ...(tried.length ? [element("details", "", element("summary", "", "What was tried"), tried[1])] : []),
  ];
}

/** Keeps the digits of an integer that is too large for a JavaScript number. */
function exactly(key, value, context) {
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? (context?.source ?? value) : value;
}

async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("The server does not answer. Is hochc serve still running?");
  });
  const body = await response.text();
  if (!response.ok) throw Object.assign(new Error(body), { cancelled: response.status === 409 });
  return JSON.parse(body, exactly);
}

function chosen() {
  const values = Object.fromEntries(settings.map((setting) => [setting.id, setting.value]));
  return { ...values, entries: entries.hidden ? "" : entries.value, text: editor.getValue() };
}

function ask(stage) {
  const question = { ...chosen(), stage, page: PAGE };
  return request("/api/check", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(question),
  });
}

function hint(text) {
  panel.replaceChildren(element("p", "hint", text));
}

async function show(tab) {
  selected = tab;
  tabs.forEach((each) => each.setAttribute("aria-selected", each === tab));
  panel.setAttribute("aria-labelledby", tab.id);
  const asked = answers;
  if (!asked.has(tab)) asked.set(tab, ask(tab.dataset.stage));
  const answer = asked.get(tab);
  const wanted = () => asked === answers && tab === selected;
  hint("Checking…");
  try {
    const { report, text } = await answer;
    if (report && asked === answers) mark(report);
    if (wanted()) panel.replaceChildren(...(report ? describe(report) : [element("pre", "", text)]));
  } catch (error) {
    if (asked.get(tab) === answer) asked.delete(tab);
    // Requests may overtake each other, so an older one can cancel the one that is wanted.
    if (wanted() && error.cancelled) show(tab);
    else if (wanted()) panel.replaceChildren(element("p", "status error", error.message));
  }
}

function forgetAnswers() {
  answers = new Map();
  eraseMarks();
  editor.setOption("mode", MODES[language.value]);
  document.querySelectorAll(".for-ocaml").forEach((label) => (label.hidden = language.value !== "ocaml"));
  entries.hidden = scope.value !== "entries";
  hint("Press Check, or Ctrl+Enter.");
}

function open(name) {
  const found = examples.find((each) => each.name === name);
  if (!found) return;
  language.value = found.language;
  entries.value = "";
  termination.value = name.startsWith("termination/") ? "on" : "off";
  editor.setValue(found.text);
  example.value = name;
  show(selected);
}

async function start() {
  examples = await request("/api/examples");
  const groups = new Map();
  for (const { name } of examples) {
    const [topic, ...rest] = name.split("/");
    if (!groups.has(topic)) groups.set(topic, Object.assign(element("optgroup"), { label: topic }));
    groups.get(topic).append(new Option(rest.join("/"), name));
  }
  example.append(...groups.values());
  // A reload brings back what the user typed.
  const draft = JSON.parse(sessionStorage.getItem("draft"));
  if (draft) {
    settings.forEach((setting) => (setting.value = draft[setting.id] ?? setting.value));
    editor.setValue(draft.text);
    show(selected);
  } else {
    open(FIRST_EXAMPLE);
  }
}

editor.on("change", () => {
  example.value = "";
  forgetAnswers();
});
example.addEventListener("change", () => open(example.value));
for (const setting of settings) {
  setting.addEventListener("change", () => {
    forgetAnswers();
    show(selected);
  });
}
tabs.forEach((tab) => tab.addEventListener("click", () => show(tab)));
check.addEventListener("click", () => show(tabs[0]));
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) show(tabs[0]);
});
window.addEventListener("pagehide", () => {
  if (example.value) sessionStorage.removeItem("draft");
  else sessionStorage.setItem("draft", JSON.stringify(chosen()));
});
start().catch((error) => hint(error.message));
