"""All that one student's line of the gradebook is made from, over every run of `grade`.

It is stored, so that a decision can be taken in when the student's work is not at hand.
"""

from attrs import define, evolve, field

from etsp_teach.course.assignment import Mark
from etsp_teach.course.grading.decisions import NO, YES, Item, mark_item, owner_item, total_item
from etsp_teach.course.grading.results import Result
from etsp_teach.support.wording import score_text

NOTHING, UNMARKED, WORK = range(3)
NOT_THEIRS = "The instructor found that the file was someone else's."


def priority(status: str, is_work: bool) -> int:
    """Marked work outweighs a blank or broken file, and that outweighs nothing at all."""
    return WORK if is_work else NOTHING if status == "missing" else UNMARKED


def withheld(result: Result) -> Result:
    """Work that may be someone else's, less its marks."""
    note = result.note if result.status == "broken" else ""
    return evolve(result, status="broken", marks=(), note=note)


@define
class History:
    own: Result | None = None  # as it was marked, before any decision
    disputed: Result | None = None  # later work, which may be someone else's
    decided: dict[str, float] = field(factory=dict)  # by code, what the instructor typed
    # The rest is for a gradebook of version 1, which has lines and no results.
    line_alone: int | None = None  # the line's priority, until a result replaces it
    recorded: dict[str, float] = field(factory=dict)  # by code, its marks that would now differ
    unsure: list[str] = field(factory=list)  # those of them whose answers may have changed

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.disputed and owner_item(self.disputed).code not in self.decided)

    def add(self, result: Result) -> None:
        """Take the result, unless the one that is there has more behind it."""
        result = self._with_origin(result)
        earlier = self.disputed
        if result.dispute and earlier and earlier.work != result.work and self._is_theirs():
            self.own = evolve(earlier, dispute="")  # it stands while the new one is in doubt
        if result.dispute and not (self.own and self.own.work == result.work):
            self.disputed = result
        elif _priority(result) >= self._own_priority():
            self.own, self.line_alone = evolve(result, dispute=""), None
            if result.is_work:
                self.disputed = None

    def marked(self) -> Result | None:
        """The result that stands, before any decision on its marks."""
        disputed = self.disputed
        if disputed is None:
            return self.own
        dispute = disputed.dispute if self.is_in_doubt else ""
        if self._is_theirs() and _priority(disputed) >= self._own_priority():
            return evolve(disputed, dispute=dispute)
        if self._own_priority() == WORK:
            return self.own and evolve(self.own, dispute=dispute)
        if dispute:
            return withheld(disputed)
        if self.own and self.own.status != "missing":
            return self.own
        return Result(disputed.record, "missing", note=NOT_THEIRS)

    def stands_on(self, result: Result) -> bool:
        """Is the student's line made from this result, and not from an earlier one?"""
        marked = self.marked()
        if marked is None:
            return False
        if result.dispute and marked.status == "missing":
            return True
        return marked.work == result.work and (
            result is self.disputed or self.own == evolve(result, dispute="")
        )

    def items(self) -> list[Item]:
        """All that can be decided now."""
        items = [owner_item(self.disputed)] if self.disputed else []
        if result := self.marked():
            items += [*(mark_item(result, mark) for mark in result.marks), total_item(result)]
        return items

    def settled(self) -> Result | None:
        """The result that stands, with the decisions in it."""
        result = self.marked()
        if result is None:
            return None
        items = [mark_item(result, mark) for mark in result.marks]
        marks = tuple(map(self._settled_mark, result.marks, items))
        notes = [result.note]
        if by_hand := [item.question for item in items if item.code in self.decided]:
            notes.append(f"Marked by the instructor: {', '.join(by_hand)}.")
        total = self.decided.get(total_item(result).code)
        if total is not None:
            notes.append("The instructor gave the total.")
            result = evolve(result, status="graded", total=total)
        return evolve(result, marks=marks, note=" ".join(notes).strip())

    def _with_origin(self, result: Result) -> Result:
        """Work that comes by another way, such as e-mail, is still answered through the system."""
        earlier = self.own if self.is_in_doubt else self.marked()
        if result.origin or earlier is None:
            return result
        is_late = earlier.is_late and earlier.work == result.work
        return evolve(result, origin=earlier.origin, is_late=is_late)

    def _settled_mark(self, mark: Mark, item: Item) -> Mark:
        if item.code in self.decided:
            return _with_score(mark, self.decided[item.code], "Your instructor gave this mark.")
        if item.code in self.recorded:
            kept = _with_score(mark, self.recorded[item.code], "The earlier mark stands.")
            return evolve(kept, held=item.code in self.unsure)
        return mark

    def _is_theirs(self) -> bool:
        code = owner_item(self.disputed).code if self.disputed else ""
        return self.decided.get(code, self.recorded.get(code, NO)) == YES

    def _own_priority(self) -> int:
        return _priority(self.own) if self.own else self.line_alone or NOTHING


def _priority(result: Result) -> int:
    return priority(result.status, result.is_work)


def _with_score(mark: Mark, score: float, why: str) -> Mark:
    if mark.held:  # the paragraph that quotes the answer says that it is waiting
        before, quotes, after = mark.feedback.partition("You wrote:")
        working = after.partition("\n\n")[2]
        feedback = f"{before}{quotes} {mark.written}\n{why}\n\n{working}" if quotes else why
    else:
        feedback = f"{why} Automatic marking gives {score_text(mark.score)}.\n\n{mark.feedback}"
    return evolve(mark, score=score, held=False, feedback=feedback.strip())
