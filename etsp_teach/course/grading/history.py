"""All that one student's line of the gradebook is made from, over every run of `grade`.

It is stored, so that a decision can be taken in when the student's work is not at hand.
"""

from collections.abc import Callable, Mapping

from attrs import define, evolve, field

from etsp_teach.course.assignment import Mark
from etsp_teach.course.grading.decisions import (
    GIVE_A_TOTAL,
    NO,
    TYPE_AGAIN,
    YES,
    ClassDecision,
    Item,
    earlier_code,
    earlier_item,
    mark_item,
    owner_item,
    question_key,
    total_code,
    total_item,
    unread_item,
)
from etsp_teach.course.grading.results import Result
from etsp_teach.course.systems.canvas import CanvasName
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
    unread: Result | None = None  # later work, which cannot be marked
    earlier: list[Result] = field(factory=list)  # work that was replaced, and stays so
    disowned: list[str] = field(factory=list)  # the digests of disputed work that was replaced
    decided: dict[str, float] = field(factory=dict)  # by code, what the instructor typed
    reasons: dict[str, str] = field(factory=dict)  # by code, for the student to read
    # A gradebook before version 3 kept only the scores of the work that was replaced.
    replaced_scores: list[str] = field(factory=list)
    # The rest is for a gradebook of version 1, which has lines and no results.
    line_alone: int | None = None  # the line's priority, until a result replaces it
    recorded: dict[str, float] = field(factory=dict)  # by code, its marks that would now differ
    unsure: list[str] = field(factory=list)  # those of them whose answers may have changed

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.disputed and owner_item(self.disputed).code not in self.decided)

    @property
    def works(self) -> set[str]:
        """The digests of all the work that has been seen."""
        return {each.work for each in (self.own, self.disputed, self.unread, *self.earlier) if each}

    @property
    def waiting(self) -> Result | None:
        """The latest work, if it cannot be marked."""
        latest = self.unread or self.own
        return latest if latest and not latest.is_work and _may_hold_answers(latest) else None

    def add(self, result: Result) -> None:
        """Take the result, unless the one that is there is newer, or has more behind it."""
        result = self._with_origin(result)
        own, disputed = evolve(result, dispute=""), self.disputed
        if result.work and self.own and self.own.work == result.work:
            if not _is_before(result, self.own):
                self.own = own
            if _is_before(self.unread, result):
                self._replace_own(own)
        elif result.dispute and result.work in self.disowned:
            pass
        elif self.is_outdated(result):
            self._set_aside(own)
        elif result.dispute:
            if disputed and disputed.work != result.work and self._is_theirs():
                self._replace_own(evolve(disputed, dispute=""))  # while the new one is in doubt
            self.disputed = result
        elif self._outweighs_own(result):
            if result.is_work:
                if self._is_theirs():
                    self._set_aside(disputed)
                elif disputed:
                    self.disowned.append(disputed.work)
                self.disputed = None
            self._replace_own(own)
        elif _may_hold_answers(result):
            self._set_aside(self.unread)
            self.unread = result
            self._bring_back(result)

    def is_outdated(self, result: Result) -> bool:
        """Has other work taken its place? Canvas numbers its uploads, so it may say so itself."""
        latest = self._latest()
        if not (result.work and latest and latest.work) or result.work == latest.work:
            return False
        number, latest_number = _upload_number(result), _upload_number(latest)
        seen = next((each for each in self.earlier if each.work == result.work), None)
        if seen:  # unless the student has handed the same file in again
            return not number > max(latest_number, _upload_number(seen)) > 0
        is_before_work = latest.is_work and _is_before(result, latest)
        is_before_waiting = not result.is_work and _is_before(result, self.waiting)
        if (is_before_work or is_before_waiting) and not result.dispute:
            return True
        is_another_score = result.status == "graded" and result.score != latest.score
        return is_another_score and score_text(result.score) in self.replaced_scores

    def mark_again(self, marked_again: Callable[[Result], Result]) -> None:
        self.own, self.disputed = (
            each and marked_again(each) for each in (self.own, self.disputed)
        )
        self.earlier = [*map(marked_again, self.earlier)]

    def marked(self) -> Result | None:
        """The result that stands, before any decision on its marks."""
        latest = self._latest()
        for each in reversed(self.earlier):
            if latest and self.decided.get(earlier_code(each, latest)) == YES:
                return evolve(each, origin=latest.origin, dispute=latest.dispute)
        return latest

    def stands_on(self, result: Result) -> bool:
        """Is the student's line made from this result, and not from an earlier one?"""
        marked = self.marked()
        if marked is None:
            return False
        if result.dispute and marked.status == "missing":
            return True
        own = evolve(result, dispute="")
        return marked.work == result.work and (
            result is self.disputed or own in (self.own, *self.earlier)
        )

    def has_gone_back_from(self, result: Result) -> bool:
        """Is this the latest work, and has the instructor chosen an earlier one?"""
        marked, latest = self.marked(), self._latest()
        return bool(marked and latest and marked.work != latest.work == result.work)

    def items(self, for_all: Mapping[str, ClassDecision]) -> list[Item]:
        """All that can be decided now."""
        items = [owner_item(self.disputed)] if self.disputed else []
        if (result := self.marked()) and (latest := self._latest()):
            items += [mark_item(result, mark) for mark in result.marks]
            items += [self._total_item(result, for_all)]
            if self.unread:
                unread = self._total_item(self.unread, for_all)
                items += [unread_item(unread, self._score(result, for_all))]
            items += [
                earlier_item(each, latest, self._score(each, for_all), self._score(latest, for_all))
                for each in self.earlier
            ]
        return items

    def settled(self, for_all: Mapping[str, ClassDecision]) -> Result | None:
        """The result that stands, with the decisions in it, the student's before the class's."""
        result = self.marked()
        if result is None:
            return None
        items = [mark_item(result, mark) for mark in result.marks]
        marks = self._settled_marks(result, for_all)
        notes = [result.note]
        if by_hand := [item for item in items if item.code in self.decided]:
            names = [
                f"{i.question} ({r})" if (r := self._reason(i)) else i.question for i in by_hand
            ]
            notes.append(f"Marked by the instructor: {', '.join(names)}.")
        notes += [_told(decision) for decision in for_all.values()]
        if (latest := self._latest()) and latest.work != result.work:
            notes += ["The instructor chose this earlier work."]
            notes += [_sentence(self.reasons.get(earlier_code(result, latest), ""))]
        totals = [self._total_item(each, for_all) for each in (self.unread, result) if each]
        record = evolve(result.record, max_score=totals[0].out_of)
        if self.unread and totals[0].code not in self.decided:
            notes.append(f"Later work could not be marked. {self.unread.note}")
        is_marked_by_hand = by_hand and not self.unread and totals[0].written != TYPE_AGAIN
        is_decided = totals[0].code in self.decided or is_marked_by_hand
        result = evolve(result, needs_total=totals[0].is_held and not is_decided)
        if given := next((item for item in totals if item.code in self.decided), None):
            notes += ["The instructor gave the total.", _sentence(self._reason(given))]
            total = min(self.decided[given.code], record.max_score)
            result = evolve(result, status="graded", total=total)
        note = " ".join(filter(None, notes)).strip()
        return evolve(result, record=record, marks=marks, note=note)

    def _latest(self) -> Result | None:
        """The result that stands, unless the instructor has gone back to an earlier one."""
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

    def _total_item(self, result: Result, for_all: Mapping[str, ClassDecision]) -> Item:
        item = total_item(result, for_all.values(), self._score(result, for_all))
        start = total_code(result)
        if item.code not in self.decided and any(code.startswith(start) for code in self.decided):
            return evolve(item, written=TYPE_AGAIN, is_held=True, advice=GIVE_A_TOTAL)
        return item

    def _score(self, result: Result, for_all: Mapping[str, ClassDecision]) -> float:
        """What this work earns, with the instructor's decisions about it."""
        score = evolve(result, marks=self._settled_marks(result, for_all)).score
        return self.decided.get(total_code(result, for_all.values()), score)

    def _settled_marks(
        self, result: Result, for_all: Mapping[str, ClassDecision]
    ) -> tuple[Mark, ...]:
        items = (mark_item(result, mark) for mark in result.marks)
        return tuple(
            self._settled_mark(mark, item, for_all.get(question_key(item.question)))
            for mark, item in zip(result.marks, items, strict=True)
        )

    def _outweighs_own(self, result: Result) -> bool:
        """A photograph may hold answers, so a blank file does not take its place."""
        is_unread = bool(self.own and self.own.is_partly_unread and not self.own.is_work)
        return (_priority(result), _may_hold_answers(result)) >= (self._own_priority(), is_unread)

    def _replace_own(self, result: Result) -> None:
        """Work that cannot be marked goes on waiting, if Canvas says that it came later."""
        later = self.waiting if _is_before(result, self.waiting) else None
        for each in self.own, self.unread:
            if each is not later:
                self._set_aside(each)
        self.own, self.unread, self.line_alone = result, later, None
        self._bring_back(result)

    def _set_aside(self, result: Result | None) -> None:
        if result and result.work:
            works = {each.work: each for each in (*self.earlier, evolve(result, dispute=""))}
            self.earlier = [*works.values()]

    def _bring_back(self, result: Result) -> None:
        self.earlier = [each for each in self.earlier if each.work != result.work]

    def _reason(self, item: Item) -> str:
        return self.reasons.get(item.code, "")

    def _with_origin(self, result: Result) -> Result:
        """Work that comes by another way, such as e-mail, is still answered through the system."""
        earlier = self.own if self.is_in_doubt else self.marked()
        if result.origin or earlier is None:
            return result
        is_late = earlier.is_late and earlier.work == result.work
        return evolve(result, origin=(self.unread or earlier).origin, is_late=is_late)

    def _settled_mark(self, mark: Mark, item: Item, for_all: ClassDecision | None) -> Mark:
        if for_all and for_all.score is None:
            return evolve(_with_score(mark, 0, _told(for_all)), max_score=0)
        if item.code in self.decided:
            why = f"Your instructor gave this mark. {self._reason(item)}"
            return _with_score(mark, self.decided[item.code], why)
        earned = self.recorded.get(item.code, mark.score)
        if for_all and for_all.score is not None and for_all.score > earned:
            given = _with_score(mark, for_all.score, _told(for_all))
            return evolve(given, held=mark.held and for_all.score < mark.max_score)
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


def _may_hold_answers(result: Result) -> bool:
    return result.is_partly_unread and not result.is_other_homework


def _is_before(first: Result | None, second: Result | None) -> bool:
    """Does Canvas's numbering of its uploads show that?"""
    return bool(first and second and 0 < _upload_number(first) < _upload_number(second))


def _upload_number(result: Result) -> int:
    name = CanvasName.of(result.origin)
    return int(name.attachment) if name and name.attachment.isdecimal() else 0


def _told(decision: ClassDecision) -> str:
    what = "is dropped for the whole class"
    if decision.score is not None:
        what = f"earns at least {score_text(decision.score)} for the whole class"
    return f"{decision.question} {what}. {_sentence(decision.reason)}".strip()


def _sentence(reason: str) -> str:
    """Another note may follow it."""
    return f"{reason}." if reason[-1:].isalnum() else reason


def _with_score(mark: Mark, score: float, why: str) -> Mark:
    why = why.strip()
    if mark.held:  # the paragraph that quotes the answer says that it is waiting
        before, quotes, after = mark.feedback.partition("You wrote:")
        working = after.partition("\n\n")[2]
        feedback = f"{before}{quotes} {mark.written}\n{why}\n\n{working}" if quotes else why
    else:
        feedback = f"{why} Automatic marking gives {score_text(mark.score)}.\n\n{mark.feedback}"
    return evolve(mark, score=score, held=False, feedback=feedback.strip())
