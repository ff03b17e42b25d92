"""Property tests draw the same examples whatever else a worker has done."""

import importlib

from hypothesis import given, settings
from hypothesis import strategies as st


def drawn_examples():
    examples = []

    @settings(max_examples=100)
    @given(st.lists(st.integers(), min_size=3, max_size=3))
    def record(numbers):
        examples.append(numbers)

    record()
    return examples


def test_importing_a_module_changes_no_example(tmp_path, monkeypatch):
    before = drawn_examples()
    (tmp_path / "many_constants.py").write_text(f"NUMBERS = {list(range(7000, 7500))}")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("many_constants")
    assert drawn_examples() == before
