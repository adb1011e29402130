"""What the tests of the two course systems share."""

import re
import zipfile
from pathlib import Path

EXPORTS = Path(__file__).with_name("exports")
GRADES = Path("hw/instructor/grades")


def answers(student, **changed):
    """The model answers, but for those given. Q2 is worth 2 of the 15 marks."""
    [folder] = Path("hw/instructor/solutions").glob(f"{student.replace(' ', '_')}*")
    text = (folder / "answers.txt").read_text("utf-8")
    for label, answer in changed.items():
        text = re.sub(rf"(?m)^{label}:.*", f"{label}: {answer}", text)
    return text


def unsigned(text):
    return re.sub(r"(?m)^id:.*", "", text)


def download(files, name="submissions.zip"):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, content in files.items():
            archive.writestr(member, content)
    return name


def uploads(graded):
    return {Path(each["file"]).name: each["students"] for each in graded["uploads"]}
