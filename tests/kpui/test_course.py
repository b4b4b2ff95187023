"""Exercise sheets, their key, and players in a notebook's outputs."""

import io
import re
import zipfile

import pytest
from playwright.sync_api import expect

import kpcore as kp
from kpcore.experiments.exercises.choosing import searches
from kpcore.experiments.exercises.pages import KEY, exercise_pages, write_pages
from kpcore.experiments.exercises.questions import questions
from tests.kpcore.search.test_own_algorithm import mine


def printed_pages(visitor):
    return len(re.findall(rb"/Type\s*/Page\b", visitor.page.pdf(format="Letter")))


def test_learn_makes_the_sheets_and_the_key_opens_each_search(visit, tmp_path):
    visitor = visit("/learn").tick("Exercise sheets").type("Students", 300)
    visitor.press("Make the sheets").sees("Choosing graphs").press("Stop").sees("Start again")
    visitor.type("Students", 2).type("Seed", 7).click("Make the sheets")
    zipfile.ZipFile(io.BytesIO(visitor.download("Download the sheets"))).extractall(tmp_path)
    chosen = searches("immce", 2, 7)
    pages = {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()}
    assert pages == exercise_pages(chosen, 7)

    key = visit((tmp_path / KEY).as_uri())
    for number, search in enumerate(chosen):
        key.page.get_by_role("link", name="Pivot").nth(number).click()
        pivot = next(each for each in questions(search) if each.topic == "Pivot")
        expect(key.page.locator(".sentence")).to_have_text(search[pivot.step - 1].sentence)
        key.page.get_by_role("link", name="Back to the key").click()


@pytest.mark.parametrize("algorithm", ["mmce", "es-intelligent"])
def test_a_sheet_is_one_page_and_the_key_prints_them_all(visit, tmp_path, algorithm):
    write_pages(exercise_pages(searches(algorithm, 3, 0), 0), tmp_path)
    assert printed_pages(visit((tmp_path / "sheet-001.html").as_uri())) == 1
    key = visit((tmp_path / KEY).as_uri())
    key.page.evaluate("() => { window.print = () => {}; }")
    key.page.get_by_role("button", name="Print all the sheets").click()
    key.page.emulate_media(media="print")
    expect(key.page.locator("#answers")).to_be_hidden()
    assert printed_pages(key) == 3


def test_two_players_in_a_notebook_keep_their_own_steps(visit, save):
    traces = [kp.trace(kp.sample("bitclq"), algorithm=each) for each in ("immce", mine)]
    outputs = '<meta charset="utf-8">' + "".join(each._repr_html_() for each in traces)
    page = visit(save("notebook.html", outputs).as_uri()).page
    first, second = (page.frame_locator("iframe").nth(index) for index in (0, 1))
    first.get_by_role("button", name="Next", exact=True).click()
    second.get_by_role("button", name="Next", exact=True).click()
    page.keyboard.press("ArrowRight")
    expect(second.locator(".sentence")).to_have_text(traces[1][2].sentence)
    expect(first.locator(".sentence")).to_have_text(traces[0][1].sentence)
    expect(second.locator("[aria-current=step]")).to_contain_text("see.branch")
    expect(second.locator(".frames b")).to_have_text(["extend", "extend"])


def test_a_link_restores_two_algorithms_side_by_side(visit):
    visitor = visit("/trace?sample=bitclq&algorithm=mmce&against=immce")
    expect(visitor.page.locator(".duel")).to_contain_text("iMMCE")
    assert "against=immce" in visitor.page.url
    visit("/trace?sample=bitclq&algorithm=mmce&against=basic", beside=visitor).sees("Bitsets")


def test_on_a_phone_a_question_follows_its_example(visit):
    page = visit("/learn").page
    page.set_viewport_size({"width": 390, "height": 844})
    question, example = page.locator(".st-key-question"), page.locator("[data-vertices]").first
    expect(question).to_be_visible()
    page.wait_for_function("document.querySelector('.st-key-question').offsetWidth < 390")
    assert question.bounding_box()["y"] > example.bounding_box()["y"]


def test_the_chance_lessons_pictures_do_not_answer_its_question(visit):
    visitor = visit("/learn").tick("Large, but by chance").sees("The most surprising")
    captions = visitor.page.get_by_text(re.compile(r"Surprise -?[\d.]+, \w+ chance"))
    expect(captions.first).to_contain_text("beyond chance")
    assert "within chance" not in " ".join(captions.all_text_contents())
    visitor.tick("no").sees("Right.")
