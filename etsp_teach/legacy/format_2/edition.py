"""A worksheet of format 2: its form has the scripts that lie beside this file."""

from etsp_teach.course.worksheets.sheet import SCRIPTS, Sheet
from etsp_teach.legacy.wording import FrozenWording


class SecondEdition(FrozenWording):
    def page(self, sheet: Sheet) -> str:
        return sheet.form(["legacy/format_2/form_fields.js", SCRIPTS[1], "legacy/format_2/form.js"])
