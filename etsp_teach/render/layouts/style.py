"""How the pictures of a run should look."""

from attrs import field, frozen

from etsp_teach.render.layouts.sizes import CM, Size, read_size, read_text_size
from etsp_teach.render.picture.theme import LIGHT, Theme
from etsp_teach.support.errors import check_choice

SMALLEST_SLIDE = 12 * CM, 7.5 * CM  # at a smaller physical size, the default layout is "figure"


@frozen
class Style:
    layout: str | None = None
    theme: Theme = LIGHT
    size: Size | None = field(default=None, converter=read_size)
    zoom: bool = True
    text_size: float | None = field(default=None, converter=read_text_size)  # of labels, in points
    legend: bool = True
    labels: bool = True

    def __attrs_post_init__(self) -> None:
        check_choice("layout", self.chosen_layout, ["slide", "figure"])

    @property
    def chosen_layout(self) -> str:
        if self.layout is not None:
            return self.layout
        if not (self.size and self.size.is_physical):
            return "slide"
        (width, height, _), (least_width, least_height) = self.size, SMALLEST_SLIDE
        is_small = width + 0.01 < least_width or (height or least_height) + 0.01 < least_height
        return "figure" if is_small else "slide"

    @property
    def is_set_by_text(self) -> bool:
        """Does the text keep a true size? If not, it grows and shrinks with the picture."""
        return self.text_size is not None or bool(self.size and self.size.is_physical)
