import pytest

from validation.check import cases, topics

CASES = [case for topic in topics() for case in cases(topic)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.__module__.split('.')[1]}.{case.__name__}")
def test_agrees_with_its_reference(case):
    checks = list(case())
    assert checks
    assert case.__doc__, "a check names its source"
    assert [(check, check.difference) for check in checks if not check.holds] == []
