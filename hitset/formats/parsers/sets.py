"""Sets as a lecture, LaTeX or Python writes them: `E = {{1, 2, 3}, {3, 4}}`."""

import json
import re
from collections import Counter
from dataclasses import dataclass, field

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.formats.tables import arrays
from hitset.model import Hypergraph, InputError, limits

_CLOSES = {"{": "}", "[": "]", "(": ")"}
_CALLED = {"{": "brace", "[": "bracket", "(": "parenthesis"}
_TOKEN = re.compile(
    r"""(?P<space>[^\S\n]+|(?<![^\s,])\#.*|(?<![^\s,])(?:%|//)\s.*|(?m:^%.*))
    |(?P<newline>\n)
    |(?P<empty>∅|\\emptyset|\\varnothing|(?:frozen)?set\(\))
    |(?P<open>[{\[(])|(?P<close>[}\])])
    |(?P<mark>[,;:=])
    |(?P<quoted>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|“[^”\n]{0,999}+”|‘[^’\n]{0,999}+’)
    |(?P<word>(?:[^\s{}\[\](),;:=]|:(?=[^\s{\[(]))++)""",
    re.VERBOSE,
)
_OPENING = re.compile(
    rb"[\s$]*+(?:[-*]\s|[0-9]++[.)]\s|(?:[^\s,;:={}\[\]\"]++ ?){1,4}+[=:])?"  # a bullet or a name
    rb"[\s$]*+(?:\\left|(?:frozen)?set(?=\())?\\?(\{|[\[(]\s*+[{\[(]|[\[(])"
)
_ENDING = re.compile(rb"(?:[}\])][\s,;.$\\]*+(?:#.*)?|[\[(,]\s*+)$")
_LATEX = re.compile(r"\\(?:left|right|bigl?|bigr|q?quad)\b|\\[,;! \\\[\]()]|[$&]")
_WRAPPERS = re.compile(r"\b(?:frozenset|set|tuple|list)(?=\([{\[(])|\bnp\.\w+\((-?[0-9]+)\)")
_VERTEX_SET = re.compile(r"(?i)v|u|x|v\(\w\)|vertices|nodes|universe")
_GROUND_SET = re.compile(r"(?i)elements|ground.?set|Ω|\\?omega")
_ESCAPE = re.compile(r"""\\([\\'"])|(?:\\u[0-9a-fA-F]{4})+""")
_FILLER = re.compile(r"|[-*•.]|[0-9]+\.|and|with|where")
_DOTS = ("...", "…", r"\dots", r"\ldots", r"\cdots")


@dataclass(slots=True)
class _Group:
    """What stands between two brackets."""

    bracket: str
    line: int
    name: str = ""
    groups: list["_Group"] = field(default_factory=list)
    run: list[str] = field(default_factory=list)  # the words since the last comma
    runs: list[list[str]] = field(default_factory=list)


def looks_like(head: bytes, suffix: str) -> bool:
    """Whether one of the first lines opens a bracket, perhaps after a name and = or :."""
    if suffix in (".csv", ".tsv") and not re.match(rb"\s*+[{\[]", head):
        return False
    lines = [line for line in head[:4000].split(b"\n") if not re.match(rb"\s*+($|[#%]|//)", line)]
    for line in lines[:6]:
        if opening := _OPENING.match(line):
            # "(a) b" starts with a bracket too, and is an edge of two names.
            return opening[1] not in (b"(", b"[") or len(line) > 1000 or bool(_ENDING.search(line))
        if re.match(rb"[0-9\s,]+$|\s*+(weights|vertices):", line):
            break
    return False


def parse(source: Source) -> Hypergraph:
    """The innermost brackets are the edges. A set named V lists the vertices."""
    source.require_within(sum(map(source.data.count, b"{[(")), limits.MAX_SETS, "sets")
    top = _Brackets(source).top
    edges = building.Edges(source)
    if not top.groups:
        raise source.error(None, "there is no set in it. Write edges such as {1, 2, 3}, {3, 4}.")
    for group in _without_overviews(source, top.groups):
        _collect(source, group, edges, outermost=len(top.groups) == 1)
    if matrix := arrays.from_lists(edges):
        return matrix
    edges.doubt()
    ordered = not re.search(rb"\{[^{}\[\]()]*\}", source.data)
    return edges.build(words=True, pairs=edges.are_pairs(), directed=None if ordered else False)


def _without_overviews(source: Source, groups: list[_Group]) -> list[_Group]:
    """Put the vertices first, wherever they stand, and drop a family such as S = {A, B, C}."""
    names = {group.name for group in groups if group.name}
    if len(names) < 2:
        return groups
    kept = []
    uses = Counter(word for group in groups for word in _words(source, [group]))
    for group in groups:
        words = _members(source, group)
        # In a = {b, c}, b = {a, c}, … the names are vertices too, and several sets hold them.
        listed = all(word in names and word != group.name and uses[word] == 1 for word in words)
        if listed and len(words) > 1 and 2 * len(words) >= len(names) and not uses[group.name]:
            source.note(f"The set {shown(group.name)} lists other sets, and is no edge.")
        else:
            kept.append(group)
    everything = _words(source, kept)
    for group in kept:
        named = _VERTEX_SET.fullmatch(group.name) or _GROUND_SET.fullmatch(group.name)
        if named and not group.groups and _words(source, [group]) == everything:
            group.name = group.name if _VERTEX_SET.fullmatch(group.name) else "V"
            return [group, *(other for other in kept if other is not group)]
    return kept


def _words(source: Source, groups: list[_Group]) -> set[str]:
    return {w for g in groups for w in (*_members(source, g), *_words(source, g.groups))}


def _collect(source: Source, group: _Group, edges: building.Edges, outermost: bool) -> None:
    words = _members(source, group)
    if group.groups and words:
        raise source.error(
            group.line, f'"{shown(words[0])}" stands between the edges and is in none.'
        )
    if group.groups:
        inner = group.groups
        # H = ({1, 2, 3}, {{1, 2}, {2, 3}}) lists the vertices first.
        if (
            len(inner) == 2
            and group.bracket == "("
            and not inner[0].groups
            and inner[1].groups
            and inner[1].bracket != "(" != inner[0].bracket
        ):
            inner[0].name = "V"
        for child in inner:
            _collect(source, child, edges, outermost=False)
    elif _VERTEX_SET.fullmatch(group.name) and not outermost and not len(edges):
        source.note(f"The set {shown(group.name)} was read as the vertices, and not as an edge.")
        for word in words:
            edges.vertex(word)
    elif group.name.lower() in ("weights", "weight", "w"):
        raise source.error(
            group.line, "sets have no weights. Write one edge a line, and: weights: a=3"
        )
    else:
        edges.names[edges.add(words, group.line)] = group.name


def _members(source: Source, group: _Group) -> list[str]:
    """With commas, a name may hold spaces; without, spaces part the names."""
    runs = group.runs
    spaced = len(runs) > 1 and not all(word.isdigit() for run in runs for word in run)
    words = [" ".join(run) for run in runs] if spaced else [word for run in runs for word in run]
    while dots := next((i for i, word in enumerate(words) if word in _DOTS), None):
        ends = words[dots - 1 : dots + 2 : 2]
        if (
            len(ends) < 2
            or not all(map(building.INTEGER.fullmatch, ends))
            or (dots > 1 and words[dots - 2] != str(int(ends[0]) - 1))
        ):
            raise source.error(group.line, "dots can only stand for a run such as 1, ..., 7.")
        low, high = map(int, ends)
        source.require_within(
            len(words) + high - low, 1000, "vertices in a set with dots", group.line
        )
        words[dots : dots + 1] = map(str, range(low + 1, high))
    return words


class _Brackets:
    """Nests the text's brackets inside `top`, a group that stands for the whole text."""

    def __init__(self, source: Source) -> None:
        self.source, self.top = source, _Group("", 1)
        self.stack = [self.top]
        self.line = 1
        self.name = ""  # from "name =" or "name:", until its set opens
        text = _plain(source.data.decode()) + "\n"
        for count, token in enumerate(_TOKEN.finditer(text)):
            if count % 2**16 == 0:
                source.progress(token.start() / len(text))
            self._take(token.lastgroup, token[0])
        if len(self.stack) > 1:
            raise _not_closed(source, self.stack[-1])

    def _take(self, kind: str | None, text: str) -> None:
        group = self.stack[-1]
        if kind in ("word", "quoted"):
            group.run.append(text if kind == "word" else _unquoted(text))
        elif text in (":", "="):
            self.name, group.run = " ".join(group.run), []
        elif kind in ("mark", "newline"):
            if kind == "mark":
                self._require_no_name()
            self._end_run()
            self.line += kind == "newline"
        elif kind in ("open", "empty"):
            self._open(text)
        elif kind == "close":
            self._close(text)

    def _open(self, bracket: str) -> None:
        group = self.stack[-1]
        self._end_run()
        if group.runs and not group.groups:
            raise _not_closed(self.source, group)
        group.groups.append(_Group(bracket, self.line, self.name))
        self.name = ""
        if bracket in _CLOSES:
            self.source.require_within(
                len(self.stack), limits.MAX_NESTING, "levels of brackets", self.line
            )
            self.stack.append(group.groups[-1])

    def _close(self, bracket: str) -> None:
        group = self.stack[-1]
        if group is self.top:
            if bracket != ")" or not "".join(group.run).isdigit():  # "1)" numbers a list
                raise self.source.error(self.line, f'"{bracket}" closes nothing. Remove it.')
            group.run = []
            return
        if bracket != _CLOSES[group.bracket]:
            raise _not_closed(self.source, group)
        self._require_no_name()
        self._end_run()
        self.stack.pop()
        if group.bracket == "(" and group.runs == [["V"], ["E"]]:  # H = (V, E)
            self.stack[-1].groups.pop()

    def _require_no_name(self) -> None:
        if self.name and len(self.stack) > 1:
            raise self.source.error(self.line, f'expected a set after "{shown(self.name)}".')

    def _end_run(self) -> None:
        group = self.stack[-1]
        run, group.run = group.run, []
        if run and group is not self.top:
            group.runs.append(run)
        elif not _FILLER.fullmatch(text := " ".join(run)):
            if group.groups:
                cause = "stands outside the brackets. Put it in a set, or # before it."
                raise self.source.error(self.line, f'"{shown(text)}" {cause}')
            self.source.changed("title_rows", 1, f'Text above the sets ("{shown(text)}"), ignored')


def _plain(text: str) -> str:
    """Without what Python and LaTeX put around the brackets."""
    text = _WRAPPERS.sub(lambda found: found[1] or "", text)
    if "\\{" not in text:
        return text
    text = re.sub(r"_\{(\w+)\}", r"_\1", _LATEX.sub(" ", text))
    return text.replace("\\{", "{").replace("\\}", "}")


def _not_closed(source: Source, group: _Group) -> InputError:
    return source.error(
        group.line,
        f"the {_CALLED[group.bracket]} is not closed. Add the missing {_CLOSES[group.bracket]}.",
    )


def _unquoted(token: str) -> str:
    """Only quotes, backslashes and code points are unescaped, so that "\\beta" stays as it is."""
    return _ESCAPE.sub(lambda found: found[1] or json.loads(f'"{found[0]}"'), token[1:-1])
