from hitset.lessons import worksheet
from hitset.ui.learn.worksheet import worksheet_page


def figures(sheet):
    return [task.figure.instance.rows() for task in sheet.tasks]


def test_a_private_sheet_follows_from_its_key_and_does_not_show_it():
    key, other = "7f3a" * 8, "7f3b" * 8
    sheet = worksheet.for_course(1, key)
    assert figures(sheet) == figures(worksheet.for_course(1, f" {key}\n"))
    for rival in (worksheet.for_course(*given) for given in [(1,), (1, other), (2, key)]):
        assert all(a != b for a, b in zip(figures(sheet), figures(rival), strict=True))
    assert sheet.title == "Hitting sets, private sheet 1"
    assert key not in worksheet_page(sheet)


def test_new_keys_are_long_and_differ():
    keys = {worksheet.new_key() for _ in range(50)}
    assert len(keys) == 50 and min(map(len, keys)) >= worksheet.SHORTEST_KEY
