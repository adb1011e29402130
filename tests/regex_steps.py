"""How much work a regular expression does. Python's own matcher does not say, so this one counts.

It backtracks as Python's does, through the tree that Python parses the pattern into.
"""

import re
import sys

if sys.version_info >= (3, 11):
    from re import _compiler as compiler
    from re import _parser as parser
else:
    import sre_compile as compiler
    import sre_parse as parser


def steps_to_match(pattern, text, most):
    """The steps that `pattern.fullmatch(text)` takes. The count stops just past `most`."""
    tree, steps, letters = parser.parse(pattern.pattern, pattern.flags), 0, {}

    def ends(nodes, at, groups):
        nonlocal steps
        if (steps := steps + 1) > most:
            return
        if not nodes:
            yield at, groups
            return
        for end, found in ends_of_one(nodes[0], at, groups):
            yield from ends(nodes[1:], end, found)

    def ends_of_one(node, at, groups):
        kind, value = str(node[0]), node[1]
        if kind == "BRANCH":
            for branch in value[1]:
                yield from ends(branch.data, at, groups)
        elif kind == "SUBPATTERN":
            for end, found in ends(value[3].data, at, groups):
                yield end, found | {value[0]: text[at:end]}
        elif kind in ("MAX_REPEAT", "MIN_REPEAT"):  # a failure tries every way, in any order
            least, limit, body = value
            ways = [(0, at, groups)]
            while ways:
                count, here, found = ways.pop()
                if count >= least:
                    yield here, found
                if count < limit:
                    further = ends(body.data, here, found)
                    ways += [(count + 1, end, more) for end, more in further if end > here]
        elif kind == "GROUPREF":
            if value in groups and text.startswith(groups[value], at):
                yield at + len(groups[value]), groups
        else:  # one letter, or an anchor
            if id(node) not in letters:
                letters[id(node)] = compiler.compile(parser.SubPattern(tree.state, [node]))
            if match := letters[id(node)].match(text, at):
                yield match.end(), groups

    matches = any(end == len(text) for end, _ in ends(tree.data, 0, {}))
    assert steps > most or matches == bool(re.fullmatch(pattern, text))
    return steps
