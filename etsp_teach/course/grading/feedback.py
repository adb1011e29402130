"""What a student is told about their marks: a page, or plain text where a page will not do."""

from etsp_teach.course.grading.results import Result
from etsp_teach.render.pages import render_page
from etsp_teach.support.wording import score_text


def feedback_page(title: str, result: Result) -> str:
    return render_page("course/grading/templates/feedback.html", title=title, result=result)


def feedback_text(title: str, result: Result) -> str:
    """The page of work that is marked and settled, less its figures."""
    record = result.record
    total = f"{score_text(result.score)} out of {score_text(record.max_score)}"
    byline = " · ".join(filter(None, [record.name, record.id, total]))
    paragraphs = [f"Feedback: {title}\n{byline}", result.note]
    for mark in result.marks:
        earned = f"{score_text(mark.score)} / {score_text(mark.max_score)}"
        heading = f"{mark.name}: {'counted in the total' if mark.held else earned}"
        paragraphs.append(f"{heading}\n{'-' * len(heading)}\n{mark.feedback}".rstrip())
    if any(mark.picture for mark in result.marks):
        paragraphs.append("Your instructor has this feedback as a page too, with figures.")
    return "\n\n".join(filter(None, paragraphs)) + "\n"
