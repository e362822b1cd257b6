import pytest

from hitset.cli.sweep import sweep
from hitset.experiments.spec import edited, parse, presets
from hitset.model import InputError
from tests.experiments.helpers import SMALL


def test_settings_at_the_top_hold_for_every_method_that_does_not_overrule_them():
    spec = parse('fallback = "random"' + SMALL + '[[methods]]\nfallback = "low-degree"')
    assert list(spec.methods) == ["Strategy 3, random fallback", "Greedy", "Strategy 3"]
    assert spec.instances.at(20) == {"n": 12, "m": 20}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seeds = 2", "seed = 2", "no key 'seed'. It takes: title"),
        ("seeds = 2", "seeds = ", r"line 2"),
        ("seeds = 2", "seeds = 0", "1 or more"),
        ("seeds = 2", "seeds = true", "whole number"),
        ("seeds = 2", "seeds = 1000000", "8,000,000 runs"),
        ("seeds = 2", 'keep = "worst"', '"all" or "best"'),
        ("seeds = 2", 'show = "size"', "one of objective"),
        ("seeds = 2", 'problem = "sorting"', "no problem 'sorting'"),
        ("seeds = 2", 'problem = "minimum-union"', "needs a value for p"),
        ("seeds = 2", "time_limit = -1", "time limit"),
        ("seeds = 2", "title = " + "[" * 5000, "recursion"),
        ("n = 12", "n = [12, 13]", "one parameter is swept"),
        ("n = 12", "n = 5", "room for 10"),
        ("n = 12", 'path = "here"', "has no 'path'"),
        ("[10, 20]", "[]", "at least one value"),
        ("[10, 20]", "[10, 10]", "none twice"),
        ("[10, 20]", "[[10]]", "whole number"),
        ("strategy = 3", "strategy = 5", "no strategy '5'"),
        ("strategy = 3", 'fallback = "high"', "low-degree or random"),
        ("strategy = 3", "options.depth = 3", "no option 'depth'"),
        ("strategy = 3", 'method = "greedy"', "two methods are called 'Greedy'"),
        ("strategy = 3", '[[references]]\nmethod = "Other"', "one of: Strategy 3, Greedy"),
        ("strategy = 3", '[[references]]\nmethod = "Greedy"\nfigures.ratio = [1, 2]', "a mean"),
        ("[[methods]]", "[[method]]", "no key 'method'"),
    ],
    ids=lambda text: text[:24],
)
def test_a_mistake_is_named_before_any_run(old, new, message):
    with pytest.raises(InputError, match=f"(?s)^mine.toml: .*{message}"):
        parse(SMALL.replace(old, new), "mine.toml")


def test_editing_keeps_comments_and_adds_keys_at_the_top():
    text = edited("# Mine\n" + SMALL.replace("seeds = 2", ""), seeds=5)
    assert "# Mine" in text
    assert parse(text).seeds == 5


def test_presets_hold_the_figures_of_the_thesis_and_the_help_names_them():
    known = presets()
    assert all(name in sweep.help for name in known)
    assert known["rome"].references[0].figures["objective"]["mean"] == 17.53
    assert all("another network" in cited.source for cited in known["network"].references)
    for cited in known["fallbacks"].references:
        assert known["fallbacks"].methods[cited.method].options["unsound-extended-triangle"]
        assert not {"bound", "ratio"} & set(cited.figures)
