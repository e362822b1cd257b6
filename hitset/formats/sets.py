"""Sets as a lecture, LaTeX or Python writes them: `E = {{1, 2, 3}, {3, 4}}`."""

import json
import re
from dataclasses import dataclass, field

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, limits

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
_ESCAPE = re.compile(r"""\\([\\'"])|(?:\\u[0-9a-fA-F]{4})+""")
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
    top = _tree(source)
    edges = building.Edges(source)
    if not top.groups:
        raise source.error(None, "there is no set in it. Write edges such as {1, 2, 3}, {3, 4}.")
    for group in top.groups:
        _collect(source, group, edges, outermost=len(top.groups) == 1)
    ordered = not re.search(rb"\{[^{}\[\]()]*\}", source.data)
    return edges.build(words=True, pairs=edges.are_pairs(), directed=None if ordered else False)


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
        edges.add(words, group.line)


def _members(source: Source, group: _Group) -> list[str]:
    """With commas, a name may hold spaces; without, spaces part the names."""
    runs = [run for run in (*group.runs, group.run) if run]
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


def _tree(source: Source) -> _Group:
    """All brackets, nested, inside a group that stands for the whole text."""
    text = _WRAPPERS.sub(lambda found: found[1] or "", source.data.decode())
    if "\\{" in text:
        text = re.sub(r"_\{(\w+)\}", r"_\1", _LATEX.sub(" ", text))
        text = text.replace("\\{", "{").replace("\\}", "}")
    stack, line, name = [_Group("", 1)], 1, ""
    for count, token in enumerate(_TOKEN.finditer(text + "\n")):
        kind, group = token.lastgroup, stack[-1]
        if count % 2**16 == 0:
            source.progress(token.start() / len(text))
        if kind == "word":
            group.run.append(token[0])
        elif kind == "quoted":
            group.run.append(_unquoted(token[0]))
        elif kind == "mark" and token[0] in ":=":
            name, group.run = " ".join(group.run), []
        elif kind == "mark" or kind == "newline":
            if len(stack) == 1:
                _outside(source, group, line)
            elif group.run:
                group.runs.append(group.run)
            if kind == "mark" and name and len(stack) > 1:
                raise source.error(line, f'expected a set after "{shown(name)}".')
            group.run = []
            line += kind == "newline"
        elif kind == "open" or kind == "empty":
            if len(stack) == 1:
                _outside(source, group, line)
                group.run = []
            elif group.run or (group.runs and not group.groups):
                raise _not_closed(source, group)
            group.groups.append(_Group(token[0], line, name))
            name = ""
            if kind == "open":
                stack.append(group.groups[-1])
                source.require_within(
                    len(stack) - 1, limits.MAX_NESTING, "levels of brackets", line
                )
        elif kind == "close":
            if len(stack) == 1 and not re.fullmatch(r"[0-9]+\)", "".join(group.run) + token[0]):
                raise source.error(line, f'"{token[0]}" closes nothing. Remove it, or open it.')
            if len(stack) > 1 and token[0] != _CLOSES[stack.pop().bracket]:
                raise _not_closed(source, group)
            if name and len(stack) >= 1 and group.bracket:
                raise source.error(line, f'expected a set after "{shown(name)}".')
            if group.bracket == "(" and [*group.runs, group.run] == [["V"], ["E"]]:
                stack[-1].groups.pop()  # H = (V, E)
    if len(stack) > 1:
        raise _not_closed(source, stack[-1])
    return stack[0]


def _outside(source: Source, top: _Group, line: int) -> None:
    """Words outside all brackets: a title above the sets, or a mistake among them."""
    text = " ".join(top.run)
    if re.fullmatch(r"|[-*•.]|[0-9]+\.?|and|with|where", text) and not text.isdigit():
        return
    if (top.groups and not text.isdigit()) or (top.groups and top.groups[-1].line == line):
        raise source.error(
            line, f'"{shown(text)}" stands outside the brackets. Put it in a set, or # before it.'
        )
    source.changed("title_rows", 1, f'Text outside the sets ("{shown(text)}"), ignored')


def _not_closed(source: Source, group: _Group) -> Exception:
    return source.error(
        group.line,
        f"the {_CALLED[group.bracket]} is not closed. Add the missing {_CLOSES[group.bracket]}.",
    )


def _unquoted(token: str) -> str:
    """Only quotes, backslashes and code points are unescaped, so that "\\beta" stays as it is."""
    return _ESCAPE.sub(lambda found: found[1] or json.loads(f'"{found[0]}"'), token[1:-1])
