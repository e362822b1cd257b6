"""The words of a hitting-set run. Rules beyond the thesis come last, and so shift no colour."""

from dataclasses import replace

from hitset.hitting import rules
from hitset.hitting.optimise import words as improvement
from hitset.hitting.optimise.diagrams import diagrams as diagrams

_BY_RULES = [replace(rule.words, early=rule.id == "clique") for rule in rules.RULES.values()]
_THESIS = len(rules.THESIS_RULES)
RULES = (*_BY_RULES[:_THESIS], *improvement.RULES, *_BY_RULES[_THESIS:])
