"""What the feedback says and shows of one decision."""

from collections.abc import Sequence

from attrs import frozen

from etsp_teach.render.scenes.scene import Scene

OPENING = "The first decision that went wrong is"


@frozen
class WrongStep:
    remark: str
    working: Sequence[str]
    scene: Scene
