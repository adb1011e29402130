"""What an algorithm did, as events; the state after any of them; and the file that holds them."""

from etsp_teach.trace.events import Event, Record
from etsp_teach.trace.state import State
from etsp_teach.trace.trace import Recorder, Trace

__all__ = ["Event", "Record", "Recorder", "State", "Trace"]
