"""The quiz hides what is to come, counts first tries, and marks as the graph says it should."""

import pytest
from playwright.sync_api import expect

import kpcore as kp
from kpcore.search.algorithm_list import ALGORITHMS
from tests.kpui.players import TRACED, example_trace, open_player, press_keys

# Each question, with what it says of every option. For bits, of every single bit set.
ALL_QUESTIONS = """async (packed) => {
  const model = indexTrace(await unpack(packed));
  return model.events.flatMap((_, step) => {
    const question = step && questionBefore(model, step);
    if (!question) return [];
    const faults = question.options.map(({ value }) => question.fault([value]));
    return [{ ...question, step, faults, fault: null }];
  });
}"""


def questions_of(player):
    return player.page.evaluate(ALL_QUESTIONS, player.packed)


def go_to_question(player, wanted):
    question = next(each for each in questions_of(player) if wanted in each["prompt"])
    player.page.get_by_label("Step", exact=True).fill(str(question["step"] - 1))
    press_keys(player, "q", "ArrowRight")
    expect(player.page.locator(".quiz")).to_contain_text(question["prompt"])
    return question


@pytest.fixture
def player(visit, tmp_path):
    return open_player(visit, tmp_path, kp.trace(kp.sample("bitclq"), algorithm="immce"))


@pytest.mark.parametrize("name", TRACED)
def test_each_question_has_one_right_option_and_explains_the_others(visit, tmp_path, name):
    trace = example_trace(ALGORITHMS[name])
    questions = questions_of(open_player(visit, tmp_path, trace))
    assert questions
    for question in (each for each in questions if each["form"] != "bits"):
        marked = zip(question["options"], question["faults"], strict=True)
        assert [option["text"] for option, fault in marked if not fault] == [question["answer"]]
        assert len(question["options"]) > 1


def test_pivots_and_bits_are_marked_as_the_graph_says(visit, tmp_path):
    trace = example_trace(ALGORITHMS["basic"])
    graph = trace.cliques.graph
    edges = {frozenset(edge) for edge in zip(*graph.edges, strict=True)}
    forms = set()
    for question in questions_of(open_player(visit, tmp_path, trace)):
        event = trace[question["step"]]
        focus = event.focus.bit_length() - 1
        offered = {option["value"]: option["text"] for option in question["options"]}
        if question["form"] == "bits":
            joined = event.kind == "branch"
            ones = [text for v, text in offered.items() if ({v, focus} in edges) == joined]
            assert question["answer"] == (", ".join(ones) or "none")
        elif question["form"] == "vertex":
            candidates = [v for v in range(graph.vertex_count) if event.candidates >> v & 1]
            best = max(offered, key=lambda u: sum({u, v} in edges for v in candidates))
            assert question["answer"] == offered[best]
        forms.add(question["form"])
    assert forms == {"bits", "vertex", "option"}


def test_nothing_to_come_is_shown_or_reached(player):
    page = player.page
    press_keys(player, "q", "End", "n", "p", "o")
    assert page.locator(".position").inner_text() == "Step 1"
    assert page.get_by_label("Step", exact=True).get_attribute("max") == "0"
    assert page.locator(".chips").inner_text() == "none so far"
    assert "pruned" not in page.locator(".counters").inner_text()
    expect(page.get_by_role("button", name="Next prune")).to_be_hidden()
    press_keys(player, *["ArrowRight"] * 9)
    expect(page.locator(".sentence")).to_be_hidden()
    expect(page.locator(".score")).to_contain_text("0 of 0")
    press_keys(player, "q")
    assert page.locator(".chips button").count() == 2


def test_a_miss_stays_a_miss_after_stepping_back(player):
    page = player.page
    press_keys(player, "p", "ArrowLeft", "q", "ArrowRight")
    page.get_by_role("button", name="It goes on").click()
    player.sees("The answer is “It is cut: too little is left”").sees(
        "does not keep a branch alive"
    )
    expect(page.locator(".sentence")).to_be_visible()
    press_keys(player, "ArrowLeft", "ArrowRight", "b")
    player.sees("Right.").sees("Only the first try counts").sees("first try: 0 of 1")


def test_next_is_dimmed_while_a_question_waits(player):
    onward = player.page.get_by_role("button", name="Next", exact=True)
    press_keys(player, "p", "ArrowLeft", "q", "ArrowRight")
    expect(onward).not_to_have_css("opacity", "1")
    press_keys(player, "b")
    expect(onward).to_have_css("opacity", "1")


def test_a_step_seen_with_the_quiz_off_is_not_counted(player):
    press_keys(player, "p", "ArrowLeft", "q", "ArrowRight", "q", "ArrowRight", "ArrowLeft")
    press_keys(player, "q", "ArrowRight", "b")
    player.sees("Seen, so not counted").sees("first try: 0 of 0")


def test_bits_are_set_by_clicking_vertices(player):
    go_to_question(player, "Now 1 is added")
    for name in "2345689":  # its own part, and its neighbours
        player.page.locator(f'.graph [data-vertex="{int(name) - 1}"]').click()
    press_keys(player, "Enter")
    player.sees("first try: 1 of 1")


def test_a_pivot_is_chosen_in_the_graph(visit, tmp_path):
    player = open_player(visit, tmp_path, example_trace(ALGORITHMS["basic"]))
    question = go_to_question(player, "best pivot")
    wrong = next(each for each in question["options"] if each["text"] != question["answer"])
    player.page.locator(f'.graph [data-vertex="{wrong["value"]}"]').click()
    player.sees(f"{wrong['text']} fits").sees("first try: 0 of 1")
