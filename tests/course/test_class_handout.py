"""The class hand-out: what can be unpacked from it, and what a student gets in Chromium."""

import hashlib
import json
import re
import threading
import zlib
from base64 import b64decode
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from attrs import evolve
from pypdf import PdfReader

from etsp_teach.course.assignment import EMAIL, LOGIN, NUMBER, Student, digest
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.class_handout import HANDOUT, class_handout
from etsp_teach.course.class_handout.lookup import plain
from etsp_teach.course.handing_out.assign import assign
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.systems.roster import Roster
from etsp_teach.support.errors import EtspWarning
from etsp_teach.support.files import write_file
from tests.browser import CHROMIUM, QUIET
from tests.course.grading.downloads import EXPORTS
from tests.course.instructor import NAME, scores
from tests.course.worksheets.test_form import AXE, PHONE, Form, opened, own_worksheet
from tests.helpers import ROOT

pytestmark = pytest.mark.usefixtures("cli")

SECRET = "a secret of some length"
ODD_ID = "Zoë <i>&\"'$&\\1" + "z" * 60
CLASS = (
    Student("770101", "Quill One", {LOGIN: "qone", EMAIL: "q.one@example.edu", "Tutor": "shared"}),
    Student("770102", "Quill <b>\nid: Two", {NUMBER: "88-002", LOGIN: "Shared"}),
    Student(ODD_ID, ""),
)
SHORT = Student("1", "A"), Student("A", "1")
HW = Path("hw")
IN_EVERY_FORMAT = [name for name in ASSIGNMENTS if name != "tour-contest"]


def made(name=NAME, students=CLASS, version=2):
    assignment = own_worksheet() if name == "own" else ASSIGNMENTS[name]
    Manifest(name, SECRET, "id", [], version=version).save(HW)
    if name == "own":  # which has no wrong choices to make a quiz of
        assignment.exports = lambda *_: {}
    assign(assignment, HW, Roster(tuple(students), "id"))
    return write_file(HW / HANDOUT, page_of(assignment))


def page_of(assignment=ASSIGNMENTS[NAME]):
    return class_handout(assignment, HW, Manifest.load(HW))


def unpacked(page):
    """All that someone who knows no identifier can get out of the page."""
    pack = b64decode(re.search(r'id="pack"[^>]*>([^<]*)', page)[1])
    table = json.loads(re.search(r'id="handout"[^>]*>([^<]*)', page)[1])["table"]
    assert len({len(entry) for entry in table.values()}) == 1
    return b"".join([page.encode(), zlib.decompress(pack), *map(b64decode, table.values())])


def enter(page, identifier):
    page.get_by_role("textbox").fill(identifier)
    page.keyboard.press("Enter")


def whose(page):
    return page.locator(".class-bar bdi").inner_text()


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=f"Download {name}").click()
    return Path(download.value.path())


def folder_of(student):
    (record,) = (each for each in Manifest.load(HW).students if each.id == student.id)
    return HW / "students" / record.folder


def key_of(student):
    return json.loads((HW / f"instructor/keys/{folder_of(student).name}.json").read_text())


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("name", IN_EVERY_FORMAT)
@pytest.mark.slow
def test_it_holds_no_name_no_identifier_and_no_secret(name, version):
    page = made(name, CLASS[1:], version).read_text("utf-8")
    inside = unpacked(page).lower()
    for word in "quill", "id: two", "770102", "88-002", "zoë", "z" * 60, SECRET:
        assert word.encode() not in inside
    assert ASSIGNMENTS[name].submission_file.encode() in inside
    assert page == page_of(ASSIGNMENTS[name])


def test_it_is_the_same_whatever_the_rosters_order_and_names():
    page = made().read_text("utf-8")
    manifest = Manifest.load(HW)
    turned = [evolve(each, name="Another") for each in reversed(manifest.students)]
    assert class_handout(ASSIGNMENTS[NAME], HW, evolve(manifest, students=turned)) == page
    assert "Your student number, login, e-mail address or student id<" in page


def test_a_late_student_leaves_no_mark_of_being_late():
    roster = Roster(CLASS, "id")
    assign(ASSIGNMENTS[NAME], HW, evolve(roster, students=CLASS[:2]), SECRET)
    late, whole = (assign(ASSIGNMENTS[NAME], root, roster, SECRET) for root in (HW, Path("whole")))
    assert late.handout.read_bytes() == whole.handout.read_bytes()


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("name", IN_EVERY_FORMAT)
def test_the_pack_holds_each_file_byte_for_byte(name, version):
    students = Student("s1"), Student("s2")
    page = made(name, students, version).read_text("utf-8")
    pack = zlib.decompress(b64decode(re.search(r'id="pack"[^>]*>([^<]*)', page)[1]))
    first_line, _, rest = pack.partition(b"\n")
    contents = json.loads(first_line)
    pieces = [*map(BytesIO(rest).read, contents["lengths"])]
    for student in students:
        pieces[:2] = [student.id.encode()] * 2
        copies = [
            {file: b"".join(pieces[number] for number in used) for file, used in copy}
            for copy in contents["copies"]
        ]
        files = {path.name: path.read_bytes() for path in folder_of(student).iterdir()}
        no_name = b'"byline"><bdi></bdi>', b'"byline">'
        assert {file: data.replace(*no_name) for file, data in files.items()} in copies


def test_a_changed_or_missing_file_is_made_again_and_left_as_it_is():
    page = made().read_text("utf-8")
    answers = folder_of(CLASS[0]) / "answers.txt"
    answers.write_text(answers.read_text().replace("Q1: ", "Q1: my answer"))
    (folder_of(CLASS[1]) / "sheet.html").unlink()
    assert page_of() == page
    assert "my answer" in answers.read_text()

    manifest = Manifest.load(HW)
    renamed = [evolve(each, name="Another") for each in manifest.students]
    assert class_handout(ASSIGNMENTS[NAME], HW, evolve(manifest, students=renamed)) == page


def test_a_changed_file_that_cannot_be_made_again_is_left_out(browser):
    path = made()
    (folder_of(CLASS[0]) / "answers.txt").write_text("Q1: my answer")
    later = evolve(ASSIGNMENTS[NAME], generators=ASSIGNMENTS[NAME].generators[:1])
    with pytest.warns(EtspWarning, match="opens nothing for .770101.: their files"):
        write_file(path, page := page_of(later))
    assert b"my answer" not in unpacked(page)
    with opened(browser, path) as form:
        for typed, said in ("qone", "Your copy is not in this page"), ("shared", "opens no copy"):
            enter(form.page, typed)
            assert said in form.page.get_by_role("status").inner_text()
        enter(form.page, "770102")
        assert whose(form.page) == "770102"


def test_a_page_whose_byline_is_unknown_is_left_out():
    made()
    manifest, text = Manifest.load(HW), "<p>For Quill One</p>"
    (folder_of(CLASS[0]) / "sheet.html").write_text(text)
    manifest.students[0].handout["sheet.html"] = digest(text)
    with pytest.warns(EtspWarning, match="770101"):
        assert b"Quill" not in unpacked(class_handout(ASSIGNMENTS[NAME], HW, manifest))


def test_a_student_with_no_identifier_of_their_own_is_named():
    with pytest.warns(EtspWarning, match="opens nothing for .s2.: another student"):
        made(students=[Student("s1", "", {LOGIN: "S2"}), Student("s2")])


def test_a_roster_of_numbers_that_no_student_knows_is_told(cli):
    cli("assign", NAME, "--roster", EXPORTS / "moodle_worksheet_anonymous.csv", "--out", "hw")
    assert "of no use to 'Participant 7001'" in cli.said
    cli("assign", NAME, "--roster", EXPORTS / "moodle_worksheet.csv", "--out", "named")
    assert "of no use" not in cli.said


def test_with_a_list_of_names_it_asks_for_the_name_in_either_order(browser, cli):
    Path("names.txt").write_text("One, Quill\nTwo, Quill\n")
    cli("assign", NAME, "--roster", "names.txt", "--out", "hw")
    with opened(browser, HW / HANDOUT) as form:
        assert form.page.get_by_label("Your name", exact=True).is_visible()
        for typed in "quill two", "Two, Quill":
            enter(form.page, typed)
            assert whose(form.page) == "two-quill"
            form.press("Not you?")


def test_each_identifier_opens_its_own_sheet_however_it_is_typed(browser):
    ways = {
        " #770 101 ": 0,
        "QOne": 0,
        "<Q.One@example.edu>\u200b": 0,
        "７７０１０２": 1,
        "88-002.": 1,
        ODD_ID.replace("ë", "e\u0308"): 2,
    }
    with opened(browser, made()) as form:
        for typed in "", "#", "shared", "77010", "Quill One", "constructor":
            enter(form.page, typed)
            assert form.page.locator("#outcome.warning").is_visible()
        for typed, number in ways.items():
            enter(form.page, typed)
            assert whose(form.page) == CLASS[number].id
            assert form.save() == (folder_of(CLASS[number]) / "answers.txt").read_text("utf-8")
            form.press("Not you?")


@pytest.mark.parametrize("name", [NAME, "break-it"])
def test_from_an_id_to_full_marks_by_keyboard_with_a_draft_and_a_print(browser, cli, name):
    student = SHORT[0]
    with opened(browser, made(name, SHORT)) as form:
        form.page.keyboard.type(student.id + "\n")
        assert whose(form.page) == student.id
        form.fill_by_keyboard(key_of(student)["questions"])
        form.press("Not you?")
        enter(form.page, SHORT[1].id)
        assert form.answers() == {}
        form.page.reload()
        enter(form.page, student.id)
        Path("answers.txt").write_text(form.save(), "utf-8")

        # A copy of the page would hold no answers, and might be handed in.
        assert not form.page.get_by_role("button", name="Download this sheet").count()
        form.page.pdf(path="sheet.pdf")
    printed = "".join(each.extract_text() for each in PdfReader("sheet.pdf").pages)
    assert key_of(student)["sheet"] in printed and "Not you" not in printed
    assert scores(cli("grade", HW, "answers.txt")) == {student.id: 15}


def test_a_sheet_of_format_1_comes_with_its_answer_file(browser):
    with opened(browser, made(version=1)) as form:
        enter(form.page, ODD_ID)
        file = downloaded(form.page, "answers.txt")
        assert file.read_bytes() == (folder_of(CLASS[2]) / "answers.txt").read_bytes()
        assert form.page.locator(".byline").inner_text().startswith(f"{ODD_ID} · sheet ")
        assert form.page.locator("img").count() == 7


@pytest.mark.parametrize(("name", "version"), [("code-zigzag", 2), ("code-predicates", 1)])
def test_starter_files_come_as_one_zip_and_as_text(browser, name, version):
    students = (*SHORT, CLASS[2])
    with opened(browser, made(name, students, version)) as form:
        for student in students:
            enter(form.page, student.id)
            with ZipFile(downloaded(form.page, f"{name}.zip")) as archive:
                got = {each: archive.read(each).decode() for each in archive.namelist()}
            given = {path.name: path.read_text("utf-8") for path in folder_of(student).iterdir()}
            named = f"for {student.name} ({student.id})"
            given["handout.html"] = given["handout.html"].replace(named, f"for {student.id}")
            assert got == given
            starter = ASSIGNMENTS[name].submission_file
            assert form.page.get_by_label(starter).first.input_value() == given[starter]
            form.press("Not you?")


@contextmanager
def served(folder):
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.server_port
        server.shutdown()


@pytest.mark.slow
def test_it_works_over_plain_http_in_a_sandboxed_frame(browser, cli):
    made()
    frame = f'<iframe src="{HANDOUT}" width="1000" height="700" sandbox="{{}}"></iframe>'
    (HW / "course.html").write_text(frame.format("allow-scripts allow-downloads"))
    (HW / "preview.html").write_text(frame.format(""))
    # Under a name that is not localhost, our own server is an insecure context.
    options = [*QUIET, "--no-proxy-server", "--host-resolver-rules=MAP course.test 127.0.0.1"]
    own = browser.browser_type.launch(executable_path=CHROMIUM, args=options)
    with served(HW.resolve()) as port, own:
        page = own.new_page()
        page.goto(f"http://course.test:{port}/preview.html")
        assert page.frames[1].get_by_text("Download the file").is_visible()
        assert not page.frames[1].get_by_role("textbox").is_visible()

        page.goto(f"http://course.test:{port}/course.html")
        inner = page.frames[1]
        assert inner.evaluate("crypto.subtle") is None
        for typed, student in ("88-002", CLASS[1]), ("qone", CLASS[0]):
            inner.get_by_role("textbox").fill(typed)
            page.keyboard.press("Enter")
            assert whose(inner) == student.id
            if student is CLASS[1]:
                inner.get_by_role("button", name="Not you?").click()
        assert inner.get_by_text("This browser keeps no draft").is_visible()
        inner.keyboard = page.keyboard
        Form(inner, False).fill_by_keyboard(key_of(CLASS[0])["questions"])
        with page.expect_download() as download:
            inner.get_by_role("button", name="Save answers.txt").click()
        download.value.save_as("answers.txt")
    assert scores(cli("grade", HW, "answers.txt")) == {"770101": 15}


def test_the_scripts_hash_and_spell_as_python_does(browser):
    folder = ROOT / "etsp_teach/course/class_handout/templates"
    script = "".join((folder / name).read_text("utf-8") for name in ("sha256.js", "lookup.js"))
    texts = ["x" * n for n in range(130)] + ["Straße", "ΟΔΟΣ ς", "İı", "\ufeff'007\t", "王\u3000一"]
    with browser.new_page() as page:
        got = page.evaluate(
            f"(texts) => {{ {script}; return texts.map((t) => [sha256(encoded(t)), plain(t)]); }}",
            texts,
        )
    assert got == [[[*hashlib.sha256(each.encode()).digest()], plain(each)] for each in texts]


@pytest.mark.parametrize("name", ["own", "code-tangents", "code-predicates"])
def test_it_fits_a_phone_and_passes_axe(browser, name):
    if not AXE.is_file():
        pytest.skip("axe-core is not in .ci/node_modules, where .ci/run installs it")
    faults = "async (part) => (await axe.run(part)).violations.map((each) => each.id)"
    with opened(browser, made(name), **PHONE) as form:
        form.page.add_script_tag(path=AXE)
        for typed, part in ("nobody", "html"), (ODD_ID, ".class-bar"):
            enter(form.page, typed)
            form.page.wait_for_selector(part)
            assert form.page.evaluate(faults, part) == []
            assert form.page.evaluate("document.documentElement.scrollWidth") <= 320
