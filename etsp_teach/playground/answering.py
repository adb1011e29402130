"""What a live page talks to, on the student's machine and in a browser alike."""

import json
import warnings
from collections.abc import Callable, Mapping

from etsp_teach.playground.own_code import NotRunYet
from etsp_teach.playground.state import Answer, Request
from etsp_teach.support.errors import EtspError, EtspWarning, InputError, check_choice


class Answerer:
    handlers: Mapping[str, Callable[[Request], Answer]]  # by the request's "do"

    def answer(self, text: str | bytes) -> str:
        """JSON in, and JSON out. A request is data: nothing in it is ever run."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", EtspWarning)
            try:
                request = _parsed(text)
                check_choice("request", request.get("do"), self.handlers)
                answer = self.handlers[request["do"]](request)
            except EtspError as error:
                answer = {"error": str(error), "isHint": isinstance(error, NotRunYet)}
        notes = [str(each.message) for each in caught if each.category is EtspWarning]
        return json.dumps({**answer, "notes": notes}, allow_nan=False)


def _parsed(text: str | bytes) -> Request:
    try:
        request = json.loads(text)
    except (ValueError, RecursionError):
        request = None
    if not isinstance(request, dict):
        raise InputError("a request must be a JSON object")
    return request
