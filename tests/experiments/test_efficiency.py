from itertools import islice
from statistics import fmean, stdev

import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

import etsp_teach as et
from etsp_teach.experiments import published
from etsp_teach.experiments.efficiency import (
    SIZES,
    excess_over_stewart,
    run_trials,
    set_seeds,
    summarise,
)


@pytest.mark.parametrize(
    ("rows", "mean", "deviation"),
    [
        (published.STEWART[25], 1.12290, 0.11655),
        (published.STEWART[50], 1.11560, 0.07681),
        (published.STEWART[100], 1.09500, 0.07645),
        (published.HEURISTIC_C[25], 1.14542, 0.16482),
        (published.HEURISTIC_C[50], 1.14765, 0.09653),
        (published.HEURISTIC_C[100], 1.12514, 0.08745),
    ],
)
def test_the_papers_rows_give_its_means_and_a_third_of_its_deviations(rows, mean, deviation):
    assert fmean(rows) == pytest.approx(mean, abs=1e-6)
    assert 3 * stdev(rows) == pytest.approx(deviation, abs=1e-5)


def test_a_trial_can_be_made_again_from_its_seed():
    options = {"stewart": {"method": "stewart"}, "c": {}, "c --no-flips": {"flips": False}}
    trials = run_trials(sets=2, seed=5)
    assert len(trials) == 2 * 3 * 3
    for trial in trials:
        points = et.random_points(trial.n, trial.seed).coordinates
        mst = minimum_spanning_tree(cdist(points, points)).sum()
        tour = et.solve(points, **options[trial.method])
        assert trial.efficiency == pytest.approx(tour.length / (1.102 * mst))
        assert trial.brute_force == tour.brute_force


def test_no_two_sizes_or_seeds_share_a_set():
    seeds = [s for n in SIZES for seed in range(3) for s in islice(set_seeds(n, seed), 100)]
    assert len(set(seeds)) == 900


def test_more_sets_keep_the_earlier_ones():
    assert set(run_trials(2)) < set(run_trials(3))


def test_our_means_agree_with_the_papers_and_stewart_wins():
    trials = run_trials(20)
    for n in SIZES:
        stewart, *others = summarise(trials, n)
        assert stewart.difference.could_be_zero
        for summary in others:
            assert summary.paper == published.HEURISTIC_C[n]
            assert abs(summary.difference.mean) < 0.04
            ours, paper = excess_over_stewart(summary, stewart)
            assert 0 < ours.mean < 0.06
            assert 0.02 < paper.mean < 0.03
