"""Whether a rerun agrees with its paper, and why."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from kpcore.experiments.claims import RATE, Claim, Pair, Row, finished
from kpcore.experiments.sweeps import Experiment
from kpcore.model.errors import counted, listed
from kpcore.search.algorithm_list import ALGORITHMS

AGREES, DIFFERS, NONE = "Agrees with the paper", "Differs from the paper", "No verdict"


@dataclass(frozen=True)
class Verdict:
    word: str
    scope: str  # what the word rests on
    findings: tuple[str, ...]  # one for each claim


def verdict(experiment: Experiment, rows: Sequence[Row]) -> Verdict:
    """From the rows of `run_experiment`, which may have been stopped."""
    judged = [_judge(experiment, claim, rows) for claim in experiment.claims]
    findings = tuple(finding for _, finding in judged)
    results = [result for result, _ in judged]
    planned = experiment.seeds * sum(
        len(setting.only or experiment.algorithms) for setting in experiment.settings
    )
    if len(rows) < planned:
        scope = (
            f"It was stopped after {len(rows)} of {planned} runs. What follows holds for the "
            "graphs that were run, and says nothing about the rest."
        )
        return Verdict(NONE, scope, findings)
    if not all(row["agrees"] for row in rows):
        return Verdict(NONE, "The algorithms found different cliques.", ())
    if False in results:
        scope = f"{results.count(False)} of {counted(len(results), 'claim')} did not hold here."
        return Verdict(DIFFERS, scope, findings)
    if None in results:
        return Verdict(NONE, "Too few settings could be decided.", findings)
    scope = "Only the claims below were tested, and only on these graphs."
    return Verdict(AGREES, scope, findings)


def _judge(experiment: Experiment, claim: Claim, rows: Sequence[Row]) -> tuple[bool | None, str]:
    settings = _pairs_by_setting(experiment, claim, rows)
    results = {label: claim.holds_in(pairs) for label, pairs in settings.items() if pairs}
    held, failed = ([at for at in results if results[at] is result] for result in (True, False))
    sentences = [f"{claim.words}: true in {len(held)} of {counted(len(settings), 'setting')}."]
    gaps: dict[str, list[str]] = {}
    for label, pairs in settings.items():
        if label not in held:
            gaps.setdefault("False" if label in failed else _why_open(claim, pairs), []).append(
                label
            )
    for why, labels in gaps.items():
        where = f"at {experiment.axis} = {'; '.join(labels)}"
        sentences.append(f"False {where}." if why == "False" else f"Not known {where}: {why}.")
    sentences += _figures(claim, [settings[label] for label in (*held, *failed)])
    differs = len(failed) > claim.exceptions
    if differs and claim.if_not:
        sentences.append(f"A likely reason: {claim.if_not}")
    return False if differs else len(held) > len(failed) or None, " ".join(sentences)


def _pairs_by_setting(
    experiment: Experiment, claim: Claim, rows: Sequence[Row]
) -> dict[str, list[Pair]]:
    """Only graphs that both have run on, so that like is compared with like."""
    runs = {(row["setting"], row["seed"], row["algorithm"]): row for row in rows}
    return {
        setting.label: [
            (leader, rival)
            for seed in range(experiment.seeds)
            if (leader := runs.get((setting.label, seed, claim.leader)))
            and (rival := runs.get((setting.label, seed, claim.rival)))
        ]
        for setting in experiment.settings
        if not setting.only
    }


def _why_open(claim: Claim, pairs: Sequence[Pair]) -> str:
    if not pairs:
        return "not run"
    least, most = claim.lead_in(pairs)
    if least == most:
        return "too close to call"
    if claim.measure == RATE:
        return "neither found a clique in the time"
    late = [
        ALGORITHMS[runs[0]["algorithm"]].title
        for runs in zip(*pairs, strict=True)
        if not finished(runs)
    ]
    return f"{listed(late)} timed out" if late else "both measured 0"


def _figures(claim: Claim, decided: Sequence[Sequence[Pair]]) -> list[str]:
    """The size of the lead, and whether a smaller tree explains it."""
    leader, rival = ALGORITHMS[claim.leader].title, ALGORITHMS[claim.rival].title
    leads = [claim.lead_in(pairs) for pairs in decided]
    exact = [least for least, most in leads if least == most and 0 < least < math.inf]
    if not exact:
        return []
    if claim.measure != "seconds":
        return [f"In {claim.measure}, {leader} had {_span(exact)} times as many as {rival}."]
    whole = [pairs for pairs in decided if all(map(finished, pairs))]
    trees = [
        sum(theirs["nodes"] for _, theirs in pairs) / sum(ours["nodes"] for ours, _ in pairs)
        for pairs in whole
    ]
    if max(exact) < 1:
        leader, rival = rival, leader
        exact, trees = [1 / lead for lead in exact], [1 / lead for lead in trees]
    timing = f"Where both finished, {rival} took {_span(exact)} times as long as {leader}"
    if set(trees) == {1}:
        return [f"{timing}.", "They visited as many nodes, so the gap is in the cost of a node."]
    return [f"{timing}, and visited {_span(trees)} times as many nodes."]


def _span(ratios: Iterable[float]) -> str:
    ordered = sorted(ratios)
    ends = (f"{end:,.0f}" if end >= 10 else f"{end:.3g}" for end in (ordered[0], ordered[-1]))
    return " to ".join(dict.fromkeys(ends))
