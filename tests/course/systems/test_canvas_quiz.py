"""The package, read by the rules of Canvas's importer (gems/plugins/qti_exporter/lib/qti)."""

import html
import io
import re
from base64 import b64decode
from decimal import Decimal
from urllib.parse import unquote_plus
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest
from attrs import evolve

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.quiz import quiz_files
from tests.course.instructor import NAME, WORKSHEETS, roster

# Of the tags that its sanitiser has always kept. It drops any other, and keeps the text within.
KEPT_TAGS = {
    "div",
    "p",
    "b",
    "img",
    "table",
    "caption",
    "tr",
    "th",
    "td",
    "ol",
    "li",
    "span",
    "code",
}
MAY_BE_DROPPED = {"details", "summary"}


class Imported:
    """What Canvas would make of a package. `groups` holds each one's points and its questions."""

    def __init__(self, data):
        self.archive = ZipFile(io.BytesIO(data))
        manifest = self.xml("imsmanifest.xml", "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
        resources = {each.get("identifier"): each for each in manifest.iter("resource")}
        self.listed = [file.get("href") for file in manifest.iter("file")]
        assert sorted([*self.listed, "imsmanifest.xml"]) == sorted(self.archive.namelist())
        (quiz,) = (each for each in resources.values() if each.get("type") == "imsqti_xmlv1p2")
        root = self.xml(
            quiz.find("file").get("href"), "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
        )
        (assessment,) = root.findall("assessment")
        self.ident = assessment.get("ident")

        meta = resources[quiz.find("dependency").get("identifierref")]
        assert meta.get("type").endswith("learning-application-resource")
        assert meta.find("file").get("href") == f"{self.ident}/assessment_meta.xml"
        settings = self.xml(meta.get("href"), "http://canvas.instructure.com/xsd/cccv1p0")
        self.settings = {each.tag: each.text for each in settings}

        idents = [each.get("ident") for tag in ("section", "item") for each in root.iter(tag)]
        assert len(set(idents)) == len(idents)
        assert all(re.fullmatch(r"[a-z]\w*", each) for each in idents)
        self.groups = []
        for group in assessment.find("section[@ident='root_section']"):
            selection = group.find("selection_ordering/selection")
            assert selection.findtext("selection_number") == "1"
            points = float(selection.findtext("selection_extension/points_per_item"))
            self.groups.append((points, [*map(self.question, group.findall("item"))]))

    def xml(self, path, namespace):
        """Canvas's selectors see no element that has a prefix."""
        text = self.archive.read(path).decode()
        assert f' xmlns="{namespace}"' in text and not re.search(r"<\w+:", text)
        return fromstring(text.replace(f' xmlns="{namespace}"', "").encode())

    def illustrated(self, mattext):
        assert mattext.get("texttype") == "text/html"
        assert set(re.findall(r"<(\w+)", mattext.text)) <= KEPT_TAGS | MAY_BE_DROPPED
        (address,) = re.findall(r'<img src="([^"]+)"', mattext.text)
        path = unquote_plus(address).removeprefix("$IMS-CC-FILEBASE$/")
        assert path in self.listed
        return html.unescape(mattext.text), self.archive.read(path)

    def question(self, item):
        fields = {field[0].text: field[1].text for field in item.iter("qtimetadatafield")}
        feedback = {
            each.get("ident"): each.find("flow_mat/material/mattext")
            for each in item.findall("itemfeedback")
        }
        *remarks, scoring = item.findall("resprocessing/respcondition")
        assert all(
            rule.get("continue") == "Yes" and rule.find("setvar") is None for rule in remarks
        )
        assert (scoring.get("continue"), scoring.findtext("setvar")) == ("No", "100")
        shown = {
            rule.findtext("conditionvar/varequal"): feedback.pop(
                rule.find("displayfeedback").get("linkrefid")
            )
            for rule in remarks
        }
        assert not feedback
        (response,) = item.findall("presentation/*[@ident]")
        assert {each.get("respident") for each in item.iterfind(".//*[@respident]")} == {
            response.get("ident")
        }
        if fields["question_type"] == "numerical_question":
            assert response.find("render_fib").get("fibtype") == "Decimal"
            answers = [*map(number_of, item.iterfind(".//conditionvar/or"))]  # each earns 100
            assert len(item.findall(".//varequal")) == len(answers)
        else:
            assert fields["question_type"] == "multiple_choice_question"
            right = scoring.findtext("conditionvar/varequal")
            answers = [
                (each.findtext("material/mattext"), label == right, shown[label].text)
                for each in response.iterfind("render_choice/response_label")
                for label in [each.get("ident")]
            ]
        return {
            "points": float(fields["points_possible"]),
            "text": self.illustrated(item.find("presentation/material/mattext")),
            "solution": self.illustrated(shown[None]),
            "answers": answers,
        }


def number_of(either):
    exact, low, high = (Decimal(either.findtext(t)) for t in ("varequal", "*/vargte", "*/varlte"))
    assert high - exact == exact - low
    return float(exact), float(high - exact)


def files_of(worksheet, variants, title="A title"):
    return quiz_files(worksheet.name, title, worksheet.rules, variants, SeededRandom())


@pytest.mark.parametrize("worksheet", WORKSHEETS, ids=lambda worksheet: worksheet.name)
def test_each_question_is_a_group_of_the_variants_that_moodle_has(worksheet):
    variants = [worksheet.problems(SeededRandom(seed)) for seed in "ab"]
    files = files_of(worksheet, variants)
    quiz = Imported(files["canvas-qti.zip"])
    bank = (each for each in fromstring(files["moodle.xml"]) if each.get("type") != "category")
    assert quiz.settings["points_possible"] == "15"
    assert (quiz.settings["title"], quiz.settings["shuffle_answers"]) == ("A title", "true")
    for (points, group), problems in zip(quiz.groups, zip(*variants, strict=True), strict=True):
        for question, problem in zip(group, problems, strict=True):
            twin = next(bank)
            assert points == question["points"] == problem.marks
            assert problem.prompt in question["text"][0]
            assert question["text"][1] == b64decode(twin.findtext("questiontext/file"))
            assert question["solution"][1] == b64decode(twin.findtext("generalfeedback/file"))
            if problem.form == "number":
                assert len(twin.findall("answer")) > 1
                assert question["answers"] == [(float(problem.answer), problem.tolerance)]
            else:
                assert [text for text, right, _ in question["answers"] if right] == [problem.answer]
                assert question["answers"] == [
                    (
                        each.findtext("text"),
                        each.get("fraction") == "100",
                        html.unescape(each.findtext("feedback/text")),
                    )
                    for each in twin.findall("answer")
                ]


def test_an_instructors_text_stays_text():
    worksheet, odd = WORKSHEETS[0], 'a < b & <img src="figure.svg"> <table >'
    number = next(each for each in worksheet.problems(SeededRandom()) if each.form == "number")
    problem = evolve(number, prompt=odd + "\x0b", answer="1,25", tolerance=0.1)
    quiz = Imported(files_of(worksheet, [[problem]], odd)["canvas-qti.zip"])
    [(_, [question])] = quiz.groups
    assert quiz.settings["title"] == odd and odd in question["text"][0]
    assert question["answers"] == [(1.25, 0.1)]


def test_a_secret_decides_the_bytes_and_another_quiz_would_not_replace_this_one(cli, tmp_path):
    for out, secret in ("a", "one"), ("b", "one"), ("c", "two"):
        cli("assign", NAME, *roster(out), "--out", out, "--secret", secret)
    a, b, c = ((tmp_path / out / "instructor/canvas-qti.zip").read_bytes() for out in "abc")
    assert a == b
    assert Imported(a).ident != Imported(c).ident
