from random import Random

import pytest
from scipy import stats

from etsp_teach.experiments.estimates import difference, mean_of, student_t


@pytest.mark.parametrize("freedom", [1, 1.03, 2, 4.5, 9, 99, 10_000])
def test_students_t_is_scipys(freedom):
    assert student_t(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), rel=1e-4)


@pytest.mark.parametrize("size", [2, 10, 100])
def test_intervals_are_scipys(size):
    random = Random(size)
    first = [random.gauss(1.1, 0.08) for _ in range(size)]
    second = [random.gauss(1.2, 0.02) for _ in range(10)]
    for ours, theirs in [
        (mean_of(first), stats.ttest_1samp(first, 0)),
        (difference(first, second), stats.ttest_ind(first, second, equal_var=False)),
    ]:
        ends = ours.mean - ours.margin, ours.mean + ours.margin
        assert ends == pytest.approx(tuple(theirs.confidence_interval()), abs=1e-4)
        assert ours.could_be_zero == (theirs.pvalue > 0.05)


def test_equal_values_have_no_margin():
    assert mean_of([1.5, 1.5]).margin == 0
