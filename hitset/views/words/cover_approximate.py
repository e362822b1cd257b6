"""Words for the approximate vertex-cover methods."""

from hitset.views.words import RuleWords

RULES: tuple[RuleWords, ...] = ()
