"""A quiz in QTI 1.2, shaped as Canvas itself exports one: a group of variants for each question."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement

from etsp_teach.course.assignment import digest
from etsp_teach.course.systems.quiz import Choice, Illustrated, QuizQuestion, xml_document
from etsp_teach.support.bundling import zipped

QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
PACKAGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
FILE_PREFIX = "%24IMS-CC-FILEBASE%24/"  # how a question's HTML refers to a file of the package
RULED_TABLE = '<table border="1" cellpadding="4" style="border-collapse: collapse" '
RESPONSE, SOLUTION = "response1", "general_fb"


def quiz_package(title: str, questions: Sequence[Sequence[QuizQuestion]]) -> bytes:
    """Each of `questions` is the variants of one question. The same quiz gives the same bytes."""
    everything = [question for variants in questions for question in variants]
    figures = {
        _figure_path(part): part.svg for each in everything for part in (each.text, each.solution)
    }
    # An import replaces the quiz that has the same ident, so another quiz must have another.
    ident = "g" + digest(repr([title, *figures, *(each.text.html for each in everything)]))[:32]
    quiz, settings = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
    files = {
        "imsmanifest.xml": xml_document(_manifest(ident, quiz, settings, [*figures])),
        quiz: xml_document(_assessment(ident, title, questions)),
        settings: xml_document(_settings(ident, title, sum(each[0].marks for each in questions))),
        **figures,
    }
    return zipped({name: text.encode(errors="replace") for name, text in files.items()})


def _figure_path(part: Illustrated) -> str:
    """By its content, so that a question's figure does not tell the name of its solution's."""
    return f"figures/{digest(part.svg)[:16]}.svg"


def _manifest(ident: str, quiz: str, settings: str, figures: Sequence[str]) -> Element:
    manifest = Element("manifest", identifier=f"{ident}_manifest", xmlns=PACKAGE)
    _add_texts(_add(manifest, "metadata"), {"schema": "IMS Content", "schemaversion": "1.1.3"})
    _add(manifest, "organizations")
    resources = _add(manifest, "resources")
    resource = _add(resources, "resource", identifier=ident, type="imsqti_xmlv1p2")
    _add(resource, "file", href=quiz)
    _add(resource, "dependency", identifierref=f"{ident}_0")
    kinds = {settings: SETTINGS_TYPE} | dict.fromkeys(figures, "webcontent")
    for number, (path, kind) in enumerate(kinds.items()):
        resource = _add(resources, "resource", identifier=f"{ident}_{number}", type=kind, href=path)
        _add(resource, "file", href=path)
    return manifest


def _settings(ident: str, title: str, marks: float) -> Element:
    quiz = Element("quiz", identifier=ident, xmlns=CANVAS)
    settings = {
        "title": title,
        "shuffle_answers": "true",
        "scoring_policy": "keep_highest",
        "quiz_type": "assignment",
        "points_possible": str(marks),
        "allowed_attempts": "1",
        "available": "false",  # until the instructor publishes it
    }
    _add_texts(quiz, settings)
    return quiz


def _assessment(ident: str, title: str, questions: Sequence[Sequence[QuizQuestion]]) -> Element:
    root = Element("questestinterop", xmlns=QTI)
    assessment = _add(root, "assessment", ident=ident, title=title)
    _add_metadata(assessment, {"cc_maxattempts": "1"})
    groups = _add(assessment, "section", ident="root_section")
    for number, variants in enumerate(questions, 1):
        name = f"Q{number}. {variants[0].title}"
        group = _add(groups, "section", ident=f"{ident}_q{number}", title=name)
        selection = _add(group, "selection_ordering/selection")
        _add(selection, "selection_number", "1")
        _add(selection, "selection_extension/points_per_item", str(variants[0].marks))
        for variant, question in enumerate(variants, 1):
            item = _add(group, "item", ident=f"{ident}_q{number}_v{variant}")
            item.set("title", f"{name}, variant {variant:02}")
            _fill_item(item, question)
    return root


def _fill_item(item: Element, question: QuizQuestion) -> None:
    kind = "multiple_choice_question" if question.value is None else "numerical_question"
    metadata = {"question_type": kind, "points_possible": str(question.marks)}
    _add_metadata(_add(item, "itemmetadata"), metadata)
    presentation = _add(item, "presentation")
    _add_illustrated(presentation, question.text)

    scoring = _add(item, "resprocessing")
    limits = {"maxvalue": "100", "minvalue": "0"}
    _add(scoring, "outcomes/decvar", **limits, varname="SCORE", vartype="Decimal")
    _add(_add_feedback_rule(scoring, SOLUTION), "other")
    _add_illustrated(_add_feedback(item, SOLUTION), question.solution)

    if question.value is None:
        _ask_for_choice(item, presentation, scoring, question.choices)
    else:
        _ask_for_number(presentation, scoring, question.value, question.tolerance or 0)


def _ask_for_choice(
    item: Element, presentation: Element, scoring: Element, choices: Sequence[Choice]
) -> None:
    response = _add(presentation, "response_lid", ident=RESPONSE, rcardinality="Single")
    offered = _add(response, "render_choice")
    # Sorted, so that neither a choice's place nor its label tells which is right.
    labels = {choice: str(number) for number, choice in enumerate(sorted(choices), 1)}
    for choice, label in labels.items():
        _add_plain(_add(offered, "response_label", ident=label), choice.text)
        _add(_add_feedback_rule(scoring, f"{label}_fb"), "varequal", label, respident=RESPONSE)
        _add_plain(_add_feedback(item, f"{label}_fb"), choice.feedback)
    _add(_add_full_marks_rule(scoring), "varequal", labels[choices[0]], respident=RESPONSE)


def _ask_for_number(
    presentation: Element, scoring: Element, value: float, tolerance: float
) -> None:
    """Canvas gives full marks to every number that is listed, so the known mistakes are not."""
    response = _add(presentation, "response_str", ident=RESPONSE, rcardinality="Single")
    _add(_add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    exact, margin = Decimal(str(value)), Decimal(str(tolerance))
    either = _add(_add_full_marks_rule(scoring), "or")
    _add(either, "varequal", f"{exact:f}", respident=RESPONSE)
    within = _add(either, "and")
    _add(within, "vargte", f"{exact - margin:f}", respident=RESPONSE)
    _add(within, "varlte", f"{exact + margin:f}", respident=RESPONSE)


def _add_feedback_rule(scoring: Element, feedback: str) -> Element:
    """Returns the rule's condition, to be filled in."""
    rule = SubElement(scoring, "respcondition", {"continue": "Yes"})
    condition = _add(rule, "conditionvar")
    _add(rule, "displayfeedback", feedbacktype="Response", linkrefid=feedback)
    return condition


def _add_full_marks_rule(scoring: Element) -> Element:
    """Returns the rule's condition, to be filled in. No rule after it is looked at."""
    rule = SubElement(scoring, "respcondition", {"continue": "No"})
    condition = _add(rule, "conditionvar")
    _add(rule, "setvar", "100", action="Set", varname="SCORE")
    return condition


def _add_feedback(item: Element, ident: str) -> Element:
    return _add(_add(item, "itemfeedback", ident=ident), "flow_mat")


def _add_illustrated(parent: Element, part: Illustrated) -> None:
    html = part.html_at(FILE_PREFIX + _figure_path(part)).replace("<table ", RULED_TABLE)
    _add(parent, "material/mattext", f"<div>{html}</div>", texttype="text/html")


def _add_plain(parent: Element, text: str) -> None:
    _add(parent, "material/mattext", text, texttype="text/plain")


def _add_metadata(parent: Element, fields: Mapping[str, str]) -> None:
    metadata = _add(parent, "qtimetadata")
    for label, entry in fields.items():
        _add_texts(_add(metadata, "qtimetadatafield"), {"fieldlabel": label, "fieldentry": entry})


def _add_texts(parent: Element, texts: Mapping[str, str]) -> None:
    for tag, text in texts.items():
        _add(parent, tag, text)


def _add(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """New elements, each within the one before. The last has the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text
    parent.attrib.update(attributes)
    return parent
