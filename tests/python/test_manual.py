import re

import pytest

from support import ROOT, run_program


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/migrating.md"])
def test_the_examples_run(page):
    examples = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    assert examples
    run_program(f"""
        import time
        time.sleep = lambda seconds: None
        for example in {examples!r}:
            exec(example, {{}})
    """, PYTHONUTF8="1")
