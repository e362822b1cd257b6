"""Files that are no instance, or in a format that is not read. As lines, they would be misread."""

import re

from hitset.formats.source import HEAD, Source

_NO_INSTANCES = (
    (
        rb"(?is)\s*(<\?xml[^>]*>\s*)?(<!--.{0,2000}?-->\s*)?<(!doctype\s+html|html|head|body)\b",
        "this is a web page, not a hypergraph. Download the raw file, not the page that shows it.",
    ),
    (
        rb"version https://git-lfs",
        "this is a Git LFS pointer, not the data. Fetch the file with `git lfs pull`.",
    ),
    (
        rb"(?i)\s*(40[134]|50[023]):? (not found|forbidden|unauthorized|bad gateway|service)",
        "this is a web server's error message, not a hypergraph. Download the file again.",
    ),
)
_COMMENTS = rb"(?:\s*+(?:[#%\\*]|//).*+)*+\s*+"
# A format's name: how its files' names end, and how their content starts below any comments.
_FORMATS = {
    "a UCINET DL file": (r"\.dl", rb"(?i:dl[\s,]+(n[rcm]?|format)\s*=)"),
    "Trivial Graph Format": (r"\.tgf", rb"1\b.*\n2\b.*\n(?:[0-9].*\n)*+#\s*\n[0-9]+ [0-9]"),
    "a Large Graph Layout file": (r"\.lgl", b""),
    "a multi-line adjacency list": ("", rb"(?:\S+ 0\n)*+\S+ [0-9]+\n\S+ \{.*\}\n"),
    "a GUESS GDF file": (r"\.gdf", rb"(?i:nodedef>)"),
    "a Netdraw VNA file": (r"\.vna", b""),
    "a LEDA graph": (r"\.(gw|lgr|leda)", rb"LEDA\.GRAPH"),
    "a LEMON graph": (r"\.lgf", rb"@nodes\s"),
    "a Tulip graph": (r"\.tlp", rb"\(tlp\s"),
    "a Mermaid or PlantUML diagram": (
        r"\.(mmd|puml)",
        rb"(graph|flowchart) (T[DB]|LR|RL|BT)\b|@startuml",
    ),
    "a digraph6 file": (r"\.d6", rb">>digraph6<<"),
    "a SteinLib or TSPLIB file": (r"\.(stp|tsp|hcp)", rb"33D32945|(?:[A-Z_]+ ?:.*\n)+DIMENSION ?:"),
    "a linear programme": (
        r"\.(lp|mps|opb)",
        rb"(?is:(minimi[sz]e|maximi[sz]e)\s.*\n[ \t]*+(subject to|s\.?t\.?)\s)"
        rb"|NAME\b.*\nROWS\s|min: *[-+]",
    ),
    "a SAT formula": (r"\.cnf", b""),
    "a MiniZinc or AMPL model": (r"\.(dzn|mzn|mod)", rb"(param|set) \w+ *:="),
    "a Weka ARFF file": (r"\.arff", rb"(?i:@relation\s)"),
    "YAML with records": ("", rb"(?:.*\n){0,3}? *- (source|from|id|name|nodes|members): "),
    "a Markdown table": ("", rb"\|.*\|\s*\n\|[ :]*---"),
    "a diagnosis matrix": ("", rb"(?:;;;.*\n)++[01 ]+-\s"),
    "gene sets in columns": (r"\.gmx", b""),
    "RDF": (r"\.(nt|ttl|rdf|owl)", rb"@prefix\s|<https?://\S+>\s+<"),
    "XML of another kind": (r"\.(xgmml|gxl)", rb"<[\w:]+(\s+[\w:]+=|>\s*\n\s*<)"),
    "one half of a list of simplices and their sizes": (r"-(simplices|nverts)\.txt", b""),
}


def refuse_no_instance(source: Source) -> None:
    """Refuse what a failed download leaves."""
    for pattern, cause in _NO_INSTANCES:
        if re.match(pattern, source.data[:HEAD]):
            raise source.error(None, cause)


def refuse_other_formats(source: Source) -> None:
    """Refuse a file with the extension or the header of a format that is not read."""
    for what, (ending, start) in _FORMATS.items():
        named = ending and re.search(rf"{ending}(\.(gz|bz2|xz|zip))?$", source.name.lower())
        if named or (start and re.match(rb"%b(?:%b)" % (_COMMENTS, start), source.data[:HEAD])):
            raise source.error(
                None,
                f"by its {'name' if named else 'first lines'} this is {what}, which is not read. "
                "Save it as an edge list, or with one edge a line (--format lines).",
            )
